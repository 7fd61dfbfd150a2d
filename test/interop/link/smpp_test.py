"""`send` and `receive` over SMPP: with two stacks that we did not write, and with an SMSC that misbehaves."""

import contextlib
import os
import random
import shutil
import signal
import sqlite3
import subprocess
import time
import unittest
from pathlib import Path

import harness
from certificates import self_signed
from link_case import RECIPIENT, LinkCase, as_line, succeeds
from scripted_smsc import (
    BIND_RECEIVER,
    BIND_TRANSCEIVER,
    BIND_TRANSMITTER,
    DELIVER_SM,
    ENQUIRE_LINK,
    RESPONSE,
    SUBMIT_SM,
    UNBIND,
    ScriptedSmsc,
    deliver_body,
    receipt_body,
    segment_body,
)
from servers import HOST, free_ports, running, wait_until

HERE = Path(__file__).parent
os.environ["NODE_PATH"] = str(harness.SOURCE / "build/node/node_modules")
THROTTLED, WRONG_RECIPIENT, TRY_LATER, NEVER = 0x58, 0x0B, 0x64, 0x65


class OtherStack(LinkCase):
    def start_smsc(self, program, *words):
        [self.port] = free_ports(1)
        self.log = self.folder / f"smsc-{self.port}.log"
        with self.log.open("w") as log:
            self.enterContext(running([*program, self.port, *words], stdout=log, stderr=subprocess.DEVNULL))
        wait_until(lambda: "listening" in self.log.read_text(), "the SMSC")

    def check_both_ways(self, via, *words):
        segments = self.send_drawing(via, "--from", "Bakery", *words)
        receiver = self.start_receive(via, "--extract", "out", *words)
        [message] = receiver.lines(1)
        receiver.stopped(signal.SIGINT)
        self.check_drawing(message)
        self.assertHas(message, {"address": "Bakery", "scope": RECIPIENT, "segments": segments})
        commands = self.log.read_text().split()
        counts = [commands.count(name) for name in ("submit_sm", "deliver_sm_resp", "unbind")]
        self.assertEqual(counts, [segments, 2 * segments, 2])

    def check_refused(self, via, *words, says, password="secret"):
        for command in (["send", "Hi", "--to", RECIPIENT], ["receive"]):
            self.emskit(*command, "--via", via, *words, status=1, env=os.environ | {"EMSKIT_SMPP_PASSWORD": password})
            self.assertRegex(self.said, says)
            self.assertNotIn(password, self.said)


@unittest.skipUnless(succeeds("perl", "-MNet::SMPP", "-e1"), "Net::SMPP is not installed")
class NetSmpp(OtherStack):
    def setUp(self):
        super().setUp()
        self.start_smsc(["perl", HERE / "relay_smsc.pl"])

    def test_a_drawing_goes_out_and_comes_in(self):
        self.check_both_ways(f"smpp://emskit@{HOST}:{self.port}")

    def test_a_wrong_password_is_named(self):
        self.check_refused(f"smpp://emskit@{HOST}:{self.port}", password="hunter2", says="the password is wrong")


