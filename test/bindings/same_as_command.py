"""What each binding must do just as the command does.

A job is {"decode": TEXT, "settings": {...}}, whose answer is a list of messages or {"error": FIELD}; or
{"submit": TEXT, "to": NUMBER, "attach": [PATH], "settings": {...}}, whose answer is a list of PDUs in hex.
"""

import json
import os
import subprocess

import harness

EXAMPLES = harness.SOURCE / "docs/examples"
TO = "+447700900123"
# The text, the files, the settings, and the command's options for those.
MESSAGES = [
    ("Hi", [], {}, []),
    ("Привет 🙂 " * 20, [], {"status_report": True, "validity": 3600}, ["--status-report", "--validity=1h"]),
    ("Günaydın “dost” " * 12, [], {"languages": ["turkish"], "transliterate": True}, ["--languages=turkish", "--transliterate"]),
    ("a" * 200, [], {"format": "smpp"}, ["--format=smpp"]),
    ("Meet here", [EXAMPLES / "map.svg"], {}, []),
    ("Done " * 24, [EXAMPLES / "tick.svg"], {"max_segments": 1}, ["--max-segments=1"]),
]


def command(*words, given=""):
    return subprocess.run([os.environ["EMSKIT"], *words], input=given, capture_output=True, text=True)


class SameAsCommand:
    """Mixed into a test case that has `answers(jobs)`."""

    maxDiff = None

    def test_the_same_message_gives_the_same_pdus(self):
        jobs = [
            {"submit": text, "to": TO, "attach": list(map(str, files)), "settings": settings | {"reference": 7}}
            for text, files, settings, _ in MESSAGES
        ]
        for (text, files, _, options), answer in zip(MESSAGES, self.answers(jobs), strict=True):
            done = command("encode", text, "--to", TO, "--reference=7", *options, *(f"--attach={file}" for file in files))
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(answer, done.stdout.split(), text)

    @harness.needs_corpus
    def test_other_peoples_pdus_are_read_as_the_command_reads_them(self):
        jobs = []
        for name in ("public.jsonl", "ems-public.jsonl"):
            for case in map(json.loads, (harness.CORPUS / "pdu" / name).read_text().splitlines()):
                text = case["hex"] if isinstance(case["hex"], str) else "\n".join(case["hex"])
                known = {"format": "pdu" if case["smsc"] else "tpdu", "direction": case["direction"]}
                jobs += [{"decode": text, "settings": settings} for settings in (known, {})]
        self.assertGreater(len(jobs), 100)
        for job, answer in zip(jobs, self.answers(jobs), strict=True):
            options = [f"--{key}={value}" for key, value in job["settings"].items()]
            done = command("decode", "--json", *options, given=job["decode"])
            if isinstance(answer, dict):
                self.assertEqual(done.stdout, "", job)
                self.assertIn(answer["error"], done.stderr, job)
            else:
                self.assertEqual(answer, [json.loads(line) for line in done.stdout.split("\n")[:-1]], job)
