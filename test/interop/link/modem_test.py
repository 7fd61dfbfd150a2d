"""`send` and `receive` through a simulated modem, which Gammu's AT driver must accept too."""

import subprocess

import harness
from command import HELLO
from link_case import RECIPIENT, TEXT, LinkCase
from servers import wait_until
from simulated_modem import SimulatedModem


class WithModem(LinkCase):
    def plug_in(self, **how):
        self.modem = self.enterContext(SimulatedModem(**how))
        self.via = f"serial:{self.modem.device}"


class Modem(WithModem):
    def test_a_drawing_goes_out_and_comes_in(self):
        for noisy in (False, True):
            with self.subTest(noisy=noisy):
                self.plug_in(noisy=noisy)
                segments = self.send_drawing(self.via, "--reference", int(noisy))
                self.assertEqual([status for status, _ in self.modem.memory.values()], [0] * segments)
                self.assertEqual(self.modem.unacknowledged, [])
                receiver = self.start_receive(self.via, "--extract", "out")
                self.check_drawing(receiver.lines(1)[0])
                receiver.stopped()
                self.assertEqual((self.modem.memory, self.modem.routing), ({}, (0, 0)))

    def test_messages_come_stored_or_passed_on_and_drafts_stay(self):
        for routing, words in ((1, []), (2, ["--direct"])):
            with self.subTest(words):
                self.plug_in(noisy=True)
                draft = self.modem.memory[1] = 2, "000100039121F3000002C834"
                receiver = self.start_receive(self.via, *words)
                wait_until(lambda: self.modem.routing[0] == routing, "the set-up")
                for _ in range(3):
                    self.modem.arrive("00" + HELLO)
                self.assertEqual([line["text"] for line in receiver.lines(3)], ["hellohello"] * 3)
                self.assertEqual(len(receiver.stopped()), 3)
                self.assertEqual((self.modem.memory, self.modem.unacknowledged), ({1: draft}, []))

    def test_it_returns_to_a_modem_that_was_unplugged(self):
        self.plug_in()
        device = self.folder / "modem"
        device.symlink_to(self.modem.device)
        receiver = self.start_receive("serial:modem")
        wait_until(lambda: self.modem.routing[0], "the set-up")
        self.modem.arrive("00" + HELLO)
        receiver.lines(1)
        self.emskit("send", "Hi", "--to", RECIPIENT, "--via", self.via, status=1)
        self.assertIn("another program is using it", self.said)
        device.unlink()
        self.modem.unplug()
        receiver.said("trying again")
        self.plug_in()
        self.modem.arrive("00" + HELLO)
        device.symlink_to(self.modem.device)
        receiver.lines(2)
        receiver.stopped()

    def test_only_a_refusal_is_sent_again(self):
        self.plug_in()
        self.modem.send_errors = [42, None, 332]
        [sent] = self.json("send", "x" * 400, "--to", RECIPIENT, "--via", self.via, status=1)
        self.assertHas(sent, {"status": "unknown", "ids": ["101", None, None]})
        self.assertIn("the network did not answer in time (+CMS ERROR: 332)", self.said)
        self.assertEqual(len(self.modem.sent), 1)

    def test_a_wrong_device_or_a_locked_sim_is_named(self):
        self.plug_in()
        self.modem.pin_state = "SIM PIN"
        for via, says in [
            ("serial:absent", "absent: cannot open it: No such file"),
            (f"serial:{self.file('plain', 'text')}", "not a serial device"),
            (self.via, "the SIM is locked"),
        ]:
            self.refused("receive", "--via", via, says=says)
        self.assertEqual(self.read("plain"), b"text")


@harness.needs_program("gammu")
class Gammu(WithModem):
    def gammu(self, *words):
        settings = self.file("gammurc", f"[gammu]\nconnection = at\ndevice = {self.modem.device}\n")
        how = {"cwd": self.folder, "env": {"LC_ALL": "C.UTF-8", "PATH": "/usr/local/bin:/usr/bin"}, "timeout": 120}
        return subprocess.run(["gammu", "-c", settings, *words], check=True, capture_output=True, **how).stdout.decode()

    def test_it_reads_what_we_sent_and_we_read_what_it_sent(self):
        self.plug_in()
        self.emskit("send", TEXT, "--to", RECIPIENT, "--via", self.via)
        self.assertIn(TEXT, self.gammu("geteachsms"))
        self.modem.memory.clear()
        self.gammu("sendsms", "TEXT", RECIPIENT, "-len", "400", "-text", TEXT)
        self.assertHas(self.start_receive(self.via).lines(1)[0], {"text": TEXT, "address": RECIPIENT, "segments": 2})


harness.main()
