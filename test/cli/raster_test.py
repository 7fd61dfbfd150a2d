"""Rasters into messages. ImageMagick makes and reads the pictures, librsvg draws the traces, and zbar scans the codes.

The files in rasters/ were made by a language model, with ImageMagick and zint.
"""

import struct
import subprocess

import harness
from command import SENDER, Case
from harness import CORPUS, SOURCE

FILES = SOURCE / "test/cli/rasters"
WHITE, BLACK, RED, LIME, BLUE = "ffffff", "000000", "ff0000", "00ff00", "0000ff"


class Rasters(Case):
    def magick(self, *words):
        return subprocess.run(["convert", *words], cwd=self.folder, check=True, stdout=subprocess.PIPE).stdout

    def colors(self, name, *steps):
        """The pixels on white, in hex."""
        if str(name).endswith(".svg"):
            subprocess.run(["rsvg-convert", "-w400", "-o", "drawn.png", name], cwd=self.folder, check=True)
            name = "drawn.png"
        pixels = self.magick(name, "-background", "white", "-alpha", "remove", *steps, "-depth", "8", "rgb:-")
        return [pixels[at : at + 3].hex() for at in range(0, len(pixels), 3)]

    def send(self, name, *options):
        """The object as it arrives, with the message's count of segments. The sender's warnings are in `self.warned`."""
        pdus = self.emskit("encode", "Hello there", *SENDER, "--attach", name, *options)
        self.warned = self.said
        message = self.received(pdus, "--extract", "out")
        return message["objects"][0] | {"segments": message["segments"]}

    def assertClose(self, found, expected, within):
        """Channel by channel, on average."""
        one, other = (bytes.fromhex("".join(colors)) for colors in (found, expected))
        self.assertLessEqual(sum(abs(a - b) for a, b in zip(one, other, strict=True)) / len(one), within)

    def quarters(self, name, *options):
        """Red and lime above blue and white, twice as wide as it is tall."""
        row = lambda left, right: ("(", "-size", "32x16", f"xc:#{left}", f"xc:#{right}", "+append", ")")
        self.magick(*row(RED, LIME), *row(BLUE, WHITE), "-append", *options, name)
        return name.split(":")[-1]


@harness.needs_program("convert")
class Formats(Rasters):
    def test_jpeg_webp_and_bmp_are_read(self):
        for name in ("glow.jpg", "glow.webp", "red.bmp"):
            with self.subTest(name):
                small = ("-scale", "4x4!")
                self.assertClose(self.colors(self.send(FILES / name)["file"], *small), self.colors(FILES / name, *small), 6)

    def test_their_variants_are_read(self):
        for name, *options in (
            ("progressive.jpg", "-interlace", "plane"),
            ("cmyk.jpg", "-colorspace", "cmyk"),
            ("lossless.webp", "-define", "webp:lossless=true"),
            ("bmp3:24.bmp", "-type", "truecolor"),
            ("bmp3:4.bmp", "-type", "palette", "-compress", "none"),
            ("32.bmp", "-type", "truecoloralpha"),
            ("16.bmp", "-type", "truecolor", "-define", "bmp:subtype=RGB565"),
        ):
            with self.subTest(name):
                arrived = self.send(self.quarters(name, *options))["file"]
                self.assertEqual(self.colors(arrived, "-sample", "2x2!"), [RED, LIME, BLUE, WHITE])

    def test_a_jpeg_is_turned_as_its_exif_says(self):
        plain = self.read(self.quarters("plain.jpg"))
        for value in range(1, 9):
            order, mark = (">", b"MM") if value % 2 else ("<", b"II")
            exif = b"Exif\0\0" + mark + struct.pack(order + "HIHHHIHHI", 42, 8, 1, 0x0112, 3, 1, value, 0, 0)
            name = self.file("turned.jpg", plain[:2] + b"\xff\xe1" + struct.pack(">H", len(exif) + 2) + exif + plain[2:])
            item = self.send(name)
            self.assertEqual((item["width"], item["height"]), (64, 32) if value <= 4 else (32, 64))
            corners = ("-sample", "2x2!")
            self.assertClose(self.colors(item["file"], *corners), self.colors(name, "-auto-orient", *corners), 3)

    def test_an_animated_webp_keeps_its_frames(self):
        self.magick("-delay", "30", "-size", "8x8", "xc:black", "xc:red", "-define", "webp:lossless=true", "a.webp")
        self.assertEqual(self.colors(self.send("a.webp")["file"], "-coalesce"), [BLACK] * 64 + [RED] * 64)

    def test_what_is_not_read_is_named(self):
        for says, contents in (("PDF", b"%PDF-1.4\n"), ("HEIC", b"\0\0\0\x18ftypheic\0\0\0\0"), ("TIFF", b"II*\0\x08\0\0\0")):
            self.refused("encode", *SENDER, "--attach", self.file("upload", contents), says=f"{says} is not read; save it as")
        self.refused("convert", self.file("a.pdf", b"%PDF-1.4\n"), "a.wvg", says="PDF is not read")
        self.refused("encode", *SENDER, "--attach", self.file("a.jpg", "words"), says="not a PNG, GIF, JPEG")
        self.refused("encode", *SENDER, "--attach", self.quarters("bmp3:rle.bmp", "-type", "palette", "-compress", "rle"), says="compressed BMP")

    def test_a_cut_or_huge_file_is_refused(self):
        for name in ("glow.jpg", "glow.webp", "red.bmp"):
            whole = (FILES / name).read_bytes()
            self.refused("encode", *SENDER, "--attach", self.file(name, whole[:-30]), says="too soon|cut short")
            self.refused("encode", *SENDER, "--attach", FILES / name, "--limit", "max_pixels=255", says="max_pixels")

    def test_a_jpeg_of_endless_scans_is_refused(self):
        whole = self.read(self.quarters("a.jpg", "-interlace", "plane"))
        last_scan = whole[whole.rindex(b"\xff\xda") : -2]
        self.refused("encode", *SENDER, "--attach", self.file("a.jpg", whole[:-2] + last_scan * 200 + whole[-2:]), says="scans")


