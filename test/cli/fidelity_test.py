"""Drawings arrive as they were sent. librsvg draws both ends, and zbar scans the codes.

The files in drawings/ were written by a language model; the two codes hold made-up data, through qrencode and zint.
"""

import subprocess

import harness
from command import SENDER, Case
from harness import CORPUS, SOURCE

FILES = SOURCE / "test/cli/drawings"
SIDE = 400


class Picture:
    """An SVG file on white, 400 pixels wide."""

    def __init__(self, path):
        png = subprocess.run(["rsvg-convert", "-w", str(SIDE), "-b", "white", path], check=True, capture_output=True).stdout
        self.levels = subprocess.run(["convert", "-", "-depth", "8", "rgb:-"], input=png, check=True, capture_output=True).stdout
        self.height = len(self.levels) // 3 // SIDE

    def mean(self, left=0, top=0, right=SIDE, bottom=None):
        """The mean colour of a box of pixels."""
        rows = [self.levels[(y * SIDE + left) * 3 : (y * SIDE + right) * 3] for y in range(top, bottom or self.height)]
        box = b"".join(rows)
        return [sum(box[channel::3]) / (len(box) / 3) for channel in range(3)]

    def ink(self, *box):
        return 255 - sum(self.mean(*box)) / 3

    def share_unlike(self, other):
        """Of the ink in this picture, the share that is far off in the other."""
        pairs = list(zip(self.levels, other.levels))
        return sum(abs(one - two) > 128 for one, two in pairs) / sum(one < 128 for one, _ in pairs)


@harness.needs_program("convert")
@harness.needs_program("rsvg-convert")
class Arrival(Case):
    def send(self, path, *options):
        """The file that arrives. What the sender said is in `self.warned`, and the count in `self.segments`."""
        pdus = self.emskit("encode", "Hello there", *SENDER, "--attach", path, *options)
        self.warned = self.said
        message = self.received(pdus, "--extract", "out")
        self.segments = message["segments"]
        self.size = len(message["objects"][0]["data"]) // 2
        return self.folder / message["objects"][0]["file"]

    def both(self, name, *options):
        return Picture(FILES / name), Picture(self.send(FILES / name, *options))


class Faults(Arrival):
    def test_a_wave_is_smooth_in_the_one_segment_that_it_pays_for(self):
        sent, got = self.both("spare-wave.svg")
        self.assertEqual(self.segments, 1)
        self.assertLess(sent.share_unlike(got), 0.1)

    def test_thick_strokes_keep_their_weight_unless_pens_are_asked_for(self):
        sent, got = self.both("weight-cup.svg")
        self.assertEqual(self.segments, 1)
        self.assertAlmostEqual(got.ink() / sent.ink(), 1, delta=0.03)
        self.assertRegex(self.warned, r"\d+ bytes")
        self.assertNotIn("warning", self.warned)
        self.assertLess(Picture(self.send(FILES / "weight-cup.svg", "--pen-strokes")).ink() / sent.ink(), 0.6)
        self.assertIn("thinner", self.warned)

    def test_hairlines_neither_swell_nor_swallow_arrowheads(self):
        sent, got = self.both("hairline-flowchart.svg")
        line, arrowhead = (190, 100, 210, 200), (198, 235, 202, 239)
        self.assertAlmostEqual(got.ink(*line) / sent.ink(*line), 1, delta=0.3)
        self.assertGreater(got.ink(*arrowhead), 0.7 * sent.ink(*arrowhead))

    def test_a_thin_axis_stays_at_any_budget(self):
        sides = ((46, 60, 54, 240), (356, 60, 364, 240), (60, 32, 340, 40), (52, 263, 62, 271))
        for options in ((), ("--max-segments", 1), ("--max-segments", 8)):
            sent, got = self.both("lost-axis-bars.svg", *options)
            for side in sides:
                self.assertAlmostEqual(got.ink(*side) / sent.ink(*side), 1, delta=0.35, msg=side)

    def test_an_animation_that_costs_too_much_stands_still_with_a_warning(self):
        for options, most in (((), 8), (("--max-segments", 2), 2)):
            sent, got = self.both("cost-spinner.svg", *options)
            self.assertLessEqual(self.segments, most)
            self.assertIn("animation", self.warned)
            self.assertGreater(got.ink(), 0.8 * sent.ink())

    @harness.needs_corpus
    def test_small_lettering_is_readable(self):
        path = CORPUS / "pictures/faults/spare-lettering.svg"
        self.assertLess(Picture(path).share_unlike(Picture(self.send(path))), 0.2)


@harness.too_slow_when_sanitized
class Crowds(Arrival):
    def test_cells_with_white_borders_keep_their_colour_and_more_is_never_worse(self):
        misses = []
        for segments in (3, 8):
            sent, got = self.both("hairline-map.svg", "--max-segments", segments)
            middle = (150, 100, 250, 140)
            for wanted, found in zip(sent.mean(*middle), got.mean(*middle)):
                self.assertAlmostEqual(found, wanted, delta=40)
            misses.append(sum(abs(one - two) for one, two in zip(sent.levels, got.levels)))
        self.assertLessEqual(misses[1], misses[0])

    def test_a_dense_scatter_keeps_its_dense_part(self):
        sent, got = self.both("slow-confetti.svg")
        self.assertLessEqual(self.segments, 8)
        self.assertGreater(got.ink(170, 170, 230, 230), 0.6 * sent.ink(170, 170, 230, 230))
        self.assertRegex(self.warned, "warning.*--max-segments")

    def test_a_mesh_of_rings_has_no_hole(self):
        sent, got = self.both("slow-rings.svg", "--max-segments", 4)
        for box in ((x, y, x + 50, y + 50) for x in range(50, 350, 50) for y in range(50, 350, 50)):
            self.assertGreater(got.ink(*box), 0.5 * sent.ink(*box), box)

    def test_a_stated_error_covers_what_was_left_out(self):
        dots = "".join(f'<circle cx="{x}" cy="{y}" r="2"/>' for x, y in ((90, 8), (93, 51), (71, 95), (8, 88)))
        self.file("a.svg", f'<svg viewBox="0 0 100 100"><circle cx="25" cy="25" r="22"/>{dots}</svg>')
        self.emskit("convert", "a.svg", "a.wvg", "--max-bytes", 11)
        self.assertIn("left out", self.said)
        self.assertGreater(float(self.said.split("error at most ")[1].split("%")[0]), 40)


@harness.needs_program("zbarimg")
class Codes(Arrival):
    def scanned(self, path):
        subprocess.run(["rsvg-convert", "-w800", "-bwhite", "-o", "code.png", path], cwd=self.folder, check=True)
        return subprocess.run(["zbarimg", "-q", "--nodbus", "code.png"], cwd=self.folder, check=True, capture_output=True).stdout

    def test_codes_scan_as_they_arrive(self):
        for name in ("code-qr.svg", "code-ean13.svg"):
            self.assertEqual(self.scanned(self.send(FILES / name)), self.scanned(FILES / name))
            self.assertLessEqual(self.segments, 4)

    def test_a_code_that_a_budget_spoils_is_warned_of(self):
        self.send(FILES / "code-qr.svg", "--max-segments", 1)
        self.assertIn("may not scan", self.warned)

    @harness.needs_corpus
    @harness.too_slow_when_sanitized
    def test_every_code_of_the_corpus_scans(self):
        for path in sorted((CORPUS / "pictures/codes").glob("*.svg")):
            with self.subTest(path.name):
                self.assertEqual(self.scanned(self.send(path)), self.scanned(path))


harness.main()
