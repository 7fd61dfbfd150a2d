"""Installs the wheel of `./dev wheel` in a new venv, and runs python_test.py there, away from the checkout."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import SOURCE

(wheel,) = (SOURCE / "build").glob("emskit-*.whl")
with tempfile.TemporaryDirectory() as folder:
    shutil.copytree(SOURCE / "docs/examples", folder, dirs_exist_ok=True)
    python = Path(folder, "venv/bin/python")
    subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--no-index", wheel], check=True, stdout=sys.stderr)
    sys.exit(subprocess.run([python, Path(__file__).resolve().with_name("python_test.py"), *sys.argv[1:]], cwd=folder).returncode)
