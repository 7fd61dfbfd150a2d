"""Many `emskit decode` processes on one store: shared, flooded and killed."""

import collections
import contextlib
import json
import os
import random
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import harness
from servers import HOST, RedisCluster, RedisServer, free_ports, running, wait_until

EMSKIT = os.environ["EMSKIT"]
STORES = os.environ["EMSKIT_STORES"].split()

needs_sqlite = unittest.skipUnless("sqlite" in STORES, "this build has no SQLite store")
no_redis_store = unittest.skip("this build has no Redis store")
needs_redis = harness.needs_program("redis-server") if "redis" in STORES else no_redis_store


def deliver(sender, text, reference=0, number=1, total=1):
    """A line with an SMS-DELIVER in UCS-2."""
    digits = str(447700900000 + sender)
    swapped = "".join(digits[at + 1] + digits[at] for at in range(0, len(digits), 2))
    user_data = bytes([5, 0, 3, reference, total, number]) + text.encode("utf-16-be")
    return f"00440C91{swapped}000862305121000000{len(user_data):02X}{user_data.hex()}\n"


def unstamped(text, number):
    """A line with an SMS-SUBMIT in UCS-2, which is one of two segments."""
    user_data = bytes([5, 0, 3, 7, 2, number]) + text.encode("utf-16-be")
    return f"0041000C914477000910320008{len(user_data):02X}{user_data.hex()}\n"


