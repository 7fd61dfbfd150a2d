import json

import harness
from command import HELLO, NUMBER, SENDER, Case, corpus_cases

TO = ("--to", NUMBER)


class Envelope(Case):
    def test_a_deliver_has_the_standards_octets(self):
        words = ("hellohello", "--from", NUMBER, "--timestamp", "2024-03-15T14:30:45-05:00")
        self.assertEqual(self.emskit("encode", *words), f"00{HELLO}\n")
        self.assertEqual(self.emskit("encode", *words, "--format", "tpdu"), f"{HELLO}\n")

    def test_a_sender_may_be_a_name(self):
        pdu = self.emskit("encode", "1234567", "--from", "emskit1", "--timestamp", "2024-03-15T14:30:45+05:45")
        self.assertEqual(pdu, "00040DD0E5F67C9DA6C7000000423051410354320731D98C56B3DD00\n")

    def test_a_name_may_look_like_a_number(self):
        for name in ("24/7", "7-11"):
            self.assertEqual(self.received(self.emskit("encode", "Hi", "--from-name", name))["address"], name)
            self.emskit("encode", "Hi", "--from", name)
            self.assertIn("use --from-name", self.said)
        self.assertIn("from=24%2F7&", self.emskit("encode", "Hi", *TO, "--from-name", "24/7", "--format", "kannel"))

    def test_a_dash_is_standard_input(self):
        self.assertEqual(self.emskit("encode", "-", *TO, stdin="Hi\n"), "0001000B915155214365F7000002C834\n")
        self.assertEqual(self.json("count", "-", stdin="Hello\n")[0]["characters"], 5)

    def test_an_empty_message_is_warned_of_unless_it_is_meant(self):
        for words, stdin, warned in (((), "hi\n", True), (("-",), "", True), (("",), "", False)):
            self.assertEqual(self.emskit("encode", *words, *TO, stdin=stdin), "0001000B915155214365F7000000\n")
            self.assertEqual("the message is empty" in self.said, warned)

    def test_transliteration_composes_an_accent(self):
        pdu = self.emskit("encode", "--transliterate", "--to", "+447700900123", "cafe\u0301")
        self.assertEqual(pdu, "0001000C91447700091032000004E3B0B900\n")

    def test_ucs2_is_chosen_for_an_emoji(self):
        self.assertEqual(self.emskit("encode", "A😀", *TO), "0001000B915155214365F70008060041D83DDE00\n")

    def test_a_number_may_be_typed_with_punctuation(self):
        for typed in ("+1 555 123 4567", "+1-555-123-4567", "+1 (555) 123.4567"):
            self.assertEqual(self.emskit("encode", "Hi", "--to", typed), "0001000B915155214365F7000002C834\n")

    def test_each_carrier_gets_its_own_form(self):
        words = ("encode", "a€", *TO, "--validity", "24h", "--message-reference", 7, "--element", "80:2A0201")
        self.assertEqual(self.emskit(*words, "--format", "at"), "AT+CMGS=23\n0051070B915155214365F70000A70A0580032A0201C29B32\n")
        self.assertIn("090580032A0201611B65", self.emskit(*words, "--format", "smpp"))
        query = self.emskit(*words, "--format", "kannel").strip().split("&")
        self.assertLessEqual({"coding=0", "udh=%05%80%03%2A%02%01", "text=a%E2%82%AC"}, set(query))

    def test_options_set_their_fields(self):
        options = ("--flash", "--status-report", "--ports", "2948:9200", "--smsc", "+447700900500", "--validity", "1h")
        pdu = self.emskit("encode", "--data", "CAFE", *TO, *options)
        self.assertEqual(pdu, "0791447700095000" "71000B915155214365F700140B" "090605040B8423F0CAFE\n")

    def test_a_reference_is_used_as_given(self):
        for reference, element in ((42, {"iei": 0, "data": "2A0201"}), (4660, {"iei": 8, "data": "12340201"})):
            pdus = self.emskit("encode", "x" * 161, *TO, "--reference", reference)
            self.assertEqual(self.json("inspect", stdin=pdus)[0]["udh"], [element])

    def test_wrong_usage_exits_with_2(self):
        self.refused("encode", "Hi", status=2, says="--to")
        self.refused("encode", "Hi", *TO, "--format", "morse", status=2, says="morse")
        self.refused("encode", "Hi", *TO, "--languages", "klingon", status=2, says="klingon.*turkish")
        self.refused("encode", "Hi", *TO, "--object-type", "cvg=11", status=2, says="reserved")
        self.refused("encode", "Hi", *TO, "--object-type", "cvg=64", "--glyphs", status=2, says="no character size")
        self.refused("frobnicate", status=2, says="frobnicate")
        self.refused(status=2, says="name a command")

    def test_a_budget_that_cannot_be_met_says_what_it_would_take(self):
        self.refused("encode", "x" * 400, *TO, "--max-segments", 2, says="3 segments")
        self.refused("encode", "x" * 40000, *TO, says="255")
        huge = self.file("huge.txt", "’" * 2_000_000)
        self.refused("count", "--text-file", huge, "--transliterate", "--languages", "all", says="far more than 255")


