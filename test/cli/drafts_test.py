"""Line Drawing and Biji in messages, and drawings inside PDUs, through the command."""

import base64
import re
import statistics
import subprocess

import harness
from command import MAP, SENDER, Case, deliver

TICK = str(harness.SOURCE / "docs/examples/tick.svg")
SCORER = harness.SOURCE / "test/bench/figures/likeness.py"
OUTLINE = "<path|<polyline"
TEXT_PIXELS = 20
DRAFT = ("--profile", "draft-2001")
BIJI = ("--object-type", "biji=200")
# Streams written by a language model: two triangles, a letter D that carries its text, an umbrella, and WVG's letter A.
LINE_DRAWING = "000000018044F98445F21204CEE0"
LINE_GLYPH = "895944484D372170"
BIJI_CHARACTER = "4464851D91E6F01157E0"
WVG_GLYPH = "60066B36F4E3EEF0"


def element(identifier, data):
    return f"{identifier:02X}{len(data) // 2:02X}{data}"


def extended_object(kind, data):
    """Reference 1, after the first character."""
    return element(0x14, f"01{len(data) // 2:04X}00{kind:02X}0001{data}")


CARRIED = (
    ("line-glyph", element(0x18, "01" + LINE_GLYPH), LINE_GLYPH, DRAFT),
    ("line-drawing", extended_object(11, LINE_DRAWING), LINE_DRAWING, DRAFT),
    ("biji-character", extended_object(200, BIJI_CHARACTER), BIJI_CHARACTER, BIJI),
)