def traffic(count):
    """The shuffled segments of three-part messages, a tenth of them twice, and the texts that they make."""
    chance = random.Random(count)
    lines, texts = [], []
    for message in range(count):
        pieces = [f"[{message}{letter}]" for letter in "abc"]
        texts.append("".join(pieces))
        for number, piece in enumerate(pieces, 1):
            lines += [deliver(message // 20, piece, message % 20, number, 3)] * (2 if chance.random() < 0.1 else 1)
    chance.shuffle(lines)
    return lines, texts


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.outputs = []

    def worker(self, *options, stdin=subprocess.PIPE):
        self.outputs.append(self.folder / f"output-{len(self.outputs)}")
        with self.outputs[-1].open("w") as output:
            command = [EMSKIT, "decode", "--json", *options]
            return self.enterContext(running(command, stdin=stdin, stdout=output, bufsize=0))

    def printed(self):
        """A worker that was killed may have left half a line."""
        return [json.loads(line) for path in self.outputs for line in path.read_text().split("\n")[:-1]]

    def has_printed(self, text):
        return any(f'"{text}"' in path.read_text() for path in self.outputs)

    def sqlite(self):
        return f"sqlite:{self.folder}/pending.db"


class Sharing(Case):
    def check_four_processes_print_each_message_once(self, store):
        lines, texts = traffic(3000)
        quarters = [self.folder / f"input-{index}" for index in range(4)]
        for index, path in enumerate(quarters):
            path.write_text("".join(lines[index::4]))
        workers = [self.worker("--store", store, path, stdin=subprocess.DEVNULL) for path in quarters]
        self.assertEqual([worker.wait() for worker in workers], [0] * 4)
        self.assertEqual(self.worker("--store", store, stdin=subprocess.DEVNULL).wait(), 0)
        self.assertCountEqual([message["text"] for message in self.printed()], texts)
        self.assertEqual(len({message["id"] for message in self.printed()}), len(texts))

    @needs_sqlite
    def test_one_sqlite_file(self):
        self.check_four_processes_print_each_message_once(self.sqlite())

    @needs_redis
    def test_one_redis_server(self):
        self.check_four_processes_print_each_message_once(self.enterContext(RedisServer()).url)

    @needs_redis
    def test_a_three_node_cluster(self):
        cluster = self.enterContext(RedisCluster())
        self.check_four_processes_print_each_message_once(cluster.url)
        self.assertEqual([int(node.ask("DBSIZE")) for node in cluster.nodes], [5, 6, 5])


class Killing(Case):
    def check_no_acknowledged_segment_is_lost(self, store, upset=lambda: None):
        """Each chunk ends in a one-segment marker. Once that is printed, the chunk is never sent again."""
        lines, texts = traffic(1500)
        chance = random.Random(1)
        workers = [self.worker("--store", store) for _ in range(2)]
        for index, start in enumerate(range(0, len(lines), 200)):
            marker = f"marker {index}"
            chunk = "".join(lines[start : start + 200] + [deliver(0, marker)]).encode()
            turn = index % 2
            workers[turn].stdin.write(chunk)
            time.sleep(chance.random() * 0.01)
            if index % 8 == 4:
                upset()
            elif chance.random() < 0.7:
                workers[turn].kill()
                workers[turn].wait()
                workers[turn] = self.worker("--store", store)
                if not self.has_printed(marker):
                    workers[turn].stdin.write(chunk)
            wait_until(lambda: self.has_printed(marker), marker)
        for worker in workers:
            worker.stdin.close()
            self.assertEqual(worker.wait(), 0)
        self.assertEqual(self.worker("--store", store, stdin=subprocess.DEVNULL).wait(), 0)

        ids = collections.defaultdict(set)
        for message in self.printed():
            if not message["text"].startswith("marker"):
                ids[message["text"]].add(message["id"])
        self.assertCountEqual(ids, texts)
        self.assertEqual({len(each) for each in ids.values()}, {1})

    def check_a_blocked_worker_keeps_its_messages_until_it_dies(self, store):
        lines, texts = traffic(100)
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        os.set_blocking(writer, False)
        with contextlib.suppress(BlockingIOError):
            while True:
                os.write(writer, b"\n" * 4096)
        os.set_blocking(writer, True)
        head = "".join(lines).encode()
        (self.folder / "input").write_bytes(head)
        with running([EMSKIT, "decode", "--json", "--store", store, self.folder / "input"], stdout=writer) as blocked:
            os.close(writer)
            wait_until(lambda: "pipe" in Path(f"/proc/{blocked.pid}/wchan").read_text(), "the worker to block")
            self.assertEqual(self.worker("--store", store, stdin=subprocess.DEVNULL).wait(), 0)
            self.assertEqual(self.printed(), [])
        self.assertEqual(self.worker("--store", store, stdin=subprocess.DEVNULL).wait(), 0)
        self.assertCountEqual([message["text"] for message in self.printed()], texts)

    @needs_sqlite
    def test_workers_on_sqlite(self):
        self.check_no_acknowledged_segment_is_lost(self.sqlite())

    @needs_redis
    def test_workers_and_redis_itself(self):
        server = self.enterContext(RedisServer("--appendonly", "yes", "--appendfsync", "always"))
        self.check_no_acknowledged_segment_is_lost(server.url, lambda: (server.crash(), server.start()))

    @needs_sqlite
    def test_a_blocked_worker_on_sqlite(self):
        self.check_a_blocked_worker_keeps_its_messages_until_it_dies(self.sqlite())

    @needs_redis
    def test_a_blocked_worker_on_redis(self):
        self.check_a_blocked_worker_keeps_its_messages_until_it_dies(self.enterContext(RedisServer()).url)


class Opening(Case):
    def decode(self, store, **environment):
        command = [EMSKIT, "decode", "--store", store, deliver(1, "hello").strip()]
        return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)

    @needs_redis
    def test_a_password_comes_from_the_url_or_the_environment_and_is_never_shown(self):
        url = self.enterContext(RedisServer("--requirepass", "sesame")).url
        self.assertIn("hello", self.decode(url.replace("//", "//:sesame@")).stdout)
        self.assertIn("hello", self.decode(url, EMSKIT_REDIS_PASSWORD="sesame").stdout)
        refused = self.decode(url.replace("//", "//:barley@"))
        self.assertEqual(refused.returncode, 1)
        self.assertIn("refused the user or password", refused.stderr)
        self.assertNotIn("barley", refused.stderr)

    @needs_sqlite
    def test_a_file_that_is_no_store_is_left_as_it_is(self):
        path = self.folder / "pending.db"
        path.write_text("notes\n" * 100)
        refused = self.decode(self.sqlite())
        self.assertEqual((refused.returncode, refused.stdout), (1, ""))
        self.assertIn(str(path), refused.stderr)
        self.assertEqual(path.read_text(), "notes\n" * 100)

    @needs_sqlite
    def test_two_slashes_before_a_file_are_refused(self):
        refused = self.decode("sqlite://emskit-absent/p.db")
        self.assertEqual(refused.returncode, 2)
        self.assertIn("write sqlite:emskit-absent/p.db", refused.stderr)
        self.assertIn("hello", self.decode(f"sqlite://{self.folder}/p.db").stdout)

    @needs_redis
    def test_the_prefix_can_be_set(self):
        server = self.enterContext(RedisServer())
        self.worker("--store", server.url, "--store-prefix", "desk").communicate(deliver(1, "a", total=2).encode())
        self.assertEqual(server.ask("KEYS", "*").split(), ["desk:{0.13}"])

    @needs_redis
    def test_a_sentinel_is_named(self):
        [port] = free_ports(1)
        (self.folder / "sentinel.conf").write_text(f"bind {HOST}\nport {port}\ndir {self.folder}\n")
        sentinel = ["redis-server", self.folder / "sentinel.conf", "--sentinel"]
        self.enterContext(running(sentinel, stdout=subprocess.DEVNULL))
        url = f"redis://{HOST}:{port}"
        wait_until(lambda: "refused" not in self.decode(url).stderr, "the Sentinel to start")
        for each in (url, url + "/1"):
            self.assertIn("is a Redis Sentinel", self.decode(each).stderr)


class Repeating(Case):
    def check_repeats(self, store, durable=True):
        payments = [("Pay Ann ", 1), ("10", 2), ("10", 2), ("Pay Bob ", 1), ("999", 2)]
        codes = [("Code ", 1), ("11", 2), ("Code ", 1), ("22", 2)]
        lines = [unstamped(*segment).encode() for segment in payments + codes]
        for scope, runs in [("together", [b"".join(lines)]), ("apart", lines)][: 2 if durable else 1]:
            self.outputs.clear()
            for run in runs:
                self.worker("--store", store, "--scope", scope).communicate(run)
            given = [(message["text"], bool(message.get("warnings"))) for message in self.printed()]
            expected = [("Pay Ann 10", False), ("Pay Bob 999", False), ("Code 11", False), ("Code 22", True)]
            self.assertEqual(given, expected)

    def test_in_memory(self):
        self.check_repeats("memory", durable=False)

    @needs_sqlite
    def test_in_one_run_and_in_many_on_sqlite(self):
        self.check_repeats(self.sqlite())

    @needs_redis
    def test_in_one_run_and_in_many_on_redis(self):
        self.check_repeats(self.enterContext(RedisServer()).url)


class Confirming(Case):
    """A message that could not be written is still in the store for the next run."""

    def check_kept(self, store, redirection, *options):
        """The first run leaves the message unconfirmed, and the second is offered it."""
        for ending, more in [(">&-", [deliver(1, "FLUSHALL").strip()]), (redirection, options)]:
            command = ["sh", "-c", f'"$@" {ending}', "sh", EMSKIT, "decode", "--store", store, *more]
            self.assertEqual(subprocess.run(command, input=b"", stderr=subprocess.DEVNULL).returncode, 1)
        self.assertEqual(self.worker("--store", store, stdin=subprocess.DEVNULL).wait(), 0)
        self.assertEqual([message["text"] for message in self.printed()], ["FLUSHALL"])

    @needs_redis
    def test_closed_output_on_redis(self):
        self.check_kept(self.enterContext(RedisServer()).url, ">&-")

    @needs_sqlite
    def test_closed_streams_on_sqlite(self):
        self.check_kept(self.sqlite(), "<&- >&- 2>&-")

    @needs_sqlite
    def test_a_page_on_a_full_output(self):
        self.check_kept(self.sqlite(), ">/dev/full", "--html", "-")

    @needs_sqlite
    def test_a_page_that_cannot_be_finished(self):
        self.check_kept(self.sqlite(), ">/dev/null", "--html", "/dev/full")

    @needs_sqlite
    def test_a_finished_page_confirms_its_messages(self):
        page = self.folder / "page.html"
        self.worker("--store", self.sqlite(), "--html", page).communicate(deliver(1, "once").encode())
        self.assertEqual(self.worker("--store", self.sqlite(), stdin=subprocess.DEVNULL).wait(), 0)
        self.assertIn("once", page.read_text())
        self.assertEqual(len(self.printed()), 1)


@needs_redis
class Recovering(Case):
    def test_a_server_that_is_busy_with_a_script_is_waited_for(self):
        server = self.enterContext(RedisServer("--busy-reply-threshold", "10"))
        endless = ["redis-cli", "-h", HOST, "-p", server.port, "EVAL", "while true do end", "0"]
        with running(endless, stdout=subprocess.DEVNULL):
            wait_until(lambda: server.ask("PING").startswith("BUSY"), "the script to run")
            command = [EMSKIT, "decode", "--store", server.url + "/1", deliver(1, "hello").strip()]
            with running(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as worker:
                self.assertRegex(worker.stderr.readline(), "BUSY.*trying again")

    def test_a_worker_finds_the_promoted_replica_of_a_cluster_of_one_shard(self):
        [primary] = self.enterContext(RedisCluster(1)).nodes
        primary.ask("CONFIG", "SET", "repl-diskless-sync-delay", "0")
        replica = self.enterContext(RedisServer(clustered=True))
        replica.ask("CLUSTER", "MEET", HOST, primary.port, primary.bus_port)
        name = primary.ask("CLUSTER", "MYID").strip()
        wait_until(lambda: replica.ask("CLUSTER", "REPLICATE", name).startswith("OK"), "the nodes to meet")
        # A replica can take over only the slots that it has heard of.
        wait_until(lambda: "cluster_slots_assigned:16384" in replica.ask("CLUSTER", "INFO"), "the replica to learn the slots")
        wait_until(lambda: "slave" in primary.ask("CLUSTER", "NODES"), "the primary to know its replica")
        worker = self.worker("--store", primary.url)
        worker.stdin.write((deliver(1, "be", total=2) + deliver(2, "marker")).encode())
        wait_until(lambda: self.has_printed("marker"), "the worker to start")
        wait_until(lambda: replica.ask("DBSIZE") == primary.ask("DBSIZE"), "the replica to catch up")
        primary.crash()
        replica.ask("CLUSTER", "FAILOVER", "TAKEOVER")
        worker.communicate(deliver(1, "gun", number=2, total=2).encode())
        self.assertTrue(self.has_printed("begun"))


class Waiting(Case):
    def test_a_flood_of_first_parts_stays_within_memory_and_is_all_handed_back(self):
        senders = 80_000 if harness.SANITIZED else 400_000
        worker = self.worker("--max-memory", "16M")
        for start in range(0, senders, 200):
            worker.stdin.write("".join(deliver(n, "x" * 67, total=2) for n in range(start, start + 200)).encode())
        worker.stdin.write(deliver(senders, "last").encode())
        wait_until(lambda: self.has_printed("last"), "the flood to be read")
        status = Path(f"/proc/{worker.pid}/status").read_text()
        peak_kib = int(status.split("VmHWM:")[1].split()[0])
        worker.stdin.close()
        self.assertEqual(worker.wait(), 1)
        with self.outputs[0].open() as output:
            addresses = [json.loads(line)["address"] for line in output]
        self.assertEqual(len(addresses), senders + 1)
        self.assertEqual(len(set(addresses)), senders + 1)
        print(f"# peak resident memory: {peak_kib} KiB")
        if not harness.SANITIZED:
            self.assertLess(peak_kib, 48 * 1024)

    @needs_sqlite
    def test_a_message_expires_while_the_input_is_idle(self):
        self.worker("--store", self.sqlite(), "--max-age", "1s").stdin.write(deliver(1, "half", total=2).encode())
        [message] = wait_until(self.printed, "the message to expire")
        self.assertEqual((message["text"], message["missing"], message["reason"]), ("half", [2], "expired"))

    @needs_sqlite
    def test_a_signal_stops_a_worker_cleanly_and_the_next_run_carries_on(self):
        for sender, stop in enumerate([signal.SIGINT, signal.SIGTERM]):
            worker = self.worker("--store", self.sqlite())
            worker.stdin.write((deliver(sender, "be", total=2) + deliver(9, stop.name)).encode())
            wait_until(lambda: self.has_printed(stop.name), "the worker to start")
            worker.send_signal(stop)
            self.assertEqual(worker.wait(), 0)
        last = self.worker("--store", self.sqlite())
        last.communicate("".join(deliver(sender, "gun", number=2, total=2) for sender in range(2)).encode())
        self.assertEqual([message["text"] for message in self.printed()], ["SIGINT", "SIGTERM", "begun", "begun"])


harness.main()
