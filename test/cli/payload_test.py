"""What applications put in a message's body, as the command shows it."""

import harness
from command import SENDER, Case
from pasted_test import tshark_fields

# Constructed from WAP-230, WAP-209, WAP-167 and WAP-168.
NOTIFICATION = (
    b"\x01\x06\x03\xbe\xaf\x84\x8c\x82\x98T1\0\x8d\x90\x89\x19\x80+447700900456/TYPE=PLMN\0\x96Cake\0\x8a\x80"
    b"\x8e\x02\x10\0\x88\x05\x81\x03\x03\xf4\x80\x83http://mms.example.org/m/41\0"
)
INDICATION = b"\x01\x06\x01\xae\x02\x05\x6a\0\x45\xc6\x0d\x03example\0\x88\x03menu\0\x01\x03<b>Menu\0\x01\x01"
LOADING = b"\x01\x06\x01\xb0\x02\x06\x6a\0\x85\x0b\x03example\0\x85\x03go\0\x01"
CARD = b"BEGIN:VCARD\r\nVERSION:2.1\r\nFN:Bakery\r\nEND:VCARD\r\n"


class Payloads(Case):
    def sent(self, data, port=2948):
        return self.emskit("encode", *SENDER, "--data", data.hex(), "--ports", f"{port}:9200")

    @harness.needs_program("tshark")
    def test_tshark_agrees_on_the_fields_of_a_push(self):
        pushes = (NOTIFICATION, INDICATION, LOADING)
        names = ["wsp.header.content_type", "mmse.from", "mmse.subject", "mmse.message_size", "mmse.expiry.rel"]
        names += ["mmse.content_location", "wbxml.str_i"]
        theirs = tshark_fields(self.folder, [push.hex() for push in pushes], ("-u", "9200,2948"), (), names)
        notice, link, order = ours = [self.received(self.sent(push))["payload"] for push in pushes]
        self.assertEqual([each["content_type"] for each in ours], [row[0] for row in theirs])
        self.assertEqual(
            [notice["sender"] + "/TYPE=PLMN", notice["text"], notice["size"], notice["expiry_seconds"], notice["url"]],
            [*theirs[0][1:3], int(theirs[0][3]), float(theirs[0][4]), theirs[0][5]],
        )
        self.assertEqual(notice["expiry"], "2024-03-18T13:30:45+00:00")
        self.assertHas(link, {"kind": "service-indication", "url": "http://www.example.org/menu", "text": "<b>Menu"})
        self.assertHas(order, {"kind": "service-loading", "url": "https://example.com/go"})
        self.assertEqual([row[6].replace("'", "") for row in theirs[1:]], ["example,menu,<b>Menu", "example,go"])

    def test_the_terminal_names_the_port_and_shows_the_payload(self):
        shown = self.emskit("decode", stdin=self.sent(NOTIFICATION))
        for words in (r"2948 \(WAP push\)", r"From: \+447700900456", "4096 bytes", "URL: http://mms.example.org/m/41"):
            self.assertRegex(shown, words)

    def test_the_page_keeps_a_payloads_text_as_text(self):
        page = self.emskit("decode", "--html", "-", stdin=self.sent(INDICATION))
        self.assertIn("&lt;b&gt;Menu", page)
        self.assertIn('href="http://www.example.org/menu"', page)

    def test_a_card_is_extracted_as_it_came(self):
        message = self.received(self.sent(CARD, 9204), "--extract", "out")
        self.assertEqual((message["data"], message["payload"]["kind"]), (CARD.hex().upper(), "vcard"))
        self.assertEqual(self.read(message["payload"]["file"]), CARD)
        self.assertRegex(message["payload"]["file"], r"\.vcf$")

    def test_a_broken_payload_does_not_cost_the_message(self):
        message = self.received(self.sent(NOTIFICATION[:-5]))
        self.assertEqual((message["data"], message["payload"]["kind"]), (NOTIFICATION[:-5].hex().upper(), "wap-push"))
        self.assertRegex(message["warnings"][0], "X-Mms-Content-Location")

    def test_a_message_with_a_payload_can_be_sent_again(self):
        printed = self.emskit("decode", "--json", stdin=self.sent(CARD, 9204))
        self.assertEqual(self.emskit("encode", "--message", "-", stdin=printed), self.sent(CARD, 9204))
        self.assertEqual(self.said, "")

    def test_the_page_shows_a_user_prompt(self):
        picture = {"type": 2, "position": 0, "data": "0801FF", "prompt": True}
        page = self.emskit("decode", "--html", "-", stdin=self.send_json({"text": "Hi", "objects": [picture]}))
        self.assertIn(">offered to keep</span>", page)


harness.main()
