"""Wireshark's SMS dissector reads the TPDUs that we build, and finds in them what we put there."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import harness

# The first link type for private use, which tshark is told holds bare TPDUs.
LINK_TYPE = "147"
AS_SMS = 'uat:user_dlts:"User 0 (DLT=147)","gsm_sms","0","","0",""'
# The dissector takes the side of the service centre, so a TPDU from a handset is inbound.
CAPTURE_DIRECTION = {"mo": "I", "mt": "O"}


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8", **options).stdout


def dissect(cases):
    """One PDML <packet> for each case."""
    dump = "".join(
        f"{CAPTURE_DIRECTION[case['direction']]}\n0000 {bytes.fromhex(case['hex']).hex(' ')}\n" for case in cases
    )
    with tempfile.TemporaryDirectory() as folder:
        capture = Path(folder, "tpdus.pcapng")
        run("text2pcap", "-D", "-l", LINK_TYPE, "-", capture, input=dump)
        pdml = run("tshark", "-n", "-r", capture, "-o", AS_SMS, "-o", "gsm_sms.reassemble:FALSE", "-T", "pdml")
    return ElementTree.fromstring(pdml).findall("packet")


def value_of(field, example):
    """A PDML field's value, as a number if the example is one. Octets are given in plain upper-case hex."""
    shown = field.get("show")
    if isinstance(example, int):
        return int(shown, 0)
    octets = bytes.fromhex(field.get("value", ""))
    return octets.hex().upper() if shown == octets.hex(":") else shown


@harness.needs_program("tshark")
@harness.needs_program("text2pcap")
class Tshark(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cases = [json.loads(line) for line in run(os.environ["EMSKIT_TSHARK_CASES"]).splitlines()]
        cls.dissected = list(zip(cases, dissect(cases), strict=True))

    def check_field(self, packet, name, expected):
        expected = expected if isinstance(expected, list) else [expected]
        if name == "shown":  # what has no field of its own, only a label
            labels = "\n".join(field.get("showname") or field.get("show") for field in packet.iter("field"))
            for words in expected:
                self.assertIn(words, labels)
            return
        fields = packet.iterfind(f".//field[@name='gsm_sms.{name}']")
        self.assertEqual([value_of(field, expected[0]) for field in fields], expected, name)

    def check_topic(self, topic):
        chosen = [(case, packet) for case, packet in self.dissected if case["topic"] == topic]
        self.assertTrue(chosen)
        for case, packet in chosen:
            with self.subTest(case["hex"]):
                for name, expected in case["fields"].items():
                    if name != "whole_text":
                        self.check_field(packet, name, expected)
        return chosen

    def test_no_tpdu_is_malformed(self):
        faults = {"_ws.malformed", "gsm_sms.short_data", "gsm_sms.unexpected_data_length"}
        for case, packet in self.dissected:
            names = {node.get("name") for node in packet.iter()}
            self.assertIn("gsm_sms", names)
            self.assertFalse(names & faults, case["hex"])

    def test_all_six_types_have_the_same_fields(self):
        self.check_topic("types")

    def test_addresses_validity_periods_and_codings_are_the_same(self):
        self.check_topic("fields")

    def test_text_is_the_same_at_every_length_and_fill(self):
        self.check_topic("text")

    def test_every_element_that_it_dissects_is_the_same(self):
        self.check_topic("elements")

    def test_the_segments_of_composed_messages_add_up_to_their_text(self):
        text = ""
        for case, packet in self.check_topic("messages"):
            text += "".join(field.get("show") for field in packet.iterfind(".//field[@name='gsm_sms.sms_text']"))
            if "whole_text" in case["fields"]:
                self.assertEqual(text, case["fields"]["whole_text"])
                text = ""
        self.assertEqual(text, "")


if __name__ == "__main__":
    harness.main()
