#!/usr/bin/python3
"""Build this commit and an earlier one from nothing, and time both: build_time.py REVISION

Each gets a fresh checkout and an empty compiler cache. Their programs are then timed in turn.
"""
import contextlib
import ctypes
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import ROOT, measure
from speed import STEPPED

PR_SET_CHILD_SUBREAPER = 36
EDITED = ["machining/pass.cpp", "solver/probes.cpp", "gcode/rewrite.cpp"]


def processor_seconds() -> float:
    """Of every process started so far, including those that their parents left behind."""
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0] != 0:
            pass
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost(checkout: Path, *command: str) -> tuple[float, float]:
    """Processor seconds, and seconds on the clock."""
    used, started = processor_seconds(), time.perf_counter()
    done = subprocess.run(command, cwd=checkout, capture_output=True, text=True,
                          env={**os.environ, "CCACHE_DIR": str(checkout / "build" / "ccache")})
    if done.returncode != 0:
        sys.exit(done.stdout[-5000:] + done.stderr[-5000:])
    return processor_seconds() - used, time.perf_counter() - started


def time_builds(revision: str, checkout: Path) -> None:
    def report(step: str, processor: float, clock: float) -> None:
        print(f"| {revision} | {step} | {processor:.0f} | {clock:.0f} |", flush=True)

    subprocess.run(["git", "clone", "--quiet", ROOT, checkout], check=True)
    subprocess.run(["git", "-C", checkout, "checkout", "--quiet", "--detach", revision], check=True)
    run = cost(checkout, "scripts/run")
    report("cold `scripts/run`", *run)
    # The tests need all that the run has built.
    test = cost(checkout, "scripts/test")
    report("cold `scripts/test`", run[0] + test[0], run[1] + test[1])
    for name in EDITED:
        with (checkout / name).open("a") as source:
            source.write("static_assert(true);\n")
        report(f"after an edit of `{name}`", *cost(checkout, "scripts/build", "shaftflex"))


def time_runs(checkouts: dict[str, Path]) -> None:
    print("\n| revision | whole run | median s |\n|---|---|---|")
    for model in ("beam", "harmonic"):
        times: dict[str, list[float]] = {revision: [] for revision in checkouts}
        for _ in range(15):
            for revision, checkout in checkouts.items():
                times[revision].append(measure(checkout / "build" / "shaftflex", "run", STEPPED,
                                               "--json", "--no-files", "--model", model,
                                               repeats=1).seconds)
        for revision, seconds in times.items():
            print(f"| {revision} | {model} | {statistics.median(seconds):.3f} |")


def main(earlier: str) -> None:
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1)
    with tempfile.TemporaryDirectory() as folder:
        checkouts = {"HEAD": Path(folder) / "this", earlier: Path(folder) / "earlier"}
        print("| revision | step | processor s | clock s |\n|---|---|---|---|")
        for revision, checkout in checkouts.items():
            time_builds(revision, checkout)
        time_runs(checkouts)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
