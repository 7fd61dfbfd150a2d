"""SMPP receipts come out of every store as the SMSC wrote them."""

import struct

import harness
from command import Case, corpus_cases

RECEIPTED_MESSAGE_ID, MESSAGE_STATE = 0x001E, 0x0427


def deliver_sm(text="", esm_class=0x04, coding=0, parameters=()):
    """In hex, as SMPP 3.4 section 4.6.1 lays it out."""
    body = b"\0\x01\x01447700900123\0\0\x008080\0" + bytes([esm_class, 0, 0, 0, 0, 0, 0, coding, 0, len(text)])
    body += text.encode("latin-1") + b"".join(struct.pack(">HH", tag, len(value)) + value for tag, value in parameters)
    return (struct.pack(">IIII", 16 + len(body), 5, 0, 1) + body).hex() + "\n"


class Receipts(Case):
    def test_a_receipt_states_only_what_it_says(self):
        pdu = deliver_sm(parameters=((RECEIPTED_MESSAGE_ID, b"ab12cd\0"), (MESSAGE_STATE, b"\x05")))
        for store in ("memory", "sqlite:pending.db"):
            report = self.received(pdu, "--store", store)
            self.assertHas(report, {"receipt_id": "ab12cd", "receipt_state": "UNDELIV", "outcome": "failed"})
            self.assertFalse(report.keys() & {"message_reference", "timestamp", "discharge_time", "warnings"})
        heading = "Receipt for message ab12cd to +447700900123: failed: the SMSC says UNDELIV"
        self.assertEqual(self.emskit("decode", stdin=pdu).splitlines()[0], heading)

    def test_a_strange_state_is_no_failure(self):
        self.assertEqual(self.received(deliver_sm("id:1 stat:WHATEVR"))["outcome"], "unknown")

    @harness.needs_corpus
    def test_the_receipts_of_the_corpus(self):
        cases = [case for case in corpus_cases("pasted-input.jsonl") if case["id"].startswith("receipt-")]
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case["id"]):
                report = self.received(case["stdin"])
                self.assertHas(report, case["expect"][0])
                self.assertFalse(report.keys() & set(case.get("absent", ())))


class LongSegments(Case):
    def test_a_numbered_segment_may_be_longer_than_a_tpdu(self):
        def sar(number):
            return ((0x020C, b"\x12\x34"), (0x020E, b"\x02"), (0x020F, bytes([number])))

        payload = ((0x0424, b"abcdefghi " * 100),)
        pdus = deliver_sm("ç" * 254, 0, 3, sar(1)) + deliver_sm("", 0, 3, sar(2) + payload)
        for store in ("memory", "sqlite:pending.db"):
            message = self.received(pdus, "--store", store)
            self.assertHas(message, {"text": "ç" * 254 + "abcdefghi " * 100, "complete": True, "warnings": None})


harness.main()