class TextFiles(Case):
    def test_a_mark_and_one_line_end_are_not_part_of_the_text(self):
        for codec in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            name = self.file("note.txt", "Grüße\r\n\r\n".encode(codec))
            self.assertEqual(self.round_trip("--text-file", name)["text"], "Grüße\r\n", codec)

    def test_a_legacy_encoding_must_be_named(self):
        name = self.file("note.txt", "Grüße €".encode("cp1252"))
        self.refused("encode", "--text-file", name, *TO, says="note.txt.*not UTF-8.*--charset")
        self.assertEqual(self.round_trip("--text-file", name, "--charset", "windows-1252")["text"], "Grüße €")

    def test_a_missing_file_is_named(self):
        self.refused("encode", "--text-file", "absent.txt", *TO, says="absent.txt: No such file")

    def test_transliteration_says_what_it_changed(self):
        pdus = self.emskit("encode", "It’s", *SENDER, "--transliterate")
        self.assertIn("’", self.said)
        self.assertEqual(self.received(pdus)["text"], "It's")


class JsonMessages(Case):
    def test_what_decode_prints_encodes_to_the_same_message(self):
        message = {
            "text": "😀 Title http://example.org/ and more " + "x" * 150,
            "formats": [{"start": 2, "length": 5, "bold": True, "align": "center", "color": "bright-red"}],
            "objects": [
                {"type": 2, "position": 1, "data": "1010" + "F0" * 32, "prompt": True, "forward": False},
                {"type": 0, "position": 30, "data": "03", "prompt": False, "forward": True},
                {"type": 200, "position": 31, "data": "CAFE", "prompt": False, "forward": True},
            ],
            "class": 1,
            "reply_address": "+447700900123",
        }
        first = self.received(self.send_json(message))
        self.assertHas(first, {key: message[key] for key in ("text", "formats", "class", "reply_address")})
        for found, sent in zip(first["objects"], message["objects"], strict=True):
            self.assertHas(found, sent)
        self.assertEqual(self.received(self.emskit("encode", "--message", "-", stdin=json.dumps(first))), first)

    def test_several_messages_may_follow_each_other(self):
        messages = [{"type": "submit", "address": "+1555", "text": text} for text in ("one", "two", "three")]
        for between, indent in (("\n", None), ("\r\n\r\n", 2), ("", None)):
            given = between.join(json.dumps(message, indent=indent) for message in messages) + between
            found = self.json("decode", stdin=self.emskit("encode", "--message", "-", stdin=given))
            self.assertEqual([message["text"] for message in found], ["one", "two", "three"])

    def test_a_bad_message_is_reported_with_its_line_and_the_rest_are_sent(self):
        good = '{"address": "1", "text": "good"}'
        for bad, says in (
            ('{"address": "1", "text": 5}', "text"),
            ('{"address": "1", "text": ', "not JSON"),
            ('{"text": "to nobody"}', "address"),
            ('{"address": "1", "objects": [{"type": 0, "data": "01", "position": 9}]}', "position 9"),
            ('{"address": "1", "objects": [{"file": "absent.svg"}]}', "absent.svg"),
            ('{"type": "status-report", "address": "1"}', "type"),
        ):
            pdus = self.emskit("encode", "--message", "-", stdin=f"{good}\n{bad}\n{good}\n", status=1)
            self.assertRegex(self.said, f"^emskit: -: line 2: .*{says}.*\n$")
            self.assertEqual([message["text"] for message in self.json("decode", stdin=pdus)], ["good", "good"])
        broken = '{"text": "a" "formats": [\n{"length": 1}\n]}'
        self.refused("encode", "--message", "-", *TO, stdin=broken, says="line 1: not JSON")

    def test_long_messages_between_the_same_parties_get_references_in_turn(self):
        given = "".join(json.dumps({"text": "x" * size}) for size in (161, 1, 161, 161))
        pdus = self.emskit("encode", "--message", "-", *TO, "--reference", 254, stdin=given)
        headers = [element["data"] for unit in self.json("inspect", stdin=pdus) for element in unit["udh"]]
        self.assertEqual(headers, ["FE0201", "FE0202", "FF0201", "FF0202", "000201", "000202"])
        pdus = self.emskit("encode", "--message", "-", *TO, stdin=json.dumps({"text": "x" * 161}) * 256)
        self.assertEqual(len({unit["udh"][0]["data"] for unit in self.json("inspect", stdin=pdus)}), 512)

    def test_the_kind_beside_a_file_says_what_is_sent(self):
        tick = self.file("tick.svg", '<svg viewBox="0 0 9 9"><path d="M1 5l2 3 5-7" fill="none" stroke="#000"/></svg>')
        wanted = [{"kind": "wvg-glyph", "type": 11}, {"kind": "wvg", "type": 11}, {"kind": "cvg", "type": 64}]
        pdus = self.send_json({"text": "abc", "objects": [each | {"file": tick, "position": at} for at, each in enumerate(wanted)]})
        for found, each in zip(self.received(pdus, "--object-type", "cvg=64")["objects"], wanted, strict=True):
            self.assertHas(found, each)

    def test_a_sender_may_be_withheld(self):
        self.assertEqual(self.received(self.send_json({"address": "", "text": "Hi"}))["address"], "")

    def test_an_option_that_has_no_effect_is_warned_of(self):
        for words in (("--dcs", 8, "--flash", *TO), ("--timestamp", "2024-03-15 14:30", *TO), ("--validity", "1h", "--from", "1"), ("--from", "1", *TO)):
            self.emskit("encode", "Hi", *words)
            self.assertIn("is ignored", self.said)

    def test_a_fault_names_its_key(self):
        for message, says in (
            ({"text": 5}, "text"),
            ({"text": "a", "formats": [{"start": 0, "length": 1, "color": "plaid"}]}, "color.*plaid"),
            ({"objects": [{"type": 2, "position": 0, "data": "ABC"}]}, "data"),
            ({"objects": [{"position": 0}]}, "file"),
        ):
            self.refused("encode", "--message", "-", *TO, stdin=json.dumps(message), says=says)
        self.refused("encode", "--message", "-", *TO, stdin='{\n"text": }', says="line 2")


class Count(Case):
    def test_it_says_what_a_text_costs_and_why(self):
        self.assertHas(self.json("count", "a€")[0], {"segments": 1, "alphabet": "gsm7", "remaining": 157})
        self.assertHas(self.json("count", "x" * 161)[0], {"segments": 2, "remaining": 145})
        self.assertHas(self.json("count", "It’s")[0], {"alphabet": "ucs2", "remaining": 66, "ucs2_characters": ["’"]})
        self.assertIn("U+2019", self.emskit("count", "It’s"))

    def test_a_national_table_is_used_only_if_permitted(self):
        text = "Türkçe ışık " * 10
        self.assertHas(self.json("count", text)[0], {"segments": 2, "alphabet": "ucs2"})
        self.assertHas(self.json("count", text, "--languages", "turkish,spanish")[0], {"segments": 1, "alphabet": "gsm7"})

    @harness.needs_corpus
    def test_faults_met_in_the_field(self):
        for case in corpus_cases("field-cases.jsonl"):
            if case["kind"] == "encode":
                with self.subTest(case["id"]):
                    (cost,) = self.json("count", "--text-file", self.file("text", case["text"] + "\r\n"))
                    self.assertHas(cost, case["expect"])


harness.main()
