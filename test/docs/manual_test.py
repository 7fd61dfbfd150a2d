"""Holds the manual to the product.

An `sh` block must succeed. A `console` block must print what it shows, where a line `...` stands for any lines. Both
run in a copy of docs/examples. A `cpp` block must be lines of a file there, all of which are compiled.
"""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import harness
import pages

EMSKIT = Path(os.environ["EMSKIT"]).resolve()
EXAMPLES = harness.SOURCE / "docs/examples"
INDEX = harness.SOURCE / "docs/README.md"
ENVIRONMENT = os.environ | {"PATH": f"{EMSKIT.parent}:{os.environ['PATH']}"}
RUN_AGAINST_AN_INSTALL = ("install.md", "fuzzing.md")


def printed_by(*words):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def bits_of(hex_digits):
    return "".join(f"{octet:08b}" for octet in bytes.fromhex(hex_digits))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


class Manual(unittest.TestCase):
    def check_console(self, block, folder):
        for command, pattern in pages.console_commands(block):
            if command.startswith("./dev"):
                continue
            _, printed = pages.run(command, folder, ENVIRONMENT)
            self.assertTrue(re.fullmatch(pattern, printed), f"$ {command}\n{printed}")

    def test_commands_do_what_the_pages_say(self):
        for page in pages.PAGES:
            if page.name in RUN_AGAINST_AN_INSTALL:
                continue
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
                for language, block in pages.blocks(page, "sh", "console"):
                    if language == "console":
                        self.check_console(block, folder)
                    else:
                        status, printed = pages.run(pages.without_dev(block), folder, ENVIRONMENT)
                        self.assertEqual(status, 0, block + printed)

    def test_snippets_are_compiled(self):
        compiled = "".join(pages.unindented(path.read_text()) for path in EXAMPLES.rglob("*.cpp"))
        for page in pages.PAGES:
            for _, block in pages.blocks(page, "cpp"):
                with self.subTest(page.name):
                    self.assertTrue(pages.unindented(block) in compiled, block)

    def test_links_lead_somewhere(self):
        for page in pages.PAGES:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
                with self.subTest(page.name, link=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors_of(target))

    def test_the_gallery_is_what_its_command_makes(self):
        made = printed_by(harness.SOURCE / "docs/gallery/make", EMSKIT)
        self.assertTrue(made == (harness.SOURCE / "docs/gallery.svg").read_text(), "run ./dev gallery")

    def test_the_index_lists_every_page(self):
        paths = [page.relative_to(INDEX.parent) for page in pages.MANUAL if page != INDEX]
        self.assertEqual([path for path in paths if f"({path})" not in INDEX.read_text()], [])

    def test_the_readmes_figures_are_those_of_the_pages_that_give_their_methods(self):
        figures = (harness.SOURCE / "README.md").read_text().split("\n## Figures\n")[1].split("\n## ")[0]
        drawings, speed = figures.split("\nThe next table")
        number = r"\d+(?:\.\d+)?(?: of \d+)?"
        for quoted, source in ((drawings, "internals/encoder.md"), (speed, "reference/performance.md")):
            cells = re.findall(rf"\| \**({number})", (INDEX.parent / source).read_text())
            claims = re.findall(rf"\| ({number})", quoted) + re.findall(r"\d+ of \d+", " ".join(quoted.split()))
            self.assertTrue(claims)
            self.assertEqual(set(claims) - set(cells), set(), source)

    def test_the_streams_that_are_taken_apart_are_those_that_are_decoded(self):
        _, wvg, lzss = (INDEX.parent / "internals/bit-by-bit.md").read_text().split("\n## ")
        for section, before_stream in ((wvg, "18:00"), (lzss, "16:00001A")):
            bits = ""
            for offset, field in re.findall(r"^\| (\d+) \| `(.*?)` \|", section, re.M):
                self.assertEqual(int(offset), len(bits), field)
                bits += bits_of(field[2:]) if field.startswith("0x") else field.replace(" ", "")
            (stream,) = re.findall(rf"--element {before_stream}(\w+)", section)
            self.assertEqual(bits, bits_of(stream))

    def test_every_option_is_in_the_manual_and_the_man_page(self):
        manual = "".join(page.read_text() for page in pages.PAGES)
        man_page = printed_by(EMSKIT, "manual", "man").replace("\\-", "-")
        for command in ("encode", "decode", "send", "receive", "inspect", "count", "convert", "vectors"):
            options = set(re.findall(r"--[a-z][a-z-]+", printed_by(EMSKIT, command, "--help")))
            for text in (manual, man_page):
                self.assertEqual(options - set(re.findall(r"--[a-z][a-z-]+", text)), set())

    def test_bash_completes_commands_options_and_choices(self):
        for typed, offered in (("en", "encode"), ("encode --max", "--max-segments"), ("decode --direction m", "mt mo")):
            script = f"""source <(emskit manual bash); COMP_WORDS=(emskit {typed})
                _emskit emskit "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}" """
            self.assertEqual(pages.run(script, EXAMPLES, ENVIRONMENT), (0, offered + "\n"))


harness.main()
