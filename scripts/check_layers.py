#!/usr/bin/python3
"""Check that includes point one way, and that each heavy library stays in its own folder."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

OWNERS = {"toml++/": "input", "gmsh": "meshing", "deal.II/": "solver", "trilinos_": "solver",
          "Epetra_": "solver", "Amesos": "solver", "cholmod": "solver", "mpi.h": "solver",
          "muParser": "input", "vtk": "postprocess", "boost/program_options": "app",
          "Spectra/": "solver", "nlopt": "advice", "httplib": "service", "archive": "postprocess"}


def layers(root: Path) -> list[str]:
    listed = re.search(r"set\(SHAFTFLEX_LAYERS ([^)]*)\)", (root / "CMakeLists.txt").read_text())
    assert listed, "CMakeLists.txt lists no layers"
    return listed.group(1).split()


def faults(path: Path, layer: str, order: list[str]) -> Iterator[str]:
    for header in re.findall(r'^#include [<"](.*)[>"]', path.read_text(), re.MULTILINE):
        folder = header.split("/")[0]
        if folder in order and order.index(folder) > order.index(layer):
            yield f"{header} comes after {layer}/"
        if (layer, folder) == ("solver", "analytic"):
            yield f"{header}: the closed forms are the solver's check, so it may not use them"
        for prefix, owner in OWNERS.items():
            if header.startswith(prefix) and (layer != owner or path.suffix != ".cpp"):
                yield f"{header} belongs in the .cpp files of {owner}/"


def main(root: Path) -> int:
    order = layers(root)
    found = [f"{path.relative_to(root)}: {fault}" for layer in order
             for path in sorted((root / layer).rglob("*.[ch]pp"))
             for fault in faults(path, layer, order)]
    sys.stdout.writelines(line + "\n" for line in found)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