@harness.needs_program("convert")
class Pictures(Rasters):
    def test_flat_art_is_clean_in_colour_and_cheap_at_any_size(self):
        self.magick(FILES / "flat-255.png", "-resize", "256x", "wider.png")
        for name in (FILES / "flat-255.png", "wider.png"):
            item = self.send(name)
            self.assertLessEqual(item["segments"], 4)
            self.assertIn("--trace", self.warned)
            colors = self.colors(item["file"])
            self.assertEqual(set(colors), {RED, WHITE})
            changes = sum(one != other for one, other in zip(colors, colors[1:]))
            self.assertLessEqual(changes, 2 * item["height"], "a disc has two edges in a row")

    def test_paper_becomes_white(self):
        item = self.send(FILES / "ink-on-paper.png")
        colors = self.colors(item["file"])
        self.assertEqual(set(colors), {BLACK, WHITE})
        original = self.colors(FILES / "ink-on-paper.png", "-threshold", "50%")
        self.assertAlmostEqual(colors.count(BLACK) / len(colors), original.count(BLACK) / len(original), delta=0.01)
        self.assertLessEqual(item["segments"], 8)

    def test_only_what_ems_holds_exactly_passes_8_segments(self):
        self.magick("-seed", "1", "-size", "120x100", "plasma:", "photo.png")
        self.assertLessEqual(self.send("photo.png")["segments"], 8)
        self.assertNotIn("--trace", self.warned)
        self.magick("photo.png", "-seed", "1", "+noise", "random", "-colorspace", "gray", "-threshold", "50%", "exact.png")
        item = self.send("exact.png")
        self.assertGreater(item["segments"], 8)
        self.assertEqual(self.colors(item["file"]), self.colors("exact.png"))

    def test_a_larger_budget_gives_a_larger_picture_and_counts_compression(self):
        widths = [self.send(FILES / "flat-255.png", "--max-segments", count)["width"] for count in (1, 2, 4)]
        self.assertEqual(widths, sorted(set(widths)))
        self.assertLess(self.send(FILES / "flat-255.png", "--max-segments", 4, "--compress", "never")["width"], widths[-1] / 2)

    def test_a_basic_picture_has_at_most_128_octets(self):
        for size in ("8x130", "24x43", "16x66", "40x26", "200x200"):
            self.magick("-size", size, "pattern:hexagons", "-threshold", "50%", "a.png")
            pdus = self.emskit("encode", *SENDER, "--attach", "a.png", "--basic-only")
            sizes = [len(element["data"]) // 2 - 3 for pdu in self.json("inspect", stdin=pdus) for element in pdu["udh"] if element["iei"] == 0x12]
            self.assertLessEqual(max(sizes), 128, size)


@harness.needs_program("convert")
@harness.needs_program("zbarimg")
class Codes(Rasters):
    def scan(self, name):
        return subprocess.run(["zbarimg", "--quiet", "--nodbus", name], cwd=self.folder, check=True, stdout=subprocess.PIPE).stdout

    def test_a_barcode_scans_at_any_size_that_it_came_in(self):
        self.magick(FILES / "code-128.png", "-resize", "163%", "-border", "20", "-quality", "80", "resized.jpg")
        for name in (FILES / "code-128.png", "resized.jpg"):
            item = self.send(name)
            self.assertEqual(self.scan(item["file"]), b"CODE-128:PARCEL-0012345678\n")
            self.assertLessEqual(item["segments"], 4)

    @harness.needs_corpus
    def test_the_codes_of_the_corpus_scan(self):
        names = sorted((CORPUS / "pictures/codes").glob("*.png"))
        self.assertTrue(names)
        for name in names:
            item = self.send(name)
            self.assertEqual(self.scan(item["file"]), self.scan(name))
            # 41 by 41 modules of two pixels each do not compress to 4 segments.
            self.assertLessEqual(item["segments"], 5 if "ticket" in name.name else 4, name)


@harness.needs_program("convert")
@harness.needs_program("rsvg-convert")
class Drawings(Rasters):
    def test_a_traced_raster_arrives_as_a_drawing(self):
        item = self.send(FILES / "flat-255.png", "--trace")
        self.assertEqual((item["kind"], item["segments"]), ("wvg", 1))
        small = ("-scale", "60x40!")
        self.assertClose(self.colors(item["file"], *small), self.colors(FILES / "flat-255.png", *small), 12)

    def test_convert_traces_a_raster(self):
        small = ("-scale", "100x40!")
        self.emskit("convert", FILES / "ink-on-paper.png", "ink.svg")
        self.assertClose(self.colors("ink.svg", *small), self.colors(FILES / "ink-on-paper.png", *small), 2)
        self.emskit("convert", FILES / "flat-255.png", "flat.wvg", "--max-bytes", 40)
        self.assertLessEqual(len(self.read("flat.wvg")), 40)
        self.emskit("convert", FILES / "glow.jpg", "glow.svg")
        self.assertIn("not flat art", self.said)
        self.refused("convert", FILES / "glow.jpg", "glow.png", status=2, says="--trace")

    def test_white_on_transparent_is_warned_of_and_a_background_mends_it(self):
        subprocess.run(["rsvg-convert", "-w96", "-o", "white.png", FILES / "white-icon.svg"], cwd=self.folder, check=True)
        for name, *options in ((FILES / "white-icon.svg",), (FILES / "white-pulse.svg",), ("white.png",), ("white.png", "--trace")):
            with self.subTest(name):
                self.send(name, *options)
                self.assertIn("--background", self.warned)
                colors = self.colors(self.send(name, *options, "--background", "blue")["file"], "-sample", "15x15!")
                self.assertNotIn("--background", self.warned)
                self.assertEqual((colors[0], colors[len(colors) // 2]), (BLUE, WHITE))
        self.refused("encode", *SENDER, "--attach", "white.png", "--background", "bleu", status=2, says="--background.*bleu")

    def test_white_that_is_set_off_is_not_warned_of(self):
        for shapes in ('<circle cx="9" cy="9" r="8"/><circle cx="9" cy="9" r="6" fill="#fff"/>', '<path d="M1 1h16v16H1z" fill="#fff"/><circle cx="9" cy="9" r="4"/>'):
            self.send(self.file("a.svg", f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 18 18">{shapes}</svg>'))
            self.assertNotIn("--background", self.warned)


harness.main()
