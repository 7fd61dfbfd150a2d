"""Installs the npm package of `./dev web` in an empty folder, and uses it there."""

import json
import shutil
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path

import harness
import pages
from same_as_command import EXAMPLES, SameAsCommand

TOOLS = harness.SOURCE / "src/bindings/web/node_modules"
HERE = Path(__file__).resolve().parent


class NpmPackage(SameAsCommand, unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (package,) = (harness.SOURCE / "build").glob("emskit-*.tgz")
        (cls.folder / "package.json").write_text('{"type": "module"}')
        cls.printed_by("npm", "install", "--offline", "--no-audit", "--no-fund", package)
        (cls.folder / "node_modules/smpp").symlink_to(TOOLS / "smpp")
        shutil.copytree(EXAMPLES, cls.folder, dirs_exist_ok=True)
        shutil.copytree(HERE / "npm", cls.folder, dirs_exist_ok=True)

    @classmethod
    def printed_by(cls, *words, given=""):
        done = subprocess.run(words, cwd=cls.folder, input=given, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def answers(self, jobs):
        return json.loads(self.printed_by("node", "answers.mjs", given=json.dumps(jobs)))

    def test_the_example_sends_and_receives_a_drawing(self):
        self.assertRegex(self.printed_by("node", "meet_here.mjs"), "Meet here (.*\n)?<svg")

    def test_the_manual_shows_the_examples(self):
        examples = "".join(path.read_text() for path in EXAMPLES.glob("*.mjs"))
        for _, block in pages.blocks(harness.SOURCE / "docs/reference/web.md", "js"):
            self.assertIn(textwrap.dedent(block), examples)

    def test_the_rest_of_the_interface(self):
        self.assertIn("# fail 0", self.printed_by("node", "--test-reporter=tap", "interface.mjs"))

    def test_a_typed_program_is_checked_and_bundled_for_a_browser(self):
        program = """import { load } from "emskit";
            const emskit = await load();
            const segments: number = emskit.count("Hi").segments;
            // @ts-expect-error: the recipient is missing
            export const wrong = () => emskit.submit("Hi", {});
            console.log(segments);"""
        (self.folder / "typed.ts").write_text(program)
        self.printed_by(TOOLS / ".bin/tsc", "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "typed.ts")
        self.printed_by(TOOLS / ".bin/esbuild", "--bundle", "--format=esm", "--platform=browser", "--outfile=bundled.js", "typed.ts")
        self.assertEqual(self.printed_by("node", "bundled.js"), "1\n")


harness.main()
