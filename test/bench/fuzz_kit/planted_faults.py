"""How soon libFuzzer finds the twelve memory faults of docs/examples/fuzzing, with the kit's mutators and without.

usage: planted_faults.py CLANG EMSKIT LIBEMSKIT_FUZZ [CPU_SECONDS]

Both fuzzers get the same harness, seeds, dictionary, random seeds and CPU time. A run goes as a person's would: after
each crash the fault is mended, and fuzzing goes on from the corpus so far. It fails unless the kit finds every fault in
every run.
"""

import os
import resource
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

EXAMPLE = Path(__file__).resolve().parents[3] / "docs/examples/fuzzing"
FAULTS = range(1, 13)
RUNS = 5
DEFAULT_CPU_SECONDS = 30.0
MAX_INPUT_SIZE = 2048


def environment(mended: Iterable[int]) -> dict[str, str]:
    # Looking up source lines would cost more than finding most of the faults.
    quiet = "symbolize=0"
    return os.environ | {"MENDED": ",".join(map(str, mended)), "ASAN_OPTIONS": quiet, "UBSAN_OPTIONS": quiet}


def build(clang: str, program: Path, *more: str | Path) -> Path:
    checks = ["-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all"]
    sources = [EXAMPLE / "faulty_parser.c", EXAMPLE / "harness.c"]
    subprocess.run([clang, "-O1", *checks, *sources, *more, "-o", program], check=True)
    return program


def crashes(program: Path, inputs: list[Path], mended: Iterable[int]) -> bool:
    return subprocess.run([program, *inputs], env=environment(mended), capture_output=True).returncode != 0


def faults_shown_by(program: Path, inputs: list[Path], candidates: Iterable[int]) -> list[int]:
    """Those that the inputs hit when all the others are mended."""
    return [fault for fault in candidates if crashes(program, inputs, set(FAULTS) - {fault})]


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def fuzz(program: Path, seeds: Path, seed: int, allowed: float) -> dict[int, float]:
    """The CPU time at which each fault was found."""
    found: dict[int, float] = {}
    spent = 0.0
    with tempfile.TemporaryDirectory() as corpus:
        crash = program.with_suffix(".crash")
        options = [f"-dict={seeds / 'emskit.dict'}", f"-max_len={MAX_INPUT_SIZE}", f"-exact_artifact_path={crash}"]
        while spent < allowed and len(found) < len(FAULTS):
            before = children_cpu_seconds()
            done = subprocess.run(
                [program, *options, f"-seed={100 * seed + len(found)}", corpus, seeds / "valid"],
                env=environment(found),
                capture_output=True,
                # This timer counts CPU time, outlasts exec, and ends the process.
                preexec_fn=lambda: signal.setitimer(signal.ITIMER_PROF, allowed - spent),
            )
            spent += children_cpu_seconds() - before
            if done.returncode == -signal.SIGPROF:
                break
            left = set(FAULTS) - set(found)
            # A crash that takes two faults together counts for both.
            shown = faults_shown_by(program, [crash], left) or [
                fault for fault in left if not crashes(program, [crash], {fault, *found})
            ]
            if not shown:
                sys.exit(f"no planted fault explains this:\n{done.stderr.decode(errors='replace')[-3000:]}")
            found |= dict.fromkeys(shown, spent)
    return found


def report(name: str, runs: list[dict[int, float]]) -> None:
    print(f"\n{name}: fault, runs that found it, median CPU seconds in those")
    for fault in FAULTS:
        times = [found[fault] for found in runs if fault in found]
        print(f"{fault:4} {len(times):2}" + (f" {statistics.median(times):6.1f}" if times else ""))


def main(clang: str, emskit: str, kit: Path, allowed: float, folder: Path) -> bool:
    seeds = folder / "seeds"
    subprocess.run([emskit, "vectors", "--corpus", seeds, "--format", "segments"], check=True)
    kit_options = [f"-I{EXAMPLE.parents[2] / 'include'}", "-DFORMAT=EMSKIT_FUZZ_SEGMENTS", f"-Wl,-rpath,{kit.parent}"]
    programs = {
        "plain": build(clang, folder / "plain"),
        "kit": build(clang, folder / "kit", EXAMPLE / "libfuzzer_mutators.c", kit, *kit_options),
    }
    shown = faults_shown_by(programs["plain"], sorted(seeds.glob("*/*")), FAULTS)
    print(f"The vectors alone, with no fuzzing, show {len(shown)} faults: {shown}")

    # The seeds must show no fault, so that only mutation is measured.
    shutil.rmtree(seeds / "broken")
    (seeds / "valid/segment-twice").unlink()
    assert not crashes(programs["plain"], list(seeds.glob("*/*")), ())

    results: dict[str, list[dict[int, float]]] = {name: [] for name in programs}
    for seed in range(1, RUNS + 1):
        for name, program in programs.items():
            found = fuzz(program, seeds, seed, allowed)
            results[name].append(found)
            last = max(found.values(), default=0)
            print(f"run {seed}, {name:5}: {len(found):2} faults, the last at {last:4.1f} s", flush=True)
    for name, runs in results.items():
        report(name, runs)
    return all(len(found) == len(FAULTS) for found in results["kit"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        seconds = float(sys.argv[4]) if len(sys.argv) > 4 else DEFAULT_CPU_SECONDS
        sys.exit(not main(sys.argv[1], sys.argv[2], Path(sys.argv[3]).resolve(), seconds, Path(scratch)))
