"""Files into messages and out again. ImageMagick and librsvg make and judge the pictures."""

import subprocess

import browser
import harness
from command import MAP, SENDER, Case

VCARD = "BEGIN:VCARD\r\nVERSION:2.1\r\nN:Bakery\r\nTEL:+447700900123\r\nEND:VCARD\r\n"
VCALENDAR = "BEGIN:VCALENDAR\r\nVERSION:1.0\r\nBEGIN:VEVENT\r\nSUMMARY:Tea\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n"
MELODY = "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nMELODY:c2d2e2\r\nEND:IMELODY\r\n"
MIDI = bytes.fromhex("4D546864000000060000000100604D54726B0000000C00903C4060803C0000FF2F00")
TICK = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="M4 12l5 5L20 6" fill="none" stroke="#000"/></svg>'
DRAFTS = (
    ("line-drawing", 11, ("--profile", "draft-2001")),
    ("biji-drawing", 200, ("--object-type", "biji=200")),
    ("cvg", 201, ("--object-type", "cvg=201")),
)


class Pictures(Case):
    def magick(self, *words):
        return subprocess.run(["convert", *words], cwd=self.folder, check=True, stdout=subprocess.PIPE).stdout

    def pixels(self, name):
        return self.magick(name, "-coalesce", "-background", "white", "-alpha", "remove", "-depth", "8", "rgb:-")

    def difference(self, first, second):
        """The mean difference between two SVG files as librsvg draws them, from 0 to 1."""
        views = []
        for name in (first, second):
            subprocess.run(["rsvg-convert", "-w96", "-h72", "-o", "view.png", name], cwd=self.folder, check=True)
            views.append(self.pixels("view.png"))
        return sum(abs(one - other) for one, other in zip(*views, strict=True)) / len(views[0]) / 255


class Files(Case):
    def test_cards_and_tunes_come_back_as_they_went(self):
        for name, contents, kind in (("a.vcf", VCARD, 9), ("a.vcs", VCALENDAR, 10), ("a.imy", MELODY, 1), ("a.mid", MIDI, 12)):
            message = self.round_trip("Here", "--attach", self.file(name, contents) + "@2", decode=("--extract", "out"))
            (item,) = message["objects"]
            self.assertHas(item, {"type": kind, "position": 2})
            self.assertEqual((item["file"][-4:], self.read(item["file"])), (name[-4:], self.read(name)))

    def test_extracting_again_overwrites_nothing(self):
        pdus = self.emskit("encode", *SENDER, "--attach", self.file("a.vcf", VCARD))
        names = [self.received(pdus, "--extract", "out/")["objects"][0]["file"] for _ in range(2)]
        self.assertEqual(names, ["out/1-1.vcf", "out/2-1.vcf"])

    def test_an_equal_file_is_sent_once(self):
        once, twice = (self.round_trip("Map", *("--attach", MAP) * count) for count in (1, 2))
        self.assertEqual(twice["objects"][0]["data"], twice["objects"][1]["data"])
        self.assertLessEqual(twice["segments"], once["segments"] + 1)
        self.assertEqual(twice["objects"][1]["carrier"], "reused")

    def test_what_cannot_be_attached_is_named(self):
        self.refused("encode", *SENDER, "--attach", "absent.svg", says="absent.svg: No such file")
        self.refused("encode", *SENDER, "--attach", self.file("empty.svg", ""), says="empty.svg.*empty")
        self.refused("encode", *SENDER, "--attach", self.file("bad.svg", "<svg>\n<g></svg>"), says="bad.svg.*line 2")
        self.refused("encode", *SENDER, "--attach", self.file("a.doc", "words"), says="a.doc")
        self.refused("encode", "Hi", *SENDER, "--attach", self.file("a.vcf", VCARD) + "@3", says="position")
        self.refused("encode", *SENDER, "--attach", "a.vcf", "--basic-only", says="(?i)vcard")


@harness.needs_program("convert")
class Pixels(Pictures):
    def test_a_black_and_white_picture_is_unchanged(self):
        for size, options in (("16x16", ()), ("37x11", ()), ("96x40", ("--basic-only",))):
            self.magick("-size", size, "pattern:hexagons", "-threshold", "50%", "a.png")
            (item,) = self.round_trip("--attach", "a.png", *options, decode=("--extract", "out"))["objects"]
            self.assertEqual((item["type"], self.pixels(item["file"])), (2, self.pixels("a.png")))

    def test_an_animation_keeps_its_frames(self):
        self.magick("-delay", "50", "-loop", "0", "-size", "8x8", "xc:black", "xc:white", "xc:red", "a.gif")
        (item,) = self.round_trip("--attach", "a.gif", decode=("--extract", "out"))["objects"]
        self.assertEqual((item["type"], self.pixels(item["file"])), (8, self.pixels("a.gif")))

    def test_a_photograph_is_made_to_fit(self):
        self.magick("-seed", "1", "-size", "400x300", "plasma:", "a.png")
        for options, segments in ((("--max-segments", 3), 3), ((), 8)):
            message = self.round_trip("Look", "--attach", "a.png", *options)
            self.assertIn(message["segments"], (segments - 1, segments))
            self.assertAlmostEqual(message["objects"][0]["width"] / message["objects"][0]["height"], 4 / 3, delta=0.1)


