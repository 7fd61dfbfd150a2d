#!/usr/bin/env python3
"""Measure what the command makes of folders of SVG files: bytes, CPU time, likeness, and a contact sheet.

    test/bench/drawings.py icons/ emoji/ --emskit build/main/src/cli/emskit --sheet sheets/
    test/bench/drawings.py logos/ --beside 'Hello there'
    test/bench/drawings.py kanji/ --to wvg-glyph --without-text --scorer 'my-scorer --some-option'

A scorer is any program that takes two SVG files, the original first, and prints their likeness from 0 to 1.
Contact sheets need rsvg-convert, ImageMagick and the DejaVu fonts. The exit status is 1 if a file could not be converted.
"""

import argparse
import hashlib
import json
import re
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

TILE_PIXELS = 400
PAIRS_IN_A_ROW = 2


@dataclass
class Measurement:
    name: str
    original: Path
    decoded: Path
    size: int
    seconds: float
    likeness: float | None
    segments: int | None


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def likeness(scorer: str, original: Path, decoded: Path, cache: Path) -> float:
    key = hashlib.sha256(b"\0".join([scorer.encode(), original.read_bytes(), decoded.read_bytes()]))
    kept = cache / key.hexdigest()
    if not kept.exists():
        kept.write_text(run(*shlex.split(scorer), original, decoded))
    return float(kept.read_text())


def measure(source: Path, options: argparse.Namespace, work: Path) -> Measurement:
    original, stream, decoded = (work / f"{source.stem}.{end}" for end in ("in.svg", "bin", "out.svg"))
    content = source.read_bytes()
    original.write_bytes(re.sub(rb"(?s)<text\b.*?</text>", b"", content) if options.without_text else content)
    before = child_seconds()
    segments = None
    if options.beside is None:
        run(options.emskit, "convert", original, stream, "--to", options.to, *shlex.split(options.options))
        seconds, size = child_seconds() - before, stream.stat().st_size
        run(options.emskit, "convert", stream, decoded, "--from", options.to)
    else:
        sending = ("encode", options.beside, "--from", "+447700900123", "--attach", original)
        stream.write_text(run(options.emskit, *sending, *shlex.split(options.options)))
        seconds = child_seconds() - before
        message = json.loads(run(options.emskit, "decode", stream, "--json", "--extract", work / "arrived"))
        (item,) = message["objects"]
        segments, size = message["segments"], len(item["data"]) // 2
        Path(item["file"]).rename(decoded)
    score = likeness(options.scorer, original, decoded, options.cache or work) if options.scorer else None
    return Measurement(source.stem, original, decoded, size, seconds, score, segments)


def draw_sheet(results: list[Measurement], sheet: Path) -> None:
    """Each original, and beside it what was made of it."""
    tiles: list[str | Path] = []
    for each in results:
        figures = f"{each.size} B" + ("" if each.likeness is None else f"  {each.likeness:.2f}")
        for picture, label in ((each.original, re.sub(r"[^\w-]", "_", each.name)[:16]), (each.decoded, figures)):
            tile = picture.with_suffix(".png")
            run("rsvg-convert", "-a", f"-w{TILE_PIXELS}", f"-h{TILE_PIXELS}", "-bwhite", "-o", tile, picture)
            tiles += ["-label", label, tile]
    layout = ["-tile", f"{2 * PAIRS_IN_A_ROW}x", "-geometry", f"{TILE_PIXELS}x{TILE_PIXELS}+4+4"]
    run("montage", "-background", "gray90", "-font", "DejaVu-Sans", "-pointsize", "11", *tiles, *layout, sheet)


def summary(results: list[Measurement], pass_mark: float) -> str:
    sizes = [each.size for each in results]
    times = [each.seconds for each in results]
    text = f"{len(results)} files; bytes: median {statistics.median(sizes):g}, most {max(sizes)}"
    text += f"; CPU seconds: median {statistics.median(times):.3f}, most {max(times):.3f}"
    if counts := [each.segments for each in results if each.segments is not None]:
        text += f"; segments: mean {statistics.mean(counts):.2f}, most {max(counts)}"
    if scores := [each.likeness for each in results if each.likeness is not None]:
        text += f"; likeness: median {statistics.median(scores):.3f}, least {min(scores):.3f}"
        text += f", {sum(score >= pass_mark for score in scores)} at {pass_mark:.2f} or more"
    return text


def measure_folder(folder: Path, options: argparse.Namespace, work: Path) -> bool:
    """Whether there were files, and all were converted."""
    sources = sorted(folder.glob("*.svg"))[:: options.every]
    results = []
    for source in sources:
        try:
            results.append(each := measure(source, options, work))
        except subprocess.CalledProcessError as failure:
            print(f"{source}: {failure.stderr.strip()}", file=sys.stderr)
            continue
        if options.each or (each.likeness is not None and each.likeness < options.pass_mark):
            print(source, each.size, f"{each.seconds:.3f}", "" if each.likeness is None else each.likeness, sep="\t")
    print(f"{folder}: {summary(results, options.pass_mark) if results else 'nothing to measure'}", flush=True)
    if options.sheet and results:
        draw_sheet(results, options.sheet / f"{folder.resolve().name}-{options.to}.png")
    return 0 < len(results) == len(sources)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--emskit", default="emskit", help="the command to measure")
    parser.add_argument("--to", default="wvg", help="the format, as `emskit convert` names it")
    parser.add_argument("--options", default="", help="more for `emskit convert`: --options='--max-bytes 136'")
    parser.add_argument("--beside", metavar="TEXT", help="attach each file to this text, through encode and decode")
    parser.add_argument("--without-text", action="store_true", help="remove text elements first")
    parser.add_argument("--scorer", help="the program that scores likeness, with its options")
    parser.add_argument("--pass-mark", type=float, default=0.8, help="files that score less are listed")
    parser.add_argument("--cache", type=Path, help="a folder that keeps scores between runs")
    parser.add_argument("--sheet", type=Path, help="a folder for the contact sheets")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth file")
    parser.add_argument("--each", action="store_true", help="list every file: bytes, seconds, likeness")
    options = parser.parse_args()
    for folder in (options.cache, options.sheet):
        if folder:
            folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        return int(not all([measure_folder(folder, options, Path(work)) for folder in options.folders]))


if __name__ == "__main__":
    sys.exit(main())
