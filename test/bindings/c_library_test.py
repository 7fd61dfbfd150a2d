"""Calls libemskit-c, whose path is the first argument, through its binary interface."""

import ctypes
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import harness
from same_as_command import EXAMPLES, SameAsCommand

LIBRARY = Path(sys.argv.pop(1)).resolve()
needs_shared_library = unittest.skipIf(LIBRARY.suffix == ".a", "the library is static")


def call(name, *values):
    """Every argument and result that is used here is as wide as a pointer."""
    function = getattr(ctypes.CDLL(LIBRARY), "emskit_" + name)
    function.restype = ctypes.c_size_t
    values = [value.encode() if isinstance(value, str) else value for value in values]
    return function(*(ctypes.c_size_t(value) if isinstance(value, int) else value for value in values))


def items_of(result):
    size = ctypes.c_size_t()
    for index in range(call("result_count", result)):
        start = call("result_octets", result, index, ctypes.byref(size))
        yield ctypes.string_at(start, size.value)
    call("result_free", result)


def answer(job):
    settings = json.dumps(job["settings"])
    if "decode" in job:
        result = call("decode", job["decode"], len(job["decode"]), settings)
        if error := call("result_error", result):
            return {"error": ctypes.string_at(call("fault_field", error)).decode()}
        messages = [call("result_message", result, index) for index in range(call("result_count", result))]
        return [json.loads(line) for message in messages for line in items_of(call("message_to_json", message))]
    draft = call("draft_new", job["submit"], settings)
    for path in map(Path, job["attach"]):
        call("draft_attach", draft, path.name, path.read_bytes(), path.stat().st_size, None)
    return [pdu.hex().upper() for pdu in items_of(call("submit", draft, job["to"]))]


@needs_shared_library
class CLibrary(SameAsCommand, unittest.TestCase):
    def answers(self, jobs):
        return list(map(answer, jobs))

    def test_it_exports_just_what_the_header_declares(self):
        declared = re.findall(r"^\w.* (emskit_\w+)\(", (harness.SOURCE / "include/emskit/emskit.h").read_text(), re.M)
        exported = subprocess.check_output(["nm", "--dynamic", "--defined-only", "--just-symbols", LIBRARY], text=True)
        self.assertEqual(sorted(exported.split()), sorted(declared))

    @harness.needs_program("valgrind")
    def test_the_example_is_c99_and_is_clean_under_valgrind(self):
        program = Path(self.enterContext(tempfile.TemporaryDirectory())) / "meet_here"
        strict = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I", harness.SOURCE / "include"]
        subprocess.run(["cc", *strict, EXAMPLES / "meet_here.c", LIBRARY, "-o", program], check=True)
        printed = subprocess.check_output(
            ["valgrind", "--quiet", "--leak-check=full", "--error-exitcode=1", program],
            cwd=EXAMPLES,
            env=os.environ | {"LD_LIBRARY_PATH": str(LIBRARY.parent)},
            text=True,
        )
        self.assertRegex(printed, "Meet here\n(.*\n)?<svg")


harness.main()
