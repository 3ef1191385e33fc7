"""Run a whole process and take its time, its memory and its JSON."""
import functools
import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = ROOT / "tests" / "reference"
PROGRAM = ROOT / "build" / "shaftflex"
RELEASE = "16999b7"


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float  # of the largest process
    result: dict[str, Any]


def measure(*command: str | Path, repeats: int = 3) -> Measurement:
    """The median time of several runs, in a scratch folder."""
    times = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdout=output, cwd=folder)
            _, status, usage = os.wait4(process.pid, 0)
            times.append(time.perf_counter() - start)
            if status != 0:
                raise RuntimeError(f"{' '.join(map(str, command))} failed")
            output.seek(0)
            result = json.load(output)
    return Measurement(statistics.median(times), usage.ru_maxrss / 1000, result)


def shaftflex(case: Path, *flags: str, repeats: int = 3) -> Measurement:
    return measure(PROGRAM, "run", case, "--json", "--no-files", *flags, repeats=repeats)


@functools.cache
def released_program() -> Path:
    """Release 0.2.0, built from the history the first time that it is needed: eight minutes."""
    checkout = ROOT / "build" / "release-0.2.0"
    if not checkout.exists():
        subprocess.run(["git", "clone", "--quiet", ROOT, checkout], check=True)
    subprocess.run(["git", "-C", checkout, "checkout", "--quiet", "--detach", RELEASE], check=True)
    subprocess.run([checkout / "scripts" / "build", "shaftflex"], check=True, capture_output=True)
    return checkout / "build" / "shaftflex"
