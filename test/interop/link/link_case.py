"""What the tests of `send` and `receive` share."""

import json
import os
import signal
import subprocess

from command import EMSKIT, MAP, Case, json_lines
from servers import running, wait_until

RECIPIENT = "+447700900123"
TEXT = "Meet at the old mill & bring 5€, 100% @ noon? " * 6
os.environ["EMSKIT_SMPP_PASSWORD"] = "secret"


class Running:
    """The command in the background, with its output in files."""

    def __init__(self, case, name, words, **how):
        self.case = case
        self.out, self.errors = case.folder / f"{name}.out", case.folder / f"{name}.errors"
        with self.out.open("wb") as out, self.errors.open("wb") as errors:
            self.process = case.enterContext(running([EMSKIT, *words], stdout=out, stderr=errors, cwd=case.folder, **how))

    def lines(self, at_least=0):
        """The whole lines so far, as JSON."""
        wait_until(lambda: self.out.read_bytes().count(b"\n") >= at_least, f"{at_least} lines")
        return json_lines(self.out.read_bytes().rpartition(b"\n")[0].decode())

    def said(self, words=""):
        wait_until(lambda: words in self.errors.read_text(), words)
        return self.errors.read_text()

    def ended(self, status=0):
        self.case.assertEqual(self.process.wait(60), status, self.said())
        self.case.assertNotRegex(self.said(), "Sanitizer|runtime error:|secret")
        return self.lines()

    def stopped(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        return self.ended()


class LinkCase(Case):
    started = 0

    def start(self, *words, **how):
        self.started += 1
        return Running(self, self.started, [*words, "--json"], **how)

    def start_receive(self, via, *words, **how):
        return self.start("receive", "--via", via, "--store", "sqlite:pending.db", *words, **how)

    def send_drawing(self, via, *words):
        """Sends it, sees it delivered, and gives its number of segments."""
        sent, outcome = self.json("send", TEXT, "--attach", MAP, "--to", RECIPIENT, "--via", via, "--wait", "1m", *words)
        self.assertHas(sent, {"to": RECIPIENT, "status": "accepted"})
        self.assertGreater(sent["segments"], 2)
        self.assertEqual(len(set(sent["ids"])), sent["segments"])
        self.assertEqual(outcome, sent | {"outcome": "delivered"})
        return sent["segments"]

    def check_drawing(self, message):
        """It is what arrives when nothing comes between sender and receiver, and its file is there."""
        direct = self.round_trip(TEXT, "--attach", MAP, decode=("--extract", "direct"))
        self.assertHas(message, {"text": TEXT, "complete": True})
        self.assertEqual(message["objects"][0]["data"], direct["objects"][0]["data"])
        self.assertEqual(self.read(message["objects"][0]["file"]), self.read(direct["objects"][0]["file"]))


def as_line(**members):
    return json.dumps({"type": "submit", "address": RECIPIENT} | members) + "\n"


def succeeds(*command, **how):
    return subprocess.run(command, capture_output=True, **how).returncode == 0
