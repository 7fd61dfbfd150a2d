"""Runs the command as a user would, in a folder of its own, and builds PDUs without it."""

import json
import os
import pty
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import CORPUS, SOURCE

EMSKIT = os.path.abspath(os.environ["EMSKIT"])
MAP = str(SOURCE / "docs/examples/map.svg")
NUMBER = "+15551234567"
STAMP = "2024-03-15T14:30:45+01:00"
SENDER = ("--from", NUMBER, "--timestamp", STAMP)

# Constructed from TS 23.040, and read by tshark as the tests expect.
HELLO = "040B915155214365F700004230514103540A0AE8329BFD4697D9EC37"
FIRST_OF_TWO = "51070B915155214365F70000A70A0500032A0201C29B32"
STATUS_REPORT = "06070B915155214365F7423051410354004230514113000000"


def deliver(text="", header=""):
    """A UCS-2 DELIVER with an SMSC field. The header is hex, without its length."""
    elements = bytes.fromhex(header)
    data = (bytes([len(elements)]) + elements if elements else b"") + text.encode("utf-16-be")
    return f"00{0x44 if elements else 0x04:02X}0B915155214365F7000842305141035440{len(data):02X}{data.hex().upper()}"


def shuffled(text, seed=1):
    lines = text.splitlines()
    random.Random(seed).shuffle(lines)
    return "\n".join(lines) + "\n"


def json_lines(text):
    return [json.loads(line) for line in text.split("\n") if line]


def corpus_cases(name):
    return json_lines((CORPUS / "pdu" / name).read_text())


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def file(self, name, contents):
        (self.folder / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def emskit(self, *words, stdin="", status=0, **how):
        """Standard output. Standard error is left in `self.said`."""
        how.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [EMSKIT, *map(str, words)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            stderr=subprocess.PIPE,
            cwd=self.folder,
            timeout=300,
            **how,
        )
        self.said = done.stderr.decode()
        self.assertNotRegex(self.said, "Sanitizer|runtime error:")
        self.assertIn(done.returncode, status if isinstance(status, tuple) else (status,), self.said[-2000:])
        return (done.stdout or b"").decode()

    def refused(self, *words, says, status=1, **how):
        self.assertEqual(self.emskit(*words, status=status, **how), "")
        self.assertRegex(self.said, says)

    def json(self, *words, **how):
        return json_lines(self.emskit(*words, "--json", **how))

    def received(self, pdus, *words, **how):
        (message,) = self.json("decode", *words, stdin=shuffled(pdus), **how)
        return message

    def round_trip(self, *words, decode=()):
        return self.received(self.emskit("encode", *SENDER, *words), *decode)

    def send_json(self, message, *words):
        name = self.file("message.json", json.dumps({"type": "deliver", "address": NUMBER} | message))
        return self.emskit("encode", "--message", name, *words)

    def on_terminal(self, *words, **environment):
        """All that a terminal is sent, by both streams."""
        screen, device = pty.openpty()
        settings = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        settings |= {"TERM": "xterm"} | environment
        with subprocess.Popen([EMSKIT, *words], stdout=device, stderr=device, cwd=self.folder, env=settings):
            os.close(device)
            shown = b""
            try:
                while chunk := os.read(screen, 65536):
                    shown += chunk
            except OSError:  # how Linux says that the other end has closed
                os.close(screen)
        return shown.decode().replace("\r\n", "\n")

    def assertHas(self, found, expected):
        self.assertEqual({key: found.get(key) for key in expected}, expected)
