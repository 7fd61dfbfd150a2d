"""Input as people have it: logs, text mode, wrappers and captures, through the command."""

import json
import random
import re
import subprocess

import harness
from command import HELLO, NUMBER, Case, corpus_cases

CENTER = "+447700900100"
# Constructed from TS 24.011 and SMPP 3.4, and read by tshark as the tests expect.
RP_DATA = "01050791447700091000001E040C914477000910320000623051410354000CC730BD0C4ACF416F78D90D"
SMPP_HEADER = "000000050000000000000001000101343437373030393030313233000101343437373030393030343536" + "00" * 10


def deliver_sm(body, parameters=""):
    rest = bytes.fromhex(SMPP_HEADER) + bytes([len(body)]) + body + bytes.fromhex(parameters)
    return ((len(rest) + 4).to_bytes(4, "big") + rest).hex()


def tshark_fields(folder, packets, framing, reading, names):
    """For each packet in hex, the values that tshark gives these fields."""
    dump = "".join(f"0000 {bytes.fromhex(packet).hex(' ')}\n" for packet in packets)
    capture = folder / "packets.pcapng"
    subprocess.run(["text2pcap", "-q", *framing, "-", capture], input=dump, text=True, check=True, capture_output=True)
    fields = [word for name in names for word in ("-e", name)]
    command = ["tshark", "-n", "-r", capture, *reading, "-T", "fields", *fields]
    shown = subprocess.run(command, text=True, check=True, capture_output=True).stdout
    return [line.split("\t") for line in shown.splitlines()]


def in_groups(digits, size, between):
    return between.join(digits[at : at + size] for at in range(0, len(digits), size))


def decorated(digits, chance):
    """A PDU as some logger might have written it."""
    clock = f"{chance.randrange(24):02}:{chance.randrange(60):02}:{chance.randrange(60):02}"
    prefix = chance.choice(("", f"{clock} ", f"Mar 15 {clock} pbx smsd[81]: ", f"[2026-03-15 {clock}.123] DEBUG "))
    if chance.random() < 0.5:
        digits = digits.lower()
    opening, closing = chance.choice(
        (("", ""), ("PDU: ", ""), ('"', '",'), ("b'", "'"), ("got [", "] from modem"), ("['OK', '", "']"), ("rx=", ";"))
    )
    shape = chance.randrange(5)
    if shape == 0:
        digits = in_groups(digits, 2, chance.choice((" ", ":", ", ")))
    elif shape == 1:
        digits = in_groups(digits, chance.choice((60, 64, 72, 80)), "\n")
    elif shape == 2:
        rows = [bytes.fromhex(digits[at : at + 32]) for at in range(0, len(digits), 32)]
        column = chance.random() < 0.5
        return "\n".join(
            f"{prefix}{16 * index:04x}  {row.hex(' '):47}"
            + ("   " + re.sub("[^ -~]", ".", row.decode("latin-1")) if column else "")
            for index, row in enumerate(rows)
        )
    elif shape == 3:
        digits = chance.choice(("#015#012", "\\r\\n", "<CR><LF>")).join(("", digits, ""))
    return prefix + opening + digits + closing


def without_padding(answer):
    return answer | {"fields": [field for field in answer.get("fields", ()) if field["name"] != "ignored"]}


class Arguments(Case):
    def test_octets_may_be_separate_arguments(self):
        self.assertEqual(self.json("decode", *re.findall("..", HELLO))[0]["text"], "hellohello")
        self.assertEqual(len(self.json("inspect", HELLO, HELLO)), 2)
        self.assertEqual(self.json("decode", f"+CMT: ,28 00{HELLO}")[0]["text"], "hellohello")

    def test_input_with_no_message_gets_a_notice_and_is_no_fault(self):
        self.refused("decode", stdin="Dear all,\nAT+CSQ\n+CSQ: 20,99\nOK\n", status=0, says="no message")

    def test_files_of_other_kinds_are_named(self):
        self.refused("inspect", harness.SOURCE / "docs/examples/map.svg", says="drawing.*emskit convert")
        self.refused("inspect", self.file("map.wvg", b"\x80\x0c"), says="drawing.*emskit convert")

    @harness.needs_program("tshark")
    def test_the_advice_for_a_capture_file_works(self):
        stream = deliver_sm(b"One") + deliver_sm(b"Two") + deliver_sm(b"Three")
        tshark_fields(self.folder, [stream[:150], stream[150:]], ("-T", "2775,4000"), (), ["frame.number"])
        self.refused("decode", "packets.pcapng", says="capture file")
        advice = re.search(r"(tshark .*) \| emskit decode", self.said)[1]
        payloads = subprocess.run(advice.split(), cwd=self.folder, check=True, capture_output=True).stdout
        self.assertEqual([found["text"] for found in self.json("decode", stdin=payloads)], ["One", "Two", "Three"])


