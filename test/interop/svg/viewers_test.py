"""Chromium and librsvg see the same picture in an SVG file and in what we make of it."""

import functools
import html
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import browser
import drawings
import harness

SIDE = 100
VISIBLE_DIFFERENCE = 64  # of a channel
FAINT_DIFFERENCE = 24
ROUNDED_EDGE = 128  # what moving an edge by half a pixel does to a channel
MOST_UNLIKE_PIXELS = 20
MOMENTS = (0.5, 1.7, 2.9)
SHOW_FRAMES = """<script>onload = () => {
    for (const frame of document.querySelectorAll("iframe")) {
        const svg = new DOMParser().parseFromString(frame.dataset.svg, "image/svg+xml").documentElement;
        frame.contentDocument.body.style = "margin:0;overflow:hidden";
        frame.contentDocument.body.append(svg);
        svg.style.width = svg.style.height = frame.width + "px";
        svg.pauseAnimations();
        svg.setCurrentTime(frame.dataset.moment);
    }
}</script>"""


def run(command, data):
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def tool(data, *arguments):
    return run([os.environ["EMSKIT_SVG_TOOL"], *map(str, arguments)], data)


def through(codec, svg, *options):
    """The SVG that the command makes of what it makes of an SVG file."""
    convert = [os.environ["EMSKIT"], "convert", "-", "-"]
    stream = run([*convert, "--from", "svg", "--to", codec, *options], svg)
    return run([*convert, "--from", codec, "--to", "svg"], stream)


def drawing_tree(node):
    """The names and nesting of SVG's own elements, less those that hold styles, metadata or the address of a font."""
    namespace, _, name = node.tag.rpartition("}")
    if not namespace.endswith("/svg") or name in ("style", "metadata", "font-face-src"):
        return ""
    return f"{name}({''.join(map(drawing_tree, node))})"


def corpus_files(folder, pattern="*.svg"):
    return {path.name: path.read_bytes() for path in sorted((harness.CORPUS / "svg" / folder).glob(pattern))}


def whole(content):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f'<svg {namespaces} width="{SIDE}" height="{SIDE}" viewBox="0 0 100 100">{content}</svg>'.encode()


