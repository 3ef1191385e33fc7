#!/usr/bin/python3
"""Check that includes point one way, and that each heavy library stays in its own folder."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

OWNERS = {"toml++/": "input", "gmsh": "meshing", "deal.II/": "solver", "trilinos_": "solver",
          "Epetra_": "solver", "Amesos": "solver", "cholmod": "solver", "mpi.h": "solver",
          "muParser": "input", "vtk": "postprocess/vtk", "boost/program_options": "cli",
          "Spectra/": "solver", "nlopt": "advice", "archive": "postprocess", "pybind11/": "python"}
BACK_ENDS = {"meshing", "solver"}


def listed(root: Path, name: str) -> list[str]:
    found = re.search(rf"set\(SHAFTFLEX_{name} ([^)]*)\)", (root / "CMakeLists.txt").read_text())
    assert found, f"CMakeLists.txt has no list SHAFTFLEX_{name}"
    return found.group(1).split()


def faults(path: Path, text: str, order: list[str], front_ends: list[str]) -> Iterator[str]:
    layer = path.parts[0]
    for header in re.findall(r'^#include [<"](.*)[>"]', text, re.MULTILINE):
        folder = header.split("/")[0]
        if folder in order and order.index(folder) > order.index(layer):
            yield f"{header} comes after {layer}/"
        elif folder != layer and {folder, layer} <= set(front_ends):
            yield f"{header} is another front end's"
        elif folder in BACK_ENDS and layer not in BACK_ENDS:
            yield f"{header} is of a back end, which only model/backends.hpp leads to"
        if (layer, folder) == ("solver", "analytic"):
            yield f"{header}: the closed forms are the solver's check, so it may not use them"
        if header.startswith("httplib") and layer != "service":
            yield f"{header} belongs in service/"
        for prefix, owner in OWNERS.items():
            if header.startswith(prefix) and not path.match(f"{owner}/*.cpp"):
                yield f"{header} belongs in the .cpp files of {owner}/"


def main(root: Path) -> int:
    front_ends = listed(root, "FRONT_ENDS")
    order = [*listed(root, "CORE"), *front_ends, "program"]
    sources = [path.relative_to(root) for layer in order
               for path in sorted((root / layer).rglob("*.[ch]pp"))]
    found = [f"{path}: {fault}" for path in sources
             for fault in faults(path, (root / path).read_text(), order, front_ends)]
    sys.stdout.writelines(line + "\n" for line in found)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