class Wrappers(Case):
    @harness.needs_program("tshark")
    def test_tshark_agrees_on_rp_data_both_ways(self):
        common = ("encode", "Gate is open", "--format", "rp", "--smsc", CENTER, "--message-reference", 200)
        packets = [self.emskit(*common, "--to", NUMBER).strip(), self.emskit(*common, "--from", NUMBER).strip(), RP_DATA]
        reading = ("-o", 'uat:user_dlts:"User 0 (DLT=147)","gsm_a_rp","0","","0",""')
        names = ["gsm_a.rp.msg_type", "gsm_a.rp.rp_message_reference", "gsm_a.dtap.cld_party_bcd_num"]
        names += ["gsm_sms.tp-da", "gsm_sms.tp-oa", "gsm_sms.sms_text", "_ws.malformed"]
        theirs = tshark_fields(self.folder, packets, ("-l", "147"), reading, names)
        self.assertEqual(
            theirs[:2],
            [
                ["0x00", "0xc8", CENTER[1:], NUMBER[1:], "", "Gate is open", ""],
                ["0x01", "0xc8", CENTER[1:], "", NUMBER[1:], "Gate is open", ""],
            ],
        )
        for ours, (kind, reference, center, to, sender, text, _) in zip(self.json("inspect", *packets), theirs, strict=True):
            self.assertHas(ours, {"format": "rp", "smsc": f"+{center}", "address": f"+{to}{sender}", "text": text})
            self.assertEqual((ours["direction"], ours["rp"]["reference"]), (("mo", "mt")[int(kind, 0)], int(reference, 0)))

    def test_a_submit_that_is_cut_short_is_not_taken_for_smpp(self):
        for digits in "0001000C91", "0001000C9144", "0001000C914477":
            self.refused("decode", digits, says="TP-DA")

    def test_an_rp_error_says_its_cause(self):
        self.refused("decode", "05050129", status=0, says="41: temporary failure")
        self.assertEqual(self.json("inspect", "05050129")[0]["rp"], {"type": "RP-ERROR", "reference": 5, "cause": 41})

    def test_a_sim_record_is_written_and_read(self):
        record = self.emskit("encode", "Hi", "--to", NUMBER, "--format", "sim").strip()
        self.assertEqual(record, "070001000B915155214365F7000002C834".ljust(352, "F"))
        self.assertRegex(self.emskit("inspect", "--format", "sim", record), r"\b0 +07 +status +to be sent")

    def test_a_header_alone_is_shown_with_an_extended_objects_own_fields(self):
        header = "0F00032A0201" + "1408" + "07" + "0001" + "02" + "00" + "0123" + "05"
        self.assertEqual(self.json("inspect", "--format", "udh", header)[0]["udh"][0], {"iei": 0, "data": "2A0201"})
        table = self.emskit("inspect", "--format", "udh", header)
        for row in (r"\b8 +07 +reference +7", r"\b9 +0001 +length +1", r"user prompt +yes", r"\b13 +0123 +position +291"):
            self.assertRegex(table, row)


