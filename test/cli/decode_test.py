import random

import harness
from command import FIRST_OF_TWO, HELLO, NUMBER, SENDER, STATUS_REPORT, Case, corpus_cases, deliver


def reading_of(case):
    return "--format", "pdu" if case["smsc"] else "tpdu", "--direction", case["direction"]


class Input(Case):
    def test_a_message_has_the_documented_keys(self):
        expected = {"type": "deliver", "address": NUMBER, "timestamp": "2024-03-15T14:30:45-05:00", "complete": True}
        self.assertEqual(
            self.json("decode", HELLO), [expected | {"segments": 1, "text": "hellohello", "formats": [], "objects": []}]
        )

    def test_hex_is_read_as_people_have_it(self):
        pairs = [HELLO[at : at + 2] for at in range(0, len(HELLO), 2)]
        lines = [HELLO.lower(), " ".join(pairs), ":".join(pairs), "0x" + HELLO, "", f"  00{HELLO}\t"]
        for codec in ("utf-8", "utf-8-sig", "utf-16"):
            for line_end in ("\n", "\r\n", "\r"):
                found = self.json("inspect", stdin=line_end.join(lines).encode(codec))
                self.assertEqual([pdu["text"] for pdu in found], ["hellohello"] * 5)

    def test_a_modem_transcript_is_read_past_its_noise(self):
        log = (
            f'AT+CMGL=4\r\n+CMGL: 1,1,,28\r\n00{HELLO}\r\nOK\r\n\r\nRING\r\n+CSQ: 20,99\r\n'
            f'+CMT: "",23\r\n{deliver("Hi")}\r\n+CDS: 25\r\n00{STATUS_REPORT}\r\n'
        )
        found = self.json("decode", stdin=log)
        self.assertEqual([message.get("text") for message in found], ["hellohello", "Hi", None])
        self.assertHas(found[2], {"type": "status-report", "message_reference": 7, "status": 0})

    def test_a_status_report_prints_its_outcome_and_reference(self):
        self.assertRegex(self.emskit("decode", STATUS_REPORT), r"message 7 \(TP-MR\).*received")

    def test_a_bad_line_is_numbered_and_the_rest_is_read(self):
        name = self.file("inbox.txt", f"{HELLO[:-1]}\n{deliver('Hi')}\n00{HELLO[:-4]}\n")
        self.assertEqual([message["text"] for message in self.json("decode", name, status=1)], ["Hi"])
        self.assertRegex(self.said, r"inbox.txt: line 1: .*odd")
        self.assertRegex(self.said, r"inbox.txt: line 3: TP-UD")

    def test_an_empty_file_and_a_missing_one_are_named(self):
        self.refused("decode", self.file("empty.txt", ""), status=0, says="empty.txt.*empty")
        self.refused("decode", "absent.txt", says="absent.txt: No such file")
        self.refused("inspect", ".", says="directory")

    def test_an_unfinished_message_gives_what_it_has(self):
        (message,) = self.json("decode", FIRST_OF_TWO, status=1)
        self.assertHas(message, {"type": "submit", "complete": False, "missing": [2], "text": "a€"})

    def test_a_broken_drawing_does_not_cost_the_text(self):
        message = self.received(deliver("Hi", "180300FFFF"), "--extract", "out")
        self.assertEqual(message["text"], "Hi")
        self.assertRegex(message["warnings"][0], r"bit \d+")
        self.assertEqual(self.read(message["objects"][0]["file"]), b"\xff\xff")

    def test_smpp_is_read_back(self):
        text = "Grüße € " * 40
        self.assertEqual(self.round_trip(text, "--format", "smpp", decode=("--format", "smpp"))["text"], text)


