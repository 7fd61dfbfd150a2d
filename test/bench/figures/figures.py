#!/usr/bin/python3
"""Measure the manual's tables of sizes and likeness again, and fail if a row differs from the manual's."""

import argparse
import json
import statistics
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from drawings import Measurement, Method, count_same, draw_sheet, measure_folder, median_size, summary

DOCS = Path(__file__).resolve().parents[3] / "docs"
TITLES = {
    "icons": "Icons",
    "emoji": "Emoji",
    "flags": "Flags",
    "logos": "Logos",
    "shaded-emoji": "Shaded emoji",
    "handwriting": "Handwriting",
}
SMALL_SCREEN_PIXELS = 96  # Line Drawing and Biji have too coarse a grid for more

Row = tuple[str | int, ...]


@dataclass
class Tables:
    """Each public method gives the rows of one table."""

    emskit: str
    corpus: Path
    sheets: Path

    def _measure(self, name: str, method: Method) -> list[Measurement]:
        results = measure_folder(self.corpus / name, method)
        sheet = "-".join([name, "sent" if method.beside else method.format, *(option.strip("-") for option in method.options)])
        draw_sheet(results, self.sheets / f"{sheet}.png")
        print(f"{sheet}: {summary(results)}", file=sys.stderr)
        return results

    def sent(self) -> Iterator[Row]:
        for name in ("icons", "emoji", "flags", "logos", "shaded-emoji"):
            results = self._measure(name, Method(self.emskit, beside="Hello there"))
            segments = statistics.mean(each.segments for each in results)
            yield TITLES[name], share_same(results), f"{segments:.1f}", f"{median_size(results):g}"

    def smallest(self) -> Iterator[Row]:
        compressed = json.loads((self.corpus / "svgo-brotli.json").read_text())
        for name in ("icons", "emoji"):
            results = self._measure(name, Method(self.emskit))
            ours, theirs = median_size(results), statistics.median(compressed[name])
            yield TITLES[name], share_same(results), f"{ours:g}", f"{theirs:g}", f"{theirs / ours:.1f} times"

    def formats(self) -> Iterator[Row]:
        small = [Method(self.emskit, format, pixels=SMALL_SCREEN_PIXELS) for format in ("line-drawing", "biji-drawing")]
        cvg = Method(self.emskit, "cvg")
        glyphs = [Method(self.emskit, format) for format in ("wvg-glyph", "line-glyph", "biji-character")]
        pens = Method(self.emskit, options=("--pen-strokes",))
        for name, methods in (("icons", [pens, *small, cvg]), ("emoji", [*small, cvg]), ("handwriting", [*glyphs, cvg])):
            for method in methods:
                results = self._measure(name, method)
                # These keep a stroke's path but not its width, which the score would count against them.
                same = "Not scored" if method is pens or method in glyphs else share_same(results)
                label = " ".join(f"`{word}`" for word in (method.format, *method.options))
                yield TITLES[name], label, same, f"{median_size(results):g}", max(each.size for each in results)


def share_same(results: list[Measurement]) -> str:
    return f"{count_same(results)} of {len(results)}"


def main() -> int:
    names = ["sent", "smallest", "formats"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("emskit", help="the command to measure")
    parser.add_argument("corpus", type=Path, help="the folder that `./dev corpus` fills")
    parser.add_argument("sheets", type=Path, help="a folder for the contact sheets")
    parser.add_argument("table", nargs="?", choices=names, help="by default, all")
    options = parser.parse_args()

    manual = {line for page in DOCS.rglob("*.md") for line in page.read_text().splitlines()}
    tables = Tables(options.emskit, options.corpus, options.sheets)
    status = 0
    for name in [options.table] if options.table else names:
        rows = ["| " + " | ".join(map(str, row)) + " |" for row in getattr(tables, name)()]
        print(f"\nThe table '{name}':")
        for row in rows:
            print(row if row in manual else f"{row}    <- the manual differs")
            status |= row not in manual
    print(f"\nThe contact sheets are in {options.sheets}.")
    return status


if __name__ == "__main__":
    sys.exit(main())