class Drafts(Case):
    def test_streams_built_without_emskit_are_found_listed_and_drawn(self):
        for kind, header, data, options in CARRIED:
            with self.subTest(kind):
                pdu = deliver("ab", header)
                (item,) = self.received(pdu, "--extract", "out", *options)["objects"]
                self.assertHas(item, {"kind": kind, "position": 1, "data": data})
                self.assertRegex(self.read(item["file"]).decode(), OUTLINE)
                self.assertRegex(self.emskit("inspect", pdu, *options), "polyline|curve")

    def test_inspect_lists_the_elements_of_a_wvg_inside_a_pdu(self):
        self.assertEqual(self.emskit("inspect", deliver("ab", element(0x19, "01" + WVG_GLYPH))).count("polyline  "), 3)

    def test_without_the_profile_the_text_survives_and_the_drawing_gets_a_hint(self):
        for kind, header, _, _ in CARRIED[:2]:
            pdu = deliver("ab", header)
            for words in (("decode", "--extract", "out"), ("inspect",)):
                with self.subTest(kind, command=words[0]):
                    printed = self.emskit(*words, stdin=pdu, status=(0, 1))
                    self.assertRegex(printed, r"a(\[.*\])?b")
                    self.assertIn("draft-2001", printed + self.said)

    def test_a_drawing_is_segmented_reused_and_prompted_like_any_object(self):
        for options in (DRAFT, BIJI):
            attachments = ("--attach", MAP + "@1", "--attach", MAP + "@3", "--outline-strokes", "--prompt")
            message = self.round_trip("x" * 200, *attachments, *options, decode=options)
            first, second = message["objects"]
            self.assertGreater(message["segments"], 1)
            self.assertHas(second, {"data": first["data"], "position": 3, "carrier": "reused"})
            self.assertTrue(first["prompt"])

    def test_several_characters_stand_in_one_text_and_on_the_page(self):
        attachments = [word for position in (0, 2, 4) for word in ("--attach", f"{TICK}@{position}")]
        for options in ((), DRAFT, BIJI):
            with self.subTest(options):
                message = self.round_trip("abcd", "--glyphs", *attachments, *options, decode=("--html", "a.html", *options))
                self.assertEqual((message["segments"], [item["position"] for item in message["objects"]]), (1, [0, 2, 4]))
                images = re.findall(r'<img class="glyph"[^>]*base64,([^"]*)', self.read("a.html").decode())
                self.assertEqual(len(images), 3)
                svg = base64.b64decode(images[0]).decode()
                pen, height = (float(re.search(f' {name}="([0-9.]+)', svg)[1]) for name in ("stroke-width", "height"))
                self.assertGreater(pen / height * TEXT_PIXELS, 1)

    def test_a_segment_budget_holds_in_every_pen_format(self):
        for options in (DRAFT, BIJI, ("--glyphs", *DRAFT), ("--glyphs", *BIJI)):
            with self.subTest(options):
                pdus = self.emskit("encode", "x" * 90, *SENDER, "--attach", MAP, "--max-segments", 1, *options)
                self.assertEqual(len(pdus.splitlines()), 1)

    def test_each_format_converts_to_each_other(self):
        names = ("wvg", "wvg-glyph", "line-drawing", "line-glyph", "biji-drawing", "biji-character", "cvg")
        for source in names:
            self.emskit("convert", TICK, "a.bin", "--to", source)
            for target in names:
                with self.subTest(source=source, target=target):
                    self.emskit("convert", "a.bin", "b.bin", "--from", source, "--to", target)
                    svg = self.emskit("convert", "b.bin", "--from", target, "--to", "svg")
                    self.assertEqual(len(re.findall(OUTLINE, svg)), 1)

    def test_a_glyph_that_must_shrink_to_fit_its_segment_says_so(self):
        strokes = "".join(f"M{4 + at % 9 * 10 + at * 7 % 4} {4 + at // 9 * 10 + at * 5 % 3}l{at % 5 + 2} {at % 3 * 3}" for at in range(81))
        busy = self.file("busy.svg", f'<svg viewBox="0 0 100 100"><path d="{strokes}" stroke="#000"/></svg>')
        self.assertEqual(len(self.emskit("encode", *SENDER, "--attach", busy, "--glyphs", *DRAFT).split()), 1)
        self.assertIn("were left out", self.said)

    def test_what_a_format_cannot_show_is_named(self):
        for body, says in (
            ('<circle cx="50" cy="50" r="40" fill="#f4f4f4"/>', "became white"),
            ('<path d="M0 50H100" stroke="#000" stroke-width="60" stroke-dasharray=".3"/>', "looks different"),
        ):
            self.emskit("convert", self.file("a.svg", f'<svg viewBox="0 0 100 100">{body}</svg>'), "a.bin", "--to", "line-drawing")
            self.assertIn(says, self.said)
        pages = harness.SOURCE / "test/codec/wvg/vectors/flat-frames.wvg"
        self.emskit("convert", pages, "a.png")
        self.assertIn("only the first", self.said)
        self.emskit("convert", pages, "a.png", "--frame", 0)
        self.assertEqual(self.said, "")


@harness.needs_corpus
class Corpus(Case):
    def test_a_handwritten_character_takes_at_most_66_bytes_in_the_median(self):
        files = sorted((harness.CORPUS / "svg/strokes").glob("*.svg"))
        for kind in ("wvg-glyph", "line-glyph", "biji-character"):
            sizes = []
            for file in files:
                unnumbered = re.sub(rb"(?s)<text\b.*?</text>", b"", file.read_bytes())
                self.emskit("convert", self.file("a.svg", unnumbered), "a.bin", "--to", kind)
                sizes.append(len(self.read("a.bin")))
            self.assertLessEqual(statistics.median(sizes), 66, kind)

    @harness.needs_program("rsvg-convert")
    def test_a_sample_of_the_icons_looks_the_same(self):
        for file in sorted((harness.CORPUS / "svg/icons").glob("*.svg"))[3::10]:
            for kind in ("line-drawing", "biji-drawing"):
                self.emskit("convert", file, "a.bin", "--to", kind)
                self.emskit("convert", "a.bin", "a.svg", "--from", kind)
                score = subprocess.check_output([SCORER, "--pixels=96", file, self.folder / "a.svg"])
                self.assertGreaterEqual(float(score), 0.9, f"{file.name} as {kind}")


harness.main()
