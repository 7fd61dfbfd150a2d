"""Makes the wheel: pip calls it as the build backend (PEP 517), and `./dev wheel` as a program.

Meson links the library into the module. The outside libraries that the module needs are copied in beside it.
"""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parents[2]
MODULE = "src/bindings/python/_core.abi3.so"
TAG = "cp310-abi3-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
# What every Linux that runs Python has, and what must not be loaded twice.
SYSTEM_LIBRARIES = re.compile(r"(libc|libm|libdl|librt|libpthread|libstdc\+\+|libgcc_s|libz)\.so|ld-linux")

METADATA = """\
Metadata-Version: 2.1
Name: emskit
Version: {version}
Summary: SMS and EMS messages (3GPP TS 23.040), drawings included
License: MIT
Requires-Python: >=3.10
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{description}"""


def printed_by(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def project_version() -> str:
    return str(re.findall(r"\bversion: '(.*?)'", (PROJECT / "meson.build").read_text())[0])


def outside_libraries(module: Path) -> dict[str, Path]:
    found = re.findall(r"(\S+) => (/.*) \(", printed_by("ldd", module))
    return {name: Path(path) for name, path in found if not SYSTEM_LIBRARIES.match(name)}


def licence_of(library: Path) -> Path | None:
    """The notice that a Debian-like system keeps for the package that a library came from."""
    if not shutil.which("dpkg-query"):
        return None
    asked = subprocess.run(["dpkg-query", "-S", f"*/{library.resolve().name}"], capture_output=True, text=True)
    notice = Path("/usr/share/doc", asked.stdout.partition(":")[0], "copyright")
    return notice if notice.is_file() else None


def record_line(name: str, contents: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(contents)}\n"


def pack(build: Path, folder: Path) -> str:
    """Writes the wheel of a module that has been built, and gives its name."""
    release = f"emskit-{project_version()}"
    about = f"{release}.dist-info"
    files = {f"emskit/{path.name}": path for path in sorted((HERE / "emskit").glob("*.*"))}
    files |= {"emskit/_core.abi3.so": build / MODULE, f"{about}/LICENSE": PROJECT / "LICENSE"}
    for name, library in outside_libraries(build / MODULE).items():
        files[f"emskit/libs/{name}"] = library
        if licence := licence_of(library):
            files[f"{about}/licenses/{name}.txt"] = licence

    contents = {name: path.read_bytes() for name, path in files.items()}
    description = (PROJECT / "docs/reference/python.md").read_text()
    contents[f"{about}/METADATA"] = METADATA.format(version=project_version(), description=description).encode()
    contents[f"{about}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: emskit\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode()
    record = "".join(record_line(*entry) for entry in contents.items()) + f"{about}/RECORD,,\n"

    wheel = folder / f"{release}-{TAG}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in [*contents.items(), (f"{about}/RECORD", record.encode())]:
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16  # a regular file that anyone may read
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def get_requires_for_build_wheel(config_settings: Any = None) -> list[str]:
    return [tool for tool in ("meson", "ninja") if not shutil.which(tool)]


def build_wheel(wheel_directory: str, config_settings: Any = None, metadata_directory: Any = None) -> str:
    """pip's `--config-settings build-dir=FOLDER` names a Meson build to use again."""
    with tempfile.TemporaryDirectory() as scratch:
        build = Path((config_settings or {}).get("build-dir", scratch))
        fresh = ["-Dimage=enabled", "-Dcli=disabled", "-Dtests=disabled"]
        options = ["--reconfigure"] if (build / "build.ninja").exists() else fresh
        # This Python's headers, in case the system has none.
        folders: list[str | None] = [sysconfig.get_config_var("LIBPC"), os.environ.get("PKG_CONFIG_PATH")]
        search_path = [folder for folder in folders if folder]
        environment = os.environ | {"PKG_CONFIG_PATH": os.pathsep.join(search_path)}
        subprocess.run(["meson", "setup", *options, build, PROJECT], check=True, env=environment)
        subprocess.run(["ninja", "-C", build, MODULE], check=True)
        return pack(build, Path(wheel_directory))


if __name__ == "__main__":
    built, output = map(Path, sys.argv[1:])
    print(output / pack(built, output))
