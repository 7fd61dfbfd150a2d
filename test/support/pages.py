"""Reads and runs the code blocks of the manual."""

import re
import subprocess

from harness import SOURCE

MANUAL = sorted((SOURCE / "docs").rglob("*.md"))
PAGES = [SOURCE / "README.md", SOURCE / "CONTRIBUTING.md", *MANUAL]


def blocks(page, *languages):
    found = re.findall(r"^ *```(\w*)\n(.*?)^ *```$", page.read_text(), re.M | re.S)
    return [(language, text) for language, text in found if language in languages]


def console_commands(block):
    """Each command of a `console` block, and a pattern for what it prints. A line `...` stands for any lines."""
    for command, shown in re.findall(r"^\$ ((?:.*[\\|]\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        yield command, "".join("(.*\n)*" if line == "..." else re.escape(line) + " *\n" for line in shown.splitlines())


def unindented(text):
    return "\n" + "".join(line.strip() + "\n" for line in text.splitlines())


def without_dev(script):
    """CI runs `./dev` itself."""
    return "".join(line for line in script.splitlines(keepends=True) if not line.startswith("./dev"))


def run(script, folder, environment):
    """Its exit status, and what it printed on both streams."""
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    return done.returncode, done.stdout
