#!/usr/bin/python3
"""Each model at its default accuracy against the other solvers' values in tests/reference/."""
import json
from typing import Any

from measure import REFERENCE, shaftflex

Entry = dict[str, Any]


def solved(entry: Entry, model: str) -> Entry:
    at = ",".join(str(station["z_mm"]) for station in entry["stations"])
    return shaftflex(REFERENCE / entry["case"], "--model", model, "--at", at,
                     "--angle", str(entry.get("angle", 0)), repeats=1).result


def worst(runs: list[tuple[Entry, Entry]], key: str) -> str:
    differences = [abs(mine[key] / theirs[key] - 1) for entry, run in runs
                   for theirs, mine in zip(entry["stations"], run["stations"]) if key in theirs]
    return f"{100 * max(differences):.3f} %" if differences else ""


def main() -> None:
    entries = [entry for name in ("expected.json", "peer.json")
               for entry in json.loads((REFERENCE / name).read_text()).values()]
    print("\n| model | kind | shafts | worst axis difference | worst wall difference |")
    print("|---|---|---|---|---|")
    for model, kind in (("harmonic", "round"), ("harmonic", "removal"), ("solid", "round"),
                        ("solid", "solid")):
        chosen = [entry for entry in entries if entry["kind"] == kind]
        runs = [(entry, solved(entry, model)) for entry in chosen]
        print(f"| {model} | {kind} | {len(chosen)} | {worst(runs, 'axis_um_per_n')} "
              f"| {worst(runs, 'wall_um_per_n')} |", flush=True)


if __name__ == "__main__":
    main()
