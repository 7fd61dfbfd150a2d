"""What a stranger wrote stays text wherever it is shown, and output that fails leaves nothing half written."""

import os
import re
import resource
from html.parser import HTMLParser
from urllib.parse import parse_qs
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import harness
from command import HELLO, MAP, NUMBER, SENDER, Case, deliver

MARKUP = "<script>a</script>\"'&amp;%41../\\"
HOSTILE = "\x1b[2J\x9b2J\x07" + MARKUP + "\r\x1a\u202e"
HOSTILE_SENDER = "<b>\"&/\r%"
CONTROLS = "[\x00-\x09\x0b-\x1f\x7f-\x9f]"
RENDITION = r"\x1b\[[\d;]*m"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data


class HostileText(Case):
    def setUp(self):
        super().setUp()
        self.inbox = self.file("inbox.txt", deliver(HOSTILE) + "\n" + self.emskit("encode", "Hi", "--from", HOSTILE_SENDER))

    def test_json_carries_it_exactly(self):
        for command in ("decode", "inspect"):
            first, second = self.json(command, self.inbox)
            self.assertEqual((first["text"], second["address"]), (HOSTILE, HOSTILE_SENDER))

    def test_no_control_character_reaches_a_terminal(self):
        name = self.file("a\x1b[2J.txt", "00" + HELLO[:-2])
        for words in (("decode",), ("inspect",), ("decode", "--json"), ("inspect", "--json")):
            shown = self.on_terminal(*words, self.inbox, name)
            self.assertIn("<script>", shown)
            self.assertNotRegex(re.sub(RENDITION, "", shown), CONTROLS, words)
        self.assertNotIn("\u202e", self.on_terminal("decode", self.inbox))
        self.assertNotRegex(self.on_terminal("count", HOSTILE), CONTROLS)

    def test_a_page_gains_no_markup(self):
        page = Page(self.emskit("decode", self.inbox, "--html", "-"))
        self.assertIn(MARKUP, page.text)
        self.assertIn('<b>"&/', page.text)
        self.assertFalse({"script", "b"} & {tag for tag, _ in page.tags})

    def test_only_harmless_links_are_live(self):
        live = ("https://example.org/?a=1&b=\"><i>", "HTTP://example.org", "mailto:a@example.org", "tel:+1")
        for url in (*live, "javascript:alert(1)", "data:text/html,a", "file:///etc", " javascript:a", "//example.org"):
            link = {"start": 0, "title_length": 2, "url_length": len(url)}
            pdus = self.send_json({"text": "Go " + url, "links": [link]})
            page = Page(self.emskit("decode", "--html", "-", stdin=pdus))
            self.assertEqual({found["href"] for tag, found in page.tags if tag == "a"}, {url} if url in live else set())

    def test_a_drawings_words_gain_no_markup_and_name_no_file(self):
        words = escape(MARKUP)
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 30"><title>{words}</title><text y="20">{words}</text>'
        self.file("<&>.svg", svg + '<script>a</script><rect width="9" height="9" onclick="a"/></svg>')
        for number, options in enumerate(((), ("--object-type", "cvg=200")), 1):
            message = self.round_trip("--attach", "<&>.svg", *options, decode=("--extract", "out", *options))
            self.assertEqual(message["objects"][0]["file"], f"out/{number}-1.svg")
            root = ElementTree.fromstring(self.read(f"out/{number}-1.svg"))
            self.assertIn(MARKUP, "".join(root.itertext()))
            self.assertFalse([node for node in root.iter() if "script" in node.tag or "onclick" in node.attrib])

    def test_a_kannel_query_gains_no_parameter(self):
        text = "a&to=1+%26 #\r\n"
        query = self.emskit("encode", text, "--to", NUMBER, "--from", "a&b=%", "--format", "kannel")
        self.assertHas(parse_qs(query.removesuffix("\n")), {"text": [text], "to": [NUMBER], "from": ["a&b=%"]})
        self.assertRegex(query, r"\A\S+\n\Z")

    def test_at_lines_hold_only_a_length_and_hex(self):
        lines = self.emskit("encode", "\x1a\rAT+CFUN=0\r", "--to", NUMBER, "--format", "at")
        self.assertRegex(lines, r"\AAT\+CMGS=\d+\n[0-9A-F]+\n\Z")
        self.refused("encode", "Hi", "--to", '1"\rATD2', "--format", "at", says="recipient")


class Terminal(Case):
    def test_formats_and_pictures_show_only_on_a_terminal_that_wants_colour(self):
        picture = {"type": 2, "position": 0, "data": "1010" + "F0" * 32}
        name = self.file("in.txt", self.send_json({"text": "Hi", "formats": [{"length": 2, "bold": True}], "objects": [picture]}))
        shown = self.on_terminal("decode", name)
        self.assertIn("\x1b[0;1mHi", shown)
        self.assertEqual(shown.count("▀"), 16 * 8)
        for plain in (self.on_terminal("decode", name, NO_COLOR="1"), self.emskit("decode", name)):
            self.assertIn("Hi", plain)
            self.assertNotIn("\x1b", plain)

    def test_bytes_are_not_written_to_a_terminal(self):
        self.assertIn("name an output file", self.on_terminal("convert", MAP, "--to", "wvg"))


class FailedOutput(Case):
    def test_a_full_disk_is_an_error(self):
        for words in (("decode", HELLO), ("inspect", HELLO), ("count", "a"), ("encode", "a", *SENDER), ("--help",)):
            with open("/dev/full", "wb") as full:
                self.refused(*words, stdout=full, says="standard output: No space left")

    def test_a_closed_pipe_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "wb") as pipe:
            self.refused("decode", HELLO, stdout=pipe, says="standard output: Broken pipe")

    def test_a_file_that_cannot_be_finished_leaves_the_old_one(self):
        little_room = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))}
        pdus = self.emskit("encode", *SENDER, "--attach", MAP)
        self.file("old.png", "old")
        self.refused("convert", MAP, "old.png", says="old.png: File too large", **little_room)
        for option, name in (("--html", "page.html"), ("--extract", ".")):
            self.emskit("decode", option, name, stdin=pdus, status=1, **little_room)
            self.assertIn("File too large", self.said)
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()}, {"old.png": "old"})

    def test_a_folder_that_cannot_be_written_is_named(self):
        self.file("plain", "")
        self.refused("decode", HELLO, "--extract", "plain/out", says="plain/out.*Not a directory")
        self.refused("decode", HELLO, "--html", "absent/page.html", says="absent/page.html: No such")
        self.refused("convert", MAP, "/proc/map.png", says="/proc/map.png")


harness.main()
