#!/usr/bin/python3
"""Measure what the command makes of folders of SVG files: bytes, CPU time and likeness, with a contact sheet.

    test/bench/figures/drawings.py icons/ emoji/ --emskit build/main/src/cli/emskit --sheets sheets/
    test/bench/figures/drawings.py logos/ --beside 'Hello there'
    test/bench/figures/drawings.py kanji/ --to wvg-glyph
"""

import argparse
import json
import resource
import shlex
import statistics
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw

import likeness

PAIRS_IN_A_ROW = 4
CAPTION_PIXELS = 16


@dataclass(frozen=True)
class Method:
    """How a file is made into a stream and back, and the size at which the two are compared."""

    emskit: str
    format: str = "wvg"
    options: tuple[str, ...] = ()
    beside: str | None = None  # the text to attach the file to; with none, it is converted
    pixels: int = likeness.USUAL_PIXELS


@dataclass
class Measurement:
    name: str
    size: int
    segments: int
    seconds: float
    score: float
    original: Image.Image
    decoded: Image.Image


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{shlex.join(map(str, command))}: {done.stderr.strip()}")
    return done.stdout


def child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(source: Path, method: Method) -> Measurement:
    with tempfile.TemporaryDirectory() as work:
        stream, decoded = Path(work, "stream"), Path(work, "decoded.svg")
        before = child_seconds()
        if method.beside is None:
            run(method.emskit, "convert", source, stream, "--to", method.format, *method.options)
            seconds, size, segments = child_seconds() - before, stream.stat().st_size, 0
            run(method.emskit, "convert", stream, decoded, "--from", method.format)
        else:
            stream.write_text(run(method.emskit, "encode", method.beside, "--from", "+447700900123", "--attach", source, *method.options))
            seconds = child_seconds() - before
            message = json.loads(run(method.emskit, "decode", stream, "--json", "--extract", work))
            (item,) = message["objects"]
            segments, size, decoded = message["segments"], len(bytes.fromhex(item["data"])), Path(item["file"])
        pictures = [likeness.draw(file, method.pixels) for file in (source, decoded)]
    return Measurement(source.stem, size, segments, seconds, likeness.score(*pictures), *pictures)


def measure_folder(folder: Path, method: Method) -> list[Measurement]:
    sources = sorted(folder.glob("*.svg"))
    if not sources:
        raise SystemExit(f"{folder} has no SVG files")
    with ProcessPoolExecutor() as pool:
        return list(pool.map(measure, sources, [method] * len(sources)))


def draw_sheet(results: list[Measurement], file: Path) -> None:
    """Each original, and beside it what was made of it. The least alike come first."""
    side = results[0].original.width
    rows = -(-len(results) // PAIRS_IN_A_ROW)
    sheet = Image.new("RGB", (2 * side * PAIRS_IN_A_ROW, rows * (side + CAPTION_PIXELS)), "lightgray")
    for at, each in enumerate(sorted(results, key=lambda each: each.score)):
        x, y = at % PAIRS_IN_A_ROW * 2 * side, at // PAIRS_IN_A_ROW * (side + CAPTION_PIXELS)
        sheet.paste(each.original, (x, y))
        sheet.paste(each.decoded, (x + side, y))
        name = each.name.encode("ascii", "replace").decode()
        ImageDraw.Draw(sheet).text((x, y + side), f"{each.score:.2f}  {each.size} B  {name[:20]}", fill="black")
    file.parent.mkdir(parents=True, exist_ok=True)
    sheet.save(file)


def count_same(results: list[Measurement]) -> int:
    return sum(each.score >= likeness.SAME for each in results)


def median_size(results: list[Measurement]) -> float:
    return statistics.median(each.size for each in results)


def summary(results: list[Measurement]) -> str:
    times = [each.seconds for each in results]
    text = f"{count_same(results)} of {len(results)} the same; bytes: median {median_size(results):g}, most {max(each.size for each in results)}"
    if results[0].segments:
        text += f"; segments: mean {statistics.mean(each.segments for each in results):.2f}"
    return text + f"; CPU seconds: median {statistics.median(times):.2f}, most {max(times):.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--emskit", default="emskit", help="the command to measure")
    parser.add_argument("--to", default="wvg", help="the format, as `emskit convert` names it")
    parser.add_argument("--options", default="", help="more for the command: --options='--max-bytes 136'")
    parser.add_argument("--beside", metavar="TEXT", help="attach each file to this text, through encode and decode")
    parser.add_argument("--pixels", type=int, default=likeness.USUAL_PIXELS, help="the size at which pictures are compared")
    parser.add_argument("--sheets", type=Path, help="a folder for the contact sheets")
    options = parser.parse_args()
    method = Method(options.emskit, options.to, tuple(shlex.split(options.options)), options.beside, options.pixels)
    for folder in options.folders:
        results = measure_folder(folder, method)
        print(f"{folder}: {summary(results)}", flush=True)
        if options.sheets:
            draw_sheet(results, options.sheets / f"{folder.resolve().name}-{options.to}.png")


if __name__ == "__main__":
    main()
