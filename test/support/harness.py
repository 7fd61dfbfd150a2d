"""What the tests that drive whole programs share. They are unittest cases, and end with `harness.main()`."""

import os
import shutil
import sys
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("EMSKIT_SOURCE", Path(__file__).parents[2]))
CORPUS = Path(os.environ.get("EMSKIT_CORPUS", SOURCE / "../shared/corpus"))

needs_corpus = unittest.skipUnless(CORPUS.is_dir(), "the corpus is absent")
SANITIZED = os.environ.get("EMSKIT_SANITIZED") == "true"


def too_slow_when_sanitized(test):
    """Marks a case or a class that only the ordinary build runs. It is not a skip, since nothing is missing."""
    test.too_slow = SANITIZED
    return test


def needs_program(name):
    return unittest.skipUnless(shutil.which(name), f"{name} is not installed")


class TapResult(unittest.TestResult):
    """Reports in the Test Anything Protocol, which Meson counts."""

    lines = 0

    def report(self, status, test, note=""):
        self.lines += 1
        print(f"{status} {self.lines} {test.id().removeprefix('__main__.').replace('#', '')}{note}", flush=True)

    def addSuccess(self, test):
        self.report("ok", test)

    def addSkip(self, test, reason):
        self.report("ok", test, f" # SKIP {reason}")

    def addError(self, test, err):
        super().addError(test, err)
        self.report("not ok", test)
        print(test.id(), self.errors[-1][1], file=sys.stderr)

    addFailure = addError

    def addSubTest(self, test, subtest, err):
        if err:
            self.addError(subtest, err)


class Loader(unittest.TestLoader):
    def getTestCaseNames(self, cases):
        names = super().getTestCaseNames(cases)
        return [name for name in names if not any(getattr(marked, "too_slow", False) for marked in (cases, getattr(cases, name)))]


def main():
    """Run the calling file's cases, or those whose names contain an argument."""
    loader = Loader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    result = TapResult()
    loader.loadTestsFromModule(sys.modules["__main__"]).run(result)
    print(f"1..{result.lines}")
    sys.exit(not result.wasSuccessful())