def unlike_pixels(a, b, difference=VISIBLE_DIFFERENCE):
    assert len(a) == len(b) == SIDE * SIDE * 4
    return len({at // 4 for at, (p, q) in enumerate(zip(a, b)) if p != q and abs(p - q) > difference})


def in_chromium(shots):
    """The RGBA octets of each (SVG, moment), from one screenshot. Frames keep their styles and identifiers apart."""
    columns = 12
    frames = [
        f'<iframe data-moment="{moment}" data-svg="{html.escape(svg.decode())}" srcdoc=""'
        f' style="position:absolute;border:0;left:{i % columns * SIDE}px;top:{i // columns * SIDE}px"'
        f' width="{SIDE}" height="{SIDE}"></iframe>'
        for i, (svg, moment) in enumerate(shots)
    ]
    with tempfile.TemporaryDirectory() as folder:
        page, png = Path(folder, "page.html"), Path(folder, "page.png")
        page.write_text("<!doctype html>" + SHOW_FRAMES + "".join(frames))
        browser.screenshot(page, png, columns * SIDE, (len(shots) // columns + 1) * SIDE)
        pixels = tool(png.read_bytes(), "unpack")

    def cell(i):
        starts = ((((i // columns * SIDE + y) * columns) + i % columns) * SIDE * 4 for y in range(SIDE))
        return b"".join(pixels[start : start + SIDE * 4] for start in starts)

    return [cell(i) for i in range(len(shots))]


@functools.cache
def in_librsvg(svg):
    return tool(run(["rsvg-convert", "-b", "white", "-w", str(SIDE), "-h", str(SIDE)], svg), "unpack")


class Viewers(unittest.TestCase):
    def compare_in_chromium(self, contents, moments):
        """Check our SVG and our own raster against the original, and return how the original looked."""
        cases = [(name, whole(content), moment) for name, content in contents.items() for moment in moments]
        originals = [(svg, moment) for _, svg, moment in cases]
        seen = in_chromium(originals + [(tool(svg, "rewrite"), moment) for svg, moment in originals])
        for (name, svg, moment), original, rewritten in zip(cases, seen, seen[len(cases) :]):
            with self.subTest(name, moment=moment):
                self.assertLessEqual(unlike_pixels(original, rewritten), MOST_UNLIKE_PIXELS)
                self.assertLessEqual(unlike_pixels(original, tool(svg, "draw", SIDE, moment)), MOST_UNLIKE_PIXELS)
        return {(name, moment): picture for (name, _, moment), picture in zip(cases, seen)}

    @browser.needs_chromium
    def test_still_features_look_the_same_in_chromium(self):
        seen = self.compare_in_chromium(drawings.STILL, [0])
        self.assertEqual(len(set(seen.values())), len(drawings.STILL), "some drawings were not shown")

    @browser.needs_chromium
    def test_animations_play_the_same_in_chromium(self):
        seen = self.compare_in_chromium(drawings.ANIMATED, MOMENTS)
        for name in drawings.ANIMATED:
            with self.subTest(name):
                self.assertGreater(unlike_pixels(seen[name, MOMENTS[0]], seen[name, MOMENTS[1]]), MOST_UNLIKE_PIXELS)

    @harness.needs_program("rsvg-convert")
    def test_the_bands_of_a_gradient_differ_only_along_the_outline(self):
        for name, content in drawings.GRADIENTS.items():
            with self.subTest(name):
                ours = in_librsvg(tool(whole(content), "rewrite"))
                self.assertLessEqual(unlike_pixels(in_librsvg(whole(content)), ours, FAINT_DIFFERENCE), 4 * SIDE)

    @harness.needs_program("rsvg-convert")
    def test_a_viewer_without_animation_shows_the_first_moment(self):
        for name, content in drawings.ANIMATED.items():
            with self.subTest(name):
                still = in_librsvg(tool(whole(content), "rewrite"))
                self.assertLessEqual(unlike_pixels(still, tool(whole(content), "draw", SIDE, 0)), MOST_UNLIKE_PIXELS)

    @harness.needs_corpus
    @harness.needs_program("rsvg-convert")
    def test_real_files_look_the_same_in_librsvg(self):
        for folder in ("icons", "emoji", "editors"):
            for name, svg in corpus_files(folder).items():
                with self.subTest(name):
                    self.assertLessEqual(unlike_pixels(in_librsvg(svg), in_librsvg(tool(svg, "rewrite"))), 2)


@unittest.skipUnless(os.environ.get("EMSKIT"), "the command is not built")
class Codecs(unittest.TestCase):
    def assert_play_alike(self, files, codec, moments, most_unlike):
        """Each file moves between the moments, and at each looks the same after a trip through the codec."""
        made = {name: through(codec, svg) for name, svg in files.items()}
        shots = [(svg, moment) for name in files for svg in (files[name], made[name]) for moment in moments]
        seen = iter(in_chromium(shots))
        for name in files:
            before, after = ([next(seen) for _ in moments] for _ in range(2))
            with self.subTest(name):
                self.assertGreater(unlike_pixels(after[0], after[1], FAINT_DIFFERENCE), MOST_UNLIKE_PIXELS)
                for original, copy in zip(before, after):
                    self.assertLessEqual(unlike_pixels(original, copy, ROUNDED_EDGE), most_unlike)

    @harness.needs_program("rsvg-convert")
    def test_anchored_text_keeps_its_place_through_wvg(self):
        def ink_box(svg):
            pixels = in_librsvg(svg)
            inked = [divmod(at, SIDE) for at in range(SIDE * SIDE) if pixels[4 * at] < 160]
            return [extreme(each) for each in zip(*inked) for extreme in (min, max)]

        for attributes, words in (
            ('text-anchor="middle"', "Little illicit fill"),
            ('text-anchor="end"', "WOMAN"),
            ('text-anchor="middle" transform="rotate(-90 50 50)"', "Voltage (mV)"),
            ('text-anchor="middle"', "مرحبا بكم"),
        ):
            svg = whole(f'<text x="50" y="50" font-family="DejaVu Sans" font-size="11" {attributes}>{words}</text>')
            with self.subTest(words):
                for before, after in zip(ink_box(svg), ink_box(through("wvg", svg)), strict=True):
                    self.assertAlmostEqual(before, after, delta=2)

    @browser.needs_chromium
    def test_animations_play_in_chromium_after_wvg(self):
        files = {name: whole(drawings.ANIMATED[name]) for name in drawings.ANIMATED_IN_WVG}
        self.assert_play_alike(files, "wvg", MOMENTS[:2], most_unlike=120)

    @browser.needs_chromium
    def test_animations_play_in_chromium_after_cvg(self):
        files = {name: whole(content) for name, content in drawings.ANIMATED.items()}
        self.assert_play_alike(files, "cvg", MOMENTS[:2], MOST_UNLIKE_PIXELS)

    @browser.needs_chromium
    @harness.needs_corpus
    def test_real_animations_play_in_chromium_after_cvg(self):
        self.assert_play_alike(corpus_files("w3c", "animate-*.svg"), "cvg", (0.5, 3.5), MOST_UNLIKE_PIXELS)

    @harness.needs_corpus
    @harness.needs_program("rsvg-convert")
    def test_real_files_keep_their_tree_and_their_look_through_cvg(self):
        for folder in ("icons", "emoji", "strokes", "editors", "w3c"):
            for name, svg in corpus_files(folder).items():
                with self.subTest(name):
                    copy = through("cvg", svg)
                    self.assertEqual(*(drawing_tree(ElementTree.fromstring(each)) for each in (svg, copy)))
                    self.assertLessEqual(unlike_pixels(in_librsvg(svg), in_librsvg(copy), ROUNDED_EDGE), 2)

    @harness.needs_corpus
    def test_each_w3c_file_becomes_wvg_and_a_lost_font_is_named(self):
        for name, svg in corpus_files("w3c").items():
            with self.subTest(name):
                command = [os.environ["EMSKIT"], "convert", "-", "-", "--from", "svg", "--to", "wvg"]
                done = subprocess.run(command, input=svg, capture_output=True, check=True)
                self.assertTrue(done.stdout)
                self.assertEqual(b"<font" in svg, b"a font that the file brings" in done.stderr)


if __name__ == "__main__":
    harness.main()