@harness.needs_program("convert")
@harness.needs_program("rsvg-convert")
class Drawings(Pictures):
    def test_a_drawing_arrives_in_every_format(self):
        self.assertGreater(self.difference(MAP, self.file("tick.svg", TICK)), 0.15)
        for kind, number, options in (("wvg", 11, ()), *DRAFTS):
            with self.subTest(kind):
                message = self.round_trip("x" * 400, "--attach", MAP + "@7", *options, decode=("--extract", "out", *options))
                (item,) = message["objects"]
                self.assertHas(item, {"kind": kind, "type": number, "position": 7})
                self.assertEqual(message["text"], "x" * 400)
                if kind in ("wvg", "cvg"):  # the others have few colours
                    self.assertLess(self.difference(MAP, item["file"]), 0.06)
                self.assertEqual(self.received(self.send_json(message, *options), *options)["objects"][0]["data"], item["data"])

    def test_a_small_drawing_travels_in_its_own_element(self):
        for options, identifier in (((), 0x18), (("--glyphs",), 0x19), (("--glyphs", "--profile", "draft-2001"), 0x18)):
            pdus = self.emskit("encode", "Done", *SENDER, "--attach", self.file("tick.svg", TICK), *options)
            (pdu,) = self.json("inspect", *options[1:], stdin=pdus)
            self.assertEqual([element["iei"] for element in pdu["udh"]], [identifier])
            self.assertEqual(len(pdu["drawings"]), 1)

    def test_a_budget_counts_the_text(self):
        sizes = []
        for text in ("", "x" * 60):
            message = self.round_trip(text, "--attach", MAP, "--max-segments", 1)
            self.assertEqual(message["segments"], 1)
            sizes.append(len(message["objects"][0]["data"]) // 2)
        self.assertLess(sizes[1], sizes[0])
        self.refused("encode", "x" * 160, *SENDER, "--attach", MAP, "--max-segments", 1, says="2 segments")


@harness.needs_program("convert")
@browser.needs_chromium
class Page(Pictures):
    def test_a_browser_shows_formats_pictures_and_drawings_in_order(self):
        self.magick("-size", "16x16", "xc:#00ff00", "green.png")
        message = {
            "text": "Heading\n\n",
            "formats": [{"start": 0, "length": 7, "bold": True, "background": "bright-yellow"}],
            "objects": [{"file": "green.png", "position": 8}, {"file": MAP, "position": 9}],
        }
        self.emskit("decode", "--html", "page.html", stdin=self.send_json(message))
        browser.screenshot(self.folder / "page.html", self.folder / "page.png", 500, 400)
        pixels = self.pixels("page.png")
        colors = [pixels[at : at + 3].hex() for at in range(0, len(pixels), 3)]
        heading, picture, river = (colors.index(color) for color in ("ffff00", "00ff00", "66bbee"))
        self.assertTrue(heading < picture < river)


@harness.needs_program("convert")
class Convert(Pictures):
    def test_every_format_is_written_read_listed_and_drawn(self):
        self.file("tick.svg", TICK)
        for name in ("wvg", "wvg-glyph", "line-drawing", "line-glyph", "biji-drawing", "biji-character", "cvg"):
            with self.subTest(name):
                self.emskit("convert", "tick.svg", "tick.bin", "--to", name)
                self.assertIn('"bit_offset"', self.emskit("convert", "tick.bin", "--from", name, "--to", "json"))
                self.assertIn("<svg", self.emskit("convert", "tick.bin", "--from", name, "--to", "svg"))
                self.emskit("convert", "tick.bin", "tick.png", "--from", name, "--size", "48x48")
                pixels = self.pixels("tick.png")
                darkest = lambda x, y: min(min(pixels[(row * 48 + x - 2) * 3 :][:15]) for row in range(y - 2, y + 3))
                self.assertLess(darkest(18, 34), 230, "the tick's corner")
                self.assertEqual(darkest(10, 10), 255)

    def test_a_budget_is_kept_and_the_error_reported(self):
        self.emskit("convert", MAP, "map.wvg", "--max-bytes", 60)
        self.assertLessEqual(len(self.read("map.wvg")), 60)
        self.assertRegex(self.said, r"error at most [\d.]+%")
        self.refused("convert", MAP, "none.wvg", "--max-bytes", 1, says=r"\d+ bytes")
        self.assertFalse((self.folder / "none.wvg").exists())

    def test_a_line_drawing_read_as_wvg_gets_a_hint(self):
        self.emskit("convert", self.file("tick.svg", TICK), "tick.wvg", "--to", "line-drawing")
        self.refused("convert", "tick.wvg", "out.svg", says="bit .*Line Drawing")

    def test_an_unknown_format_is_wrong_usage(self):
        self.refused("convert", MAP, "map.gif", status=2, says="'gif' is none of .*wvg.*png.*--to")
        self.refused("convert", MAP, "map", status=2, says="does not say a format; give --to")
        self.refused("convert", MAP, "-", "--to", "xyz", status=2, says="xyz")


harness.main()
