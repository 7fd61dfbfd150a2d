#!/usr/bin/python3
"""Print how alike two SVG files look, from 0 to 1.

The score is the structural similarity (SSIM) of Wang, Bovik, Sheikh and Simoncelli (2004), between the two pictures as
librsvg draws them on white. Each place counts with its worst colour channel. Places where both pictures are plain and
agree do not count, so an empty background cannot hide a loss.
"""

import argparse
import io
import subprocess
from pathlib import Path

import numpy
from PIL import Image

Plane = numpy.ndarray

USUAL_PIXELS = 256
SAME = 0.9  # the least score that counts as the same picture

SAMPLES_IN_A_PIXEL = 2  # a side; one sample would show the seams between shapes that touch
BORDER = 6  # white pixels, so that a shape at the frame has an edge too
WHITE = 255
EYE_BLUR = 1.0  # the standard deviation in pixels; an edge that moves by less is still the same edge
WINDOW = 1.5  # the standard deviation of SSIM's window, and its two constants, are those of the paper
MEAN_CONSTANT, VARIANCE_CONSTANT = 0.01**2, 0.03**2
PLAIN_DEVIATION = 0.02  # of the whole range of a channel
SAME_COLOR = 0.08


def draw(svg: Path, pixels: int) -> Image.Image:
    """The picture in the middle of a white square."""
    side = pixels * SAMPLES_IN_A_PIXEL
    png = subprocess.run(["rsvg-convert", "-a", f"-w{side}", f"-h{side}", "-bwhite", svg], check=True, capture_output=True).stdout
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    whole = side + 2 * BORDER * SAMPLES_IN_A_PIXEL
    square = Image.new("RGB", (whole, whole), "white")
    square.paste(picture, ((whole - picture.width) // 2, (whole - picture.height) // 2))
    return square.reduce(SAMPLES_IN_A_PIXEL)


def blur(channels: Plane, deviation: float) -> Plane:
    """A Gaussian blur of each channel."""
    reach = round(3 * deviation)
    weights = numpy.exp(-0.5 * (numpy.arange(-reach, reach + 1) / deviation) ** 2)
    weights /= weights.sum()
    for _ in ("columns", "rows"):
        padded = numpy.pad(channels, ((reach, reach), (0, 0), (0, 0)), mode="edge")
        channels = sum(weight * padded[at:][: len(channels)] for at, weight in enumerate(weights)).swapaxes(0, 1)
    return channels


def score(original: Image.Image, copy: Image.Image) -> float:
    x, y = (blur(numpy.asarray(picture, dtype=numpy.float32) / WHITE, EYE_BLUR) for picture in (original, copy))
    mean_x, mean_y = blur(x, WINDOW), blur(y, WINDOW)
    variances = blur(x * x + y * y, WINDOW) - mean_x**2 - mean_y**2
    covariance = blur(x * y, WINDOW) - mean_x * mean_y
    luminance = (2 * mean_x * mean_y + MEAN_CONSTANT) / (mean_x**2 + mean_y**2 + MEAN_CONSTANT)
    structure = (2 * covariance + VARIANCE_CONSTANT) / (variances + VARIANCE_CONSTANT)

    # SSIM forgives a wrong plain colour, and is harsh on small changes near black, so plain places are judged directly.
    has_detail = (variances > PLAIN_DEVIATION**2).any(axis=2)
    color_error = abs(mean_x - mean_y)
    similarity = (numpy.where(color_error > SAME_COLOR, luminance, 1) * structure).min(axis=2).clip(0, 1)
    plain_and_wrong = ~has_detail & (color_error > SAME_COLOR).any(axis=2)
    places = has_detail.sum() + plain_and_wrong.sum()
    return float(similarity[has_detail].sum() / places) if places else 1.0


def likeness(original: Path, copy: Path, pixels: int = USUAL_PIXELS) -> float:
    return score(draw(original, pixels), draw(copy, pixels))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("original", type=Path)
    parser.add_argument("copy", type=Path)
    parser.add_argument("--pixels", type=int, default=USUAL_PIXELS, help="the longer side")
    options = parser.parse_args()
    print(f"{likeness(options.original, options.copy, options.pixels):.3f}")
