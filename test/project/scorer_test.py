"""The scorer behind the manual's likeness figures must tell the same picture from a damaged one."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import harness

SCORER = harness.SOURCE / "test/bench/figures/likeness.py"
SAME = 0.9
FIELD = '<rect x="5" y="5" width="90" height="90" fill="#2a6"/>'
RING = '<circle cx="30" cy="35" r="18" fill="none" stroke="#000" stroke-width="6"/>'
ZIGZAG = '<path d="M15 80l18-15 18 15 18-15 18 15" fill="none" stroke="#fff" stroke-width="6"/>'
PICTURE = FIELD + RING + ZIGZAG


@harness.needs_program("rsvg-convert")
class Scorer(unittest.TestCase):
    def score(self, body):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        files = [folder / "original.svg", folder / "copy.svg"]
        for file, shapes in zip(files, (PICTURE, body)):
            file.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{shapes}</svg>')
        return float(subprocess.check_output([SCORER, *files]))

    def test_the_same_picture_scores_one_and_a_blank_next_to_nothing(self):
        self.assertEqual(self.score(PICTURE), 1)
        self.assertLess(self.score(""), 0.1)

    def test_a_shift_of_half_a_pixel_passes(self):
        self.assertGreater(self.score(f'<g transform="translate(.2 .2)">{PICTURE}</g>'), SAME)

    def test_damage_that_anyone_would_see_fails(self):
        for damage, body in {
            "a lost shape": FIELD + RING,
            "a wrong colour": PICTURE.replace("#2a6", "#26a"),
            "strokes of half the width": PICTURE.replace('width="6"', 'width="3"'),
            "a moved shape": PICTURE.replace('cx="30"', 'cx="60"'),
        }.items():
            with self.subTest(damage):
                self.assertLess(self.score(body), SAME)


harness.main()
