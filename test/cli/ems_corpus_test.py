"""EMS that handsets and other encoders wrote is read as its source describes it."""

import harness
from command import Case, corpus_cases


def merged(formats):
    """Neighbouring runs of one style as one run, which is how the corpus lists them."""
    runs = []
    for run in formats:
        end = runs[-1]["start"] + runs[-1]["length"] if runs else None
        if end == run["start"] and run | {"start": 0, "length": 0} == runs[-1] | {"start": 0, "length": 0}:
            runs[-1]["length"] += run["length"]
        else:
            runs.append(dict(run))
    return runs


@harness.needs_corpus
class PublicEms(Case):
    def check(self, case):
        reading = ("--format", "pdu" if case["smsc"] else "tpdu", "--direction", case["direction"])
        message = self.received("\n".join(case["hex"]), *reading)
        message["formats"] = merged(message["formats"])
        length = len(message["text"]) if "text" in message else len(message["data"]) // 2
        self.assertTrue(message["complete"])
        self.assertEqual(bool(message.get("warnings")), bool(case.get("warns")), message.get("warnings"))
        for key, expected in case["expect"].items():
            if key in ("formats", "objects", "links"):
                self.assertEqual(len(message[key]), len(expected), key)
                for found, wanted in zip(message[key], expected):
                    self.assertHas(found, wanted | ({"position": length} if wanted.get("position") == "end" else {}))
            else:
                self.assertEqual(message[key], expected, key)

    def test_every_message_is_read_as_its_source_says(self):
        cases = corpus_cases("ems-public.jsonl")
        self.assertGreaterEqual(len(cases), 72)
        for case in cases:
            with self.subTest(case["id"]):
                self.check(case)


harness.main()
