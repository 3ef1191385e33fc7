#!/usr/bin/python3
"""The true error beside the estimate, on seeded random shafts: error_estimate.py [STUDY...]

The error is measured as docs/models.md defines the estimate. The true values come from a run to a
fraction of the estimate: of the harmonic model if the shaft is round, and with removal at twelve
stations, each of which then has a solve of its own.
It fails if any error is more than twice its estimate.
"""
import json
import random
import statistics
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import shafts
from measure import shaftflex

Station = dict[str, Any]


@dataclass(frozen=True)
class Study:
    count: int
    make: Callable[[random.Random], shafts.Case]
    flags: tuple[str, ...] = ()
    true_share: float = 1 / 6  # of the estimate


def round_shaft(rng: random.Random) -> shafts.Case:
    if rng.random() < 0.5:
        return shafts.stepped_shaft(rng)
    return shafts.hollow_shaft(rng.choice(shafts.HOLLOW_KINDS), rng)


def with_removal(rng: random.Random) -> shafts.Case:
    return round_shaft(rng) | {"cut": {"depth": rng.uniform(0.2, 2)}}


STUDIES = {
    "harmonic": Study(120, round_shaft),
    "removal": Study(60, with_removal, true_share=1 / 4),
    "solid": Study(24, round_shaft, ("--model", "solid", "--time-limit", "20")),
    "milled": Study(8, shafts.milled_shaft, ("--accuracy", "0.03"), true_share=1 / 4),
    "stopped": Study(8, shafts.milled_shaft, ("--time-limit", "0.01"), true_share=1 / 4)}


def true_error(run: dict[str, Any], true: list[Station], against_peak: bool) -> float:
    stations = run["stations"]
    peak = max(station["compliance_um_per_n"][i][i] for station in stations for i in range(3))
    least_axis = peak if against_peak else 0.01 * max(each["axis_um_per_n"] for each in stations)
    errors = []
    for exact in true:
        mine = next(station for station in stations if station["z_mm"] == exact["z_mm"])
        reach = mine["diameter_mm"] / 4 if run["model"] == "solid" else 0
        nearby = max(station["axis_um_per_n"] for station in stations
                     if abs(station["z_mm"] - mine["z_mm"]) <= reach)
        errors += [abs(mine["axis_um_per_n"] - exact["axis_um_per_n"]) / max(nearby, least_axis),
                   abs(mine["wall_um_per_n"] - exact["wall_um_per_n"])
                   / max(10 * abs(exact["wall_um_per_n"]), peak if against_peak else peak / 4)]
        errors += [abs(mine["compliance_um_per_n"][i][j] - exact["compliance_um_per_n"][i][j])
                   / peak for i in range(3) for j in range(3)]
    return float(max(errors))


def error_and_estimate(case: shafts.Case, study: Study) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "case.json"
        file.write_text(json.dumps(case))
        run = shaftflex(file, *study.flags, repeats=1).result
        accuracy = min(max(study.true_share * run["error_estimate"], 1e-5), 0.01)
        flags = ["--accuracy", str(accuracy), "--time-limit", "60"]
        if "cut" in case:
            flags += ["--at", ",".join(str(station["z_mm"]) for station in run["stations"][1::9])]
        true = shaftflex(file, *flags, repeats=1).result["stations"]
    return true_error(run, true, "cut" in case), run["error_estimate"]


def main(names: list[str]) -> int:
    print("\n| study | shafts | largest error | median error / estimate | largest | at shaft |")
    print("|---|---|---|---|---|---|")
    worst = 0.0
    for name in names or STUDIES:
        study = STUDIES[name]
        found = [error_and_estimate(study.make(random.Random(f"{name} {i}")), study)
                 for i in range(study.count)]
        ratios = [error / estimate for error, estimate in found]
        print(f"| {name} | {study.count} | {100 * max(found)[0]:.2f} % "
              f"| {statistics.median(ratios):.2f} | {max(ratios):.2f} "
              f"| {ratios.index(max(ratios))} |", flush=True)
        worst = max(worst, *ratios)
    return int(worst > 2)


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(STUDIES):
        sys.exit(f"the studies are: {' '.join(STUDIES)}")
    sys.exit(main(sys.argv[1:]))
