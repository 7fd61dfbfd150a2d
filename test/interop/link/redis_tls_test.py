"""The Redis store over TLS, alone and as a cluster."""

import os
import unittest

import harness
from certificates import self_signed
from command import Case
from servers import HOST, RedisCluster, RedisServer

TEXT = "0123456789" * 40


@harness.needs_program("redis-server")
@unittest.skipUnless(os.environ.get("EMSKIT_TLS") == "true", "this build has no TLS")
class RedisOverTls(Case):
    def check_two_runs_share_messages(self, url):
        store = "--store", url, "--ca-file", "redis.pem"
        parts = [self.emskit("encode", TEXT, "--from", 100 + n).splitlines(True) for n in range(24)]
        self.assertEqual(self.json("decode", *store, stdin="".join(first for first, *_ in parts)), [])
        messages = self.json("decode", *store, stdin="".join("".join(rest) for _, *rest in parts))
        self.assertEqual([message["text"] for message in messages], [TEXT] * len(parts))

    def test_a_lone_server(self):
        server = self.enterContext(RedisServer(tls=self_signed(self.folder, "redis")))
        self.check_two_runs_share_messages(server.url)

    def test_a_cluster_whose_certificate_has_only_the_name_that_we_gave(self):
        cluster = self.enterContext(RedisCluster(tls=self_signed(self.folder, "redis", "DNS:localhost")))
        self.check_two_runs_share_messages(cluster.url.replace(HOST, "localhost"))
        self.assertNotIn("0\n", [node.ask("DBSIZE") for node in cluster.nodes])

    def test_a_wrong_authority_or_name_is_refused_before_the_password_is_sent(self):
        server = self.enterContext(RedisServer(tls=self_signed(self.folder, "redis", "DNS:redis.example")))
        store = "decode", "--store", server.url.replace("//", "//:hunter2@")
        self.refused(*store, says="certificate is refused: self.signed")
        self.refused(*store, "--ca-file", "redis.pem", says="certificate is refused: it is for another name")
        self.refused(*store, "--ca-file", "absent.pem", says="no certificate .* absent.pem")
        self.assertIn("cmdstat_ping", statistics := server.ask("INFO", "commandstats"))
        self.assertNotIn("cmdstat_auth", statistics)

    def test_a_missing_s_or_client_certificate_is_named(self):
        server = self.enterContext(RedisServer(tls=self_signed(self.folder, "redis")))
        plain = "decode", "--store", server.url.replace("rediss", "redis")
        self.refused(*plain, "--ca-file", "redis.pem", status=2, says="only for a rediss:// store")
        self.refused(*plain, says="TLS port, write rediss://")
        server.ask("CONFIG", "SET", "tls-auth-clients", "yes")
        self.refused("decode", "--store", server.url, "--ca-file", "redis.pem", says="client certificate")


harness.main()
