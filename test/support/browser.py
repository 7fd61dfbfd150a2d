"""Headless Chromium, on local files only."""

import os
import subprocess
import tempfile
from pathlib import Path

import harness

needs_chromium = harness.needs_program("chromium")

QUIET_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--hide-scrollbars",
]


def _run(page, *flags):
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = ["chromium", *QUIET_FLAGS, f"--user-data-dir={profile}", *(["--no-sandbox"] if as_root else [])]
        return subprocess.run(
            [*command, *flags, Path(page).resolve().as_uri()], capture_output=True, check=True, timeout=300
        ).stdout


def dom_of(page):
    """The HTML of a page once it has loaded and its scripts have run."""
    return _run(page, "--dump-dom").decode()


def screenshot(page, png, width, height):
    """Write a PNG file of at least the top left width by height pixels of a page."""
    room_for_window_frame = 200
    _run(page, f"--screenshot={png}", f"--window-size={width},{height + room_for_window_frame}")