class Inspect(Case):
    def test_json_has_the_documented_keys(self):
        expected = {"type": "submit", "address": NUMBER, "pid": 0, "dcs": 0, "udh": [{"iei": 0, "data": "2A0201"}]}
        self.assertHas(self.json("inspect", FIRST_OF_TWO)[0], expected | {"text": "a€"})

    def test_every_field_has_its_offset_and_bytes(self):
        table = self.emskit("inspect", FIRST_OF_TWO)
        for row in (r"\b1 +07 +TP-MR +7", r"\b12 +A7 +TP-VP", r"\b13 +0A +TP-UDL"):
            self.assertRegex(table, row)

    def test_a_fault_keeps_its_line(self):
        too_long = HELLO[:36] + "A1" + HELLO[38:]
        found = self.json("inspect", "--format", "tpdu", "--direction", "mt", stdin=f"{too_long}\n{HELLO}", status=1)
        self.assertHas(found[0]["error"], {"field": "TP-UDL", "offset": 18})
        self.assertEqual(found[1]["text"], "hellohello")


class Damage(Case):
    def samples(self):
        pdus = [f"00{unit}" for unit in (HELLO, FIRST_OF_TWO, STATUS_REPORT)]
        pdus += self.emskit("encode", "Ωmega " * 40, *SENDER, "--attach", harness.SOURCE / "docs/examples/map.svg").split()
        pictures = [{"type": 2, "position": 1, "data": "2828" + "F00F" * 100}, {"type": 0, "position": 2, "data": "01"}]
        pdus += self.send_json({"text": "😀ab", "objects": pictures, "formats": [{"length": 2, "bold": True}]}).split()
        return [bytes.fromhex(pdu) for pdu in pdus]

    def test_a_pdu_cut_short_names_its_field_and_offset(self):
        cuts = [pdu[:length] for pdu in self.samples() for length in range(1, len(pdu))]
        found = self.json("inspect", "--format", "pdu", stdin="\n".join(cut.hex() for cut in cuts), status=1)
        for cut, answer in zip(cuts, found, strict=True):
            if "error" in answer:
                self.assertTrue(answer["error"]["field"], cut.hex())
                self.assertLessEqual(answer["error"]["offset"], len(cut))

    def test_50000_damaged_pdus_each_get_an_answer(self):
        chance = random.Random(8)
        samples = self.samples()
        lines = []
        for _ in range(50_000):
            pdu = bytearray(chance.choice(samples))
            for _ in range(chance.randint(1, 4)):
                at = chance.randrange(len(pdu))
                pdu[at : at + chance.choice((0, 1, 1, 1, 1, 1, 2))] = chance.randbytes(1)
            lines.append(pdu[: chance.choice((None, None, None, chance.randint(1, len(pdu))))].hex())
        name = self.file("damaged.txt", "\n".join(lines + [deliver("The end")]))
        answers = self.json("inspect", name, status=1)
        self.assertEqual(len(answers), 50_001)
        self.assertTrue(all("type" in answer or "error" in answer for answer in answers))
        self.assertIn("The end", [message.get("text") for message in self.json("decode", name, status=1)])


@harness.needs_corpus
class Corpus(Case):
    def test_single_pdus_with_and_without_being_told_how_to_read_them(self):
        cases = corpus_cases("public.jsonl")
        cases += [case for case in corpus_cases("field-cases.jsonl") if case["kind"] == "inspect"]
        for reading in {reading_of(case) for case in cases}:
            alike = [case for case in cases if reading_of(case) == reading]
            for words in (reading, ()):
                found = self.json("inspect", *words, stdin="\n".join(case["hex"] for case in alike))
                for case, answer in zip(alike, found, strict=True):
                    with self.subTest(case["id"], words=words):
                        self.assertHas(answer, case["expect"])

    def test_multipart_messages(self):
        for case in corpus_cases("multipart.jsonl"):
            with self.subTest(case["id"]):
                self.assertHas(self.received("\n".join(case["hex"])), case["expect"] | {"complete": True})

    def test_faults_met_in_the_field(self):
        for case in corpus_cases("field-cases.jsonl"):
            if case["kind"] == "decode":
                with self.subTest(case["id"]):
                    found = self.json("decode", stdin=case["input"], status=int(case["expect"]["incomplete"] > 0))
                    whole = [{key: each[key] for key in ("address", "text")} for each in found if each["complete"]]
                    self.assertEqual({"messages": whole, "incomplete": len(found) - len(whole)}, case["expect"])


harness.main()
