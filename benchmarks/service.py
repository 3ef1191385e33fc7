#!/usr/bin/python3
"""Time a warm server of our own on the loopback, and load it: service.py [latency] [soak]"""
import collections
import math
import os
import random
import signal
import statistics
import sys
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from measure import ROOT
from speed import STEPPED, peer

sys.path.append(str(ROOT / "tests" / "project"))
from server import Server  # noqa: E402


def latency() -> None:
    case = tomllib.loads(STEPPED.read_text())
    print("\n| latency | median ms | worst ms |\n|---|---|---|")
    with Server() as server:
        for model, count in (("beam", 300), ("harmonic", 30)):
            times = []
            for i in range(count + 2):
                case["segment"][1]["length"] += 0.1  # a shaft not seen before
                case["segment"][1]["diameter"] += 0.001
                start = time.perf_counter()
                status, _ = server.post("run", {"case": case, "model": model}, parse=False)
                assert status == 200
                times += [1000 * (time.perf_counter() - start)] if i >= 2 else []
            print(f"| {model} | {statistics.median(times):.1f} | {max(times):.1f} |", flush=True)
    print(f"| FEniCSx, whole run | {1000 * peer('fenicsx').seconds:.0f} | |")


def one_request(server: Any, seed: int) -> str:
    """Sends a good or a bad request, checks the answer, and says what it was."""
    rng = random.Random(seed)
    length, diameter = rng.uniform(200, 400), rng.uniform(10, 20)
    segment = {"length": length, "diameter": diameter}
    body: Any = {"model": "harmonic" if rng.random() < 0.1 else "beam", "at": [length], "case": {
        "material": {"name": "C45"}, "clamping": {"scheme": "chuck"}, "segment": [segment],
        "force": {"radial": 1}}}
    fault = rng.choice([None] * 6 + ["bore", "key", "file", "syntax", "depth"])
    if fault in ("bore", "key"):
        segment["bore" if fault == "bore" else "boer"] = 50
    elif fault == "file":
        body["set"] = ["segment=[]", f"shaft.file={ROOT / 'cases' / 'filleted-pin.step'}"]
    elif fault:
        body = rng.randbytes(300) if fault == "syntax" else b"[" * 100_000
    status, answer = server.post("run", body)
    if status == 200:
        expected = 1000 * 64 * length**3 / (3 * 210_000 * math.pi * diameter**4)
        right = not fault and abs(answer["stations"][0]["axis_um_per_n"] / expected - 1) < 0.006
        return "right answers" if right else "WRONG ANSWERS"
    if status == 400:
        return "bad requests refused" if fault and answer["error"]["message"] else "WRONG REFUSALS"
    return f"{status}: {answer['error']['message']}"


def megabytes(pid: int) -> int:
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") >> 20


def soak() -> None:
    outcomes: collections.Counter[str] = collections.Counter()
    print("\n| requests | s | server MiB | workers MiB |\n|---|---|---|---|")
    start = time.perf_counter()
    with Server() as server, ThreadPoolExecutor(16) as clients:
        for first in range(0, 10_000, 1000):
            replies = clients.map(lambda seed: one_request(server, seed),
                                  range(first, first + 1000))
            if first == 1000:
                os.kill(server.workers()[0], signal.SIGKILL)
            outcomes.update(replies)
            print(f"| {first + 1000:,} | {time.perf_counter() - start:.0f} "
                  f"| {megabytes(server.process.pid)} "
                  f"| {[megabytes(pid) for pid in server.workers()]} |", flush=True)
    print("\nWith one worker killed on the way:", dict(outcomes))


if __name__ == "__main__":
    for section in (latency, soak):
        if section.__name__ in sys.argv[1:] or not sys.argv[1:]:
            section()