@unittest.skipUnless(shutil.which("node") and succeeds("node", "-e", "require('smpp')"), "npm's smpp is not installed")
@unittest.skipUnless(os.environ.get("EMSKIT_TLS") == "true", "this build has no TLS")
class NodeSmppOverTls(OtherStack):
    def serve(self, subject_names):
        key, certificate = self_signed(self.folder, "smsc", subject_names)
        self.start_smsc(["node", HERE / "relay_smsc.js"], key, certificate)

    def test_a_drawing_goes_out_and_comes_in(self):
        self.serve("DNS:localhost")
        self.check_both_ways(f"smpps://emskit@localhost:{self.port}", "--ca-file", "smsc.pem")

    def test_a_wrong_authority_password_or_scheme_is_named(self):
        self.serve(f"IP:{HOST}")
        via = f"smpps://emskit@{HOST}:{self.port}"
        self.check_refused(via, says="certificate is refused: self.signed")
        self.check_refused(via, "--ca-file", "smsc.key", says="--ca-file: no certificate")
        self.check_refused(via.replace("smpps", "smpp"), says="before the bind was answered.*TLS port, write smpps://")
        self.refused("receive", "--via", via.replace("smpps", "smpp"), "--ca-file", "smsc.pem", status=2, says="only for smpps://")
        self.assertNotIn("bind", self.log.read_text())
        self.check_refused(via, "--ca-file", "smsc.pem", password="hunter2", says="the password is wrong")

    def test_a_certificate_for_another_name_is_refused(self):
        self.serve("DNS:smsc.example")
        for host, mismatch in ((HOST, "IP address mismatch"), ("localhost", "hostname mismatch")):
            self.check_refused(f"smpps://emskit@{host}:{self.port}", "--ca-file", "smsc.pem", says=mismatch)
        self.assertNotIn("bind", self.log.read_text())


class Scripted(LinkCase):
    def setUp(self):
        super().setUp()
        self.smsc = self.enterContext(ScriptedSmsc())


class Send(Scripted):
    def start_send(self, *words, bind=BIND_TRANSMITTER, **how):
        self.sender = self.start("send", "--via", self.smsc.url, *words, **how)
        self.link = self.smsc.bound(bind)

    def finish(self, status):
        self.link.answer(self.link.expect(UNBIND))
        return self.sender.ended(status)

    def test_a_throttled_segment_goes_again_and_a_refused_one_ends_its_message(self):
        self.start_send("x" * 400, "--to", RECIPIENT, "--window", 1, "--tlv", "1400:CAFE")
        self.link.answer(first := self.link.expect(SUBMIT_SM), status=THROTTLED)
        self.link.answer(again := self.link.expect(SUBMIT_SM), "a1")
        self.assertEqual(again.body, first.body)
        self.assertTrue(first.body.endswith(bytes.fromhex("1400 0002 CAFE")))
        self.link.answer(self.link.expect(SUBMIT_SM), status=WRONG_RECIPIENT)
        self.assertHas(self.finish(1)[0], {"status": "refused", "ids": ["a1", None, None]})
        self.assertIn("ESME_RINVDSTADR", self.sender.said())

    def test_a_segment_in_doubt_is_not_sent_again_and_the_stream_goes_on(self):
        name = self.file("stream.json", as_line(text="one") + as_line(text="two") + as_line(text="three"))
        self.start_send("--message", name, "--window", 1, "--from", "Bakery")
        self.link.answer(self.link.expect(SUBMIT_SM), "1")
        self.assertRegex(self.link.expect(SUBMIT_SM).body, b"(?s)Bakery.*two$")
        self.link.cut()
        self.link = self.smsc.bound(BIND_TRANSMITTER)
        self.link.answer(last := self.link.expect(SUBMIT_SM), "3")
        self.assertTrue(last.body.endswith(b"three"))
        self.assertEqual([line["status"] for line in self.finish(1)], ["accepted", "unknown", "accepted"])
        self.assertIn("stream.json: line 2: it is unknown whether", self.sender.said())

    def test_a_pipe_is_sent_as_it_comes_past_lines_that_are_broken(self):
        self.start_send("--message", "-", "--keep-alive", "1s", stdin=subprocess.PIPE, bufsize=0)
        self.link.answer(self.link.expect(ENQUIRE_LINK))
        spread = as_line(text="}two").replace(", ", ",\n")
        for count, text in enumerate([as_line(text="one"), '{"text":\n' + as_line(address="?") + spread], 1):
            self.sender.process.stdin.write(text.encode())
            while (request := self.link.read()).command == ENQUIRE_LINK:
                self.link.answer(request)
            self.link.answer(request, str(count))
            self.assertEqual(self.sender.lines(count)[-1]["ids"], [str(count)])
        self.assertTrue(request.body.endswith(b"two"))
        self.sender.process.stdin.close()
        while request := self.link.read():
            self.link.answer(request)
        self.assertEqual([line["message"] for line in self.sender.ended(1)], [1, 4])
        self.assertRegex(self.sender.said(), r"(?s)line \d: not JSON.*line 3: ")

    def test_the_rate_is_kept(self):
        before = time.monotonic()
        self.start_send("--message", self.file("stream.json", as_line(text="Hi") * 4), "--rate", "300/m")
        for _ in range(4):
            self.link.answer(self.link.expect(SUBMIT_SM), "1")
        self.assertGreater(time.monotonic() - before, 0.59)
        self.finish(0)

    def test_waiting_gives_each_outcome_and_leaves_other_deliveries_with_the_smsc(self):
        name = self.file("stream.json", as_line(text="Hi") * 2)
        self.start_send("--message", name, "--wait", "10m", bind=BIND_TRANSCEIVER)
        for message_id in ("x1", "x2"):
            self.link.answer(self.link.expect(SUBMIT_SM), message_id)
        self.assertEqual(self.link.deliver(deliver_body(b"a reply")), TRY_LATER)
        self.assertEqual(self.link.deliver(receipt_body("x0", "DELIVRD")), TRY_LATER)
        self.assertEqual(self.link.deliver(receipt_body("x2", "UNDELIV")), 0)
        self.sender.lines(3)
        self.sender.process.terminate()
        outcomes = [(line["message"], line["outcome"]) for line in self.finish(1)[2:]]
        self.assertEqual(outcomes, [(2, "failed"), (1, "unknown")])

    def test_waiting_ends_in_time(self):
        self.start_send("Hi", "--to", RECIPIENT, "--wait", "100ms", bind=BIND_TRANSCEIVER)
        self.link.answer(self.link.expect(SUBMIT_SM), "1")
        self.assertHas(self.finish(1)[1], {"outcome": "unknown", "error": "no final report came in 100 ms"})

    def test_a_wrong_port_or_address_is_named(self):
        words = "send", "Hi", "--to", RECIPIENT, "--via"
        self.emskit(*words, f"smpp://emskit@{HOST}:{free_ports(1)[0]}", status=1)
        self.assertIn("cannot connect: Connection refused", self.said)
        for via, says in [
            (f"smpp://emskit:hunter2@{HOST}", "EMSKIT_SMPP_PASSWORD"),
            (f"smpp://{HOST}", "no system id"),
            (f"smpp://emskit@{HOST}:0", "port"),
            ("hunter2", "no known kind"),
        ]:
            self.refused(*words, via, says=says, status=2)
            self.assertNotIn("hunter2", self.said)