class Dialects(Case):
    def test_charset_says_what_data_coding_0_means(self):
        sent = self.emskit("encode", "é_@", "--to", NUMBER, "--format", "smpp", "--charset", "ISO-8859-1").strip()
        self.assertTrue(sent.endswith("000003E95F40"), sent)
        self.assertEqual(self.json("decode", sent, "--charset", "ISO-8859-1")[0]["text"], "é_@")
        self.assertRegex(self.emskit("inspect", sent, "--charset", "latin1"), "text +é_@")
        self.refused("decode", sent, "--charset", "klingon", status=2, says="klingon")

    def test_charset_is_still_the_encoding_of_a_text_file(self):
        words = ("encode", "--text-file", self.file("old.txt", b"\xe9@"), "--charset", "latin1", "--to", NUMBER, "--format", "smpp")
        self.assertTrue(self.emskit(*words).endswith("020500\n"))
        self.assertTrue(self.emskit(*words, "--smsc-charset", "UTF-8").endswith("03C3A940\n"))

    def test_octets_that_are_no_gsm_are_read_as_utf_8_if_they_can_be(self):
        for body, text, guess in (("5€".encode(), "5€", "UTF-8"), (b"caf\xe9", "café", "Latin-1")):
            (found,) = self.json("decode", deliver_sm(body))
            self.assertEqual(found["text"], text)
            self.assertIn(guess, found["warnings"][0])

    def test_optional_parameters_are_added_and_shown(self):
        sent = self.emskit("encode", "Hi", "--to", NUMBER, "--format", "smpp", "--tlv", "1400:414243", "--tlv", "0x1401:").strip()
        self.assertTrue(sent.endswith("024869" + "14000003414243" + "14010000"), sent)
        self.assertRegex(self.json("decode", sent)[0]["warnings"][0], '1400.*414243 \\("ABC"\\)')
        self.refused("encode", "Hi", "--to", NUMBER, "--tlv", "1400:00", status=2, says="--format smpp")


class Manners(Case):
    def test_a_slip_gets_a_suggestion(self):
        self.refused("decdoe", status=2, says=r"did you mean decode\?")
        self.refused("encode", "Hi", "--too", NUMBER, status=2, says=r"did you mean --to\?")
        self.refused("decode", "-json", status=2, says=r"did you mean --json\?")
        self.refused("decode", "--format", "smmp", status=2, says=r"did you mean smpp\?")
        self.refused("help", "inspcet", status=2, says=r"did you mean inspect\?")

    def test_help_is_a_command(self):
        self.assertEqual(self.emskit("help"), self.emskit("--help"))
        self.assertEqual(self.emskit("help", "decode"), self.emskit("decode", "--help"))

    def test_count_agrees_with_encode_on_attachments(self):
        words = ("x" * 150, "--attach", self.file("card.vcf", "BEGIN:VCARD\r\nVERSION:2.1\r\nFN:Bakery\r\nEND:VCARD\r\n"))
        self.assertEqual(len(self.emskit("encode", *words, "--to", NUMBER).split()), 2)
        self.assertEqual(self.json("count", *words)[0]["segments"], 2)


@harness.needs_corpus
class Corpus(Case):
    def assertIncludes(self, found, expected):
        for key, value in expected.items():
            if isinstance(value, dict):
                self.assertIncludes(found[key], value)
            else:
                self.assertEqual(found.get(key), value, key)

    def test_pasted_input(self):
        for case in corpus_cases("pasted-input.jsonl"):
            with self.subTest(case["id"]):
                shown = self.emskit(*case["args"], stdin=case["stdin"], status=case.get("exit", 0))
                self.assertRegex(shown + "\n", "(?im)" + case.get("stdout_has", "\n"))
                self.assertRegex(self.said + "\n", "(?im)" + case.get("stderr_has", "\n"))
                if "--json" in case["args"]:
                    for found, expected in zip(map(json.loads, shown.splitlines()), case["expect"], strict=True):
                        self.assertIncludes(found, expected)
                        self.assertFalse(found.keys() & case.get("absent", ()))

    def test_pdus_in_random_log_decoration_are_all_found_unchanged(self):
        chance = random.Random(15)
        pdus = [case["hex"] for case in corpus_cases("public.jsonl")]
        pdus += [part for case in corpus_cases("multipart.jsonl") for part in case["hex"]]
        expected = self.json("inspect", stdin="\n".join(pdus))
        self.assertEqual(len(expected), len(pdus))
        for _ in range(6):
            log = [f"{decorated(pdu, chance)}\njob {chance.randbytes(20).hex()} is done\n" for pdu in pdus]
            found = self.json("inspect", stdin="".join(log))
            for entry, answer, clean in zip(log, found, expected, strict=False):
                self.assertEqual(without_padding(answer), without_padding(clean), entry)
            self.assertEqual(len(found), len(expected))


if __name__ == "__main__":
    harness.main()
