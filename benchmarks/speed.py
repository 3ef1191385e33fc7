#!/usr/bin/python3
"""Time whole processes side by side, and print Markdown: speed.py [SECTION...]"""
import json
import os
import sys
from collections.abc import Callable, Iterator

from measure import PROGRAM, REFERENCE, ROOT, Measurement, measure, shaftflex

STEPPED = REFERENCE / "stepped-chuck-tailstock.toml"
Rows = Iterator[tuple[str, Measurement]]


def peer(name: str, *flags: str, repeats: int = 3) -> Measurement:
    return measure("/usr/bin/python3", "-B", ROOT / "benchmarks" / "peers" / f"{name}_shaft.py",
                   STEPPED, "--stations", "101", *flags, repeats=repeats)


def worst_error(run: Measurement) -> str:
    """Against those reference stations of the stepped shaft that are among the run's."""
    expected = json.loads((REFERENCE / "expected.json").read_text())[STEPPED.stem]["stations"]
    found = {round(station["z_mm"], 6): station["axis_um_per_n"]
             for station in run.result["stations"]}
    worst = max(abs(found[station["z_mm"]] / station["axis_um_per_n"] - 1)
                for station in expected if station["z_mm"] in found)
    return f"{100 * worst:.2f} % off"


def compared(label: str, run: Measurement) -> tuple[str, Measurement]:
    return f"{label}, {worst_error(run)}", run


def steps(count: int) -> str:
    segments = [f"{{length = {400 / count}, diameter = {36 - 4 * (i % 2)}}}" for i in range(count)]
    return f"segment=[{', '.join(segments)}]"


def harmonic() -> Rows:
    yield compared("beam model", shaftflex(STEPPED, "--model", "beam", repeats=15))
    yield compared("harmonic model", shaftflex(STEPPED, repeats=5))
    yield compared("FEniCSx", peer("fenicsx"))


def defaults() -> Rows:
    for case in (STEPPED, ROOT / "cases" / "stepped-hollow.toml"):
        yield f"{case.stem}, all files", measure(PROGRAM, "run", case, "--json")
    yield "thin tube", shaftflex(REFERENCE / "thin-tube-chuck.toml")


def scaling() -> Rows:
    for stations in (101, 1010, 10001):
        yield f"{stations} stations", shaftflex(STEPPED, "--stations", str(stations))
    for segments in (3, 30, 300):
        yield f"{segments} segments", shaftflex(STEPPED, "--set", steps(segments), repeats=1)


def removal() -> Rows:
    yield "no removal", shaftflex(STEPPED, repeats=5)
    for depth in (0.5, 1, 2):
        yield f"{depth} mm deep", shaftflex(STEPPED, "--set", f"cut.depth={depth}")


def chatter() -> Rows:
    """Maps of 101 positions by 1,000 speeds."""
    command = (PROGRAM, "chatter", ROOT / "cases" / "chatter.toml", "--json")
    yield "shrinking shaft", measure(*command, "--no-files")
    yield "shrinking shaft, all files", measure(*command)
    yield "no removal", measure(*command, "--no-files", "--set", "cut.removal=false")
    yield "with a follower", measure(
        *command, "--no-files", "--set", "steady=[{trail = 15, radial_stiffness = 2e4}]", repeats=1)


def solid() -> Rows:
    yield compared("solid model", shaftflex(STEPPED, "--model", "solid"))
    yield compared("FEniCSx", peer("fenicsx", "--corner-size", "3"))
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    yield compared("solid model, 2 ranks", measure(
        "mpirun", *as_root, "-n", "2", PROGRAM, "run", STEPPED, "--json", "--no-files",
        "--model", "solid", repeats=1))


def calculix() -> Rows:
    yield compared("solid model", shaftflex(STEPPED, "--model", "solid"))
    yield compared("CalculiX", peer("calculix", "--corner-size", "3", repeats=1))
    yield compared("CalculiX, coarser", peer("calculix", repeats=1))


def size() -> Rows:
    for accuracy in ("1%", "0.3%", "0.1%", "0.05%"):
        yield compared(f"solid model to {accuracy}", shaftflex(
            STEPPED, "--model", "solid", "--accuracy", accuracy, repeats=1))
    yield "thin tube, solid model to 0.4%", shaftflex(
        REFERENCE / "thin-tube-chuck.toml", "--model", "solid", "--accuracy", "0.4%", repeats=1)


def advise() -> Rows:
    for case in sorted((ROOT / "cases").glob("*.toml")):
        if "tolerance =" in case.read_text():
            yield case.name, measure(PROGRAM, "advise", case, "--json")


def study() -> Rows:
    for count in (5, 50):
        yield f"{20 * count} variants", measure(
            PROGRAM, "study", STEPPED, "--json", "--vary", "segment.1.length=80:160:20",
            "--vary", f"segment.2.diameter=24:36:{count}", repeats=1)
    yield "100 variants with a bore", measure(
        PROGRAM, "study", STEPPED, "--json", "--vary", "segment.1.bore=5:30:100", repeats=1)


SECTIONS: list[Callable[[], Rows]] = [harmonic, defaults, scaling, removal, solid, calculix, size,
                                      advise, chatter, study]

if __name__ == "__main__":
    by_name = {section.__name__: section for section in SECTIONS}
    if not set(sys.argv[1:]) <= set(by_name):
        sys.exit(f"the sections are: {' '.join(by_name)}")
    for name in sys.argv[1:] or by_name:
        print(f"\n| {name} | unknowns | s | MB |\n|---|---|---|---|")
        for label, run in by_name[name]():
            unknowns = f"{run.result['dofs']:,}" if "dofs" in run.result else ""
            print(f"| {label} | {unknowns} | {run.seconds:.3g} | {run.megabytes:.0f} |", flush=True)