class Receive(Scripted):
    def test_it_reconnects_answers_what_it_cannot_read_and_counts(self):
        receiver = self.start_receive(self.smsc.url, "--stats", "emskit.prom")
        link = self.smsc.bound(BIND_RECEIVER)
        self.assertEqual(link.deliver(segment_body("1", 7, 2, 2, "world")), 0)
        self.assertEqual(link.deliver(deliver_body(b"\x09\x00", esm_class=0x40)), NEVER)
        link.cut()
        self.smsc.accept().cut()
        link = self.smsc.bound(BIND_RECEIVER)
        self.assertEqual(link.deliver(segment_body("1", 7, 2, 1, "Hello ")), 0)
        self.assertEqual(link.deliver(receipt_body("A7", "DELIVRD")), 0)
        receiver.process.terminate()
        link.answer(link.expect(UNBIND))
        message, receipt = receiver.ended()
        self.assertEqual((message["text"], receipt["receipt_id"]), ("Hello world", "A7"))
        self.assertIn("0900", receiver.said())
        counters = dict(line.split() for line in self.read("emskit.prom").decode().splitlines() if line[0] != "#")
        expected = {'pdus_total{answer="stored"}': 3, 'pdus_total{answer="rejected"}': 1, "connections_total": 2}
        expected |= {'messages_total{complete="true"}': 2, "link_up": 0, "store_unconfirmed_messages": 0}
        self.assertHas(counters, {f"emskit_{name}": str(value) for name, value in expected.items()})

    def test_a_message_that_cannot_be_written_holds_up_no_other_and_comes_later(self):
        with_picture = deliver_body(bytes([35, 0x11, 33, 0]) + bytes(32) + b"picture", esm_class=0x40)
        receiver = self.start_receive(self.smsc.url, "--extract", "out")
        link = self.smsc.bound(BIND_RECEIVER)
        (self.folder / "out").rmdir()
        self.assertEqual([link.deliver(with_picture), link.deliver(deliver_body(b"plain"))], [0, 0])
        link.cut()
        self.assertEqual([line["text"] for line in receiver.lines(1)], ["plain"])
        receiver.said("No such file")
        receiver.stopped()
        self.assertEqual([line["text"] for line in self.start_receive(self.smsc.url, "--extract", "out").lines(1)], ["picture"])

    def test_nothing_is_acknowledged_while_the_store_is_locked(self):
        receiver = self.start_receive(self.smsc.url)
        link = self.smsc.bound(BIND_RECEIVER)
        with contextlib.closing(sqlite3.connect(self.folder / "pending.db", timeout=60)) as other:
            other.execute("BEGIN IMMEDIATE")
            self.assertEqual(link.deliver(deliver_body(b"Hi")), TRY_LATER)
        self.assertEqual(link.deliver(deliver_body(b"Hi")), 0)
        link.cut()
        self.assertEqual([line["text"] for line in receiver.stopped()], ["Hi"])

    def test_nothing_acknowledged_is_lost_or_mixed_when_it_is_killed_and_the_link_is_cut(self):
        chance = random.Random(16)
        expected, queue = set(), []
        for number in range(400):
            # References are reused by different senders at once, and by each sender in the end.
            sender, reference = f"4477009000{number % 8:02}", number // 8 % 25
            parts = [f"<{number}.{index}>" for index in range(1, chance.randint(2, 4) + 1)]
            expected.add(("+" + sender, "".join(parts)))
            segments = [segment_body(sender, reference, len(parts), at, text) for at, text in enumerate(parts, 1)]
            queue += chance.sample(segments, len(segments))

        receivers = [self.start_receive(self.smsc.url)]
        while queue:
            link, in_flight = self.smsc.accept(), {}
            with contextlib.suppress(ConnectionError):
                if bind := link.read():
                    link.answer(bind)
                    self.deliver_some(link, queue, in_flight, chance.randint(1, 80))
            time.sleep(chance.choice([0, 0.001, 0.005, 0.02]))
            if queue and chance.random() < 0.8:
                receivers[-1].process.kill()
                receivers[-1].process.wait()
                receivers.append(self.start_receive(self.smsc.url))
            link.cut()

        def whole_messages():
            lines = [line for receiver in receivers for line in receiver.lines()]
            return {(line["address"], line["text"]) for line in lines if line["complete"]}

        self.smsc.bound(BIND_RECEIVER)
        wait_until(lambda: whole_messages() >= expected, "every message")
        self.assertEqual(whole_messages(), expected)
        self.assertGreater(len(receivers), 10)

    def deliver_some(self, link, queue, in_flight, answers):
        """Keeps a window of 20 full. A segment leaves the queue only when it is acknowledged."""
        for number in range(1, answers + 21):
            if len(in_flight) < len(queue):
                in_flight[number] = queue[len(in_flight)]
                link.send(DELIVER_SM, number, in_flight[number])
            if number > 20 and in_flight:
                if not (answer := link.read()):
                    return
                self.assertEqual((answer.command, answer.status), (DELIVER_SM | RESPONSE, 0))
                queue.remove(in_flight.pop(answer.number))


harness.main()
