#!/usr/bin/python3
"""Write STEP parts that are hard to mesh into a folder: parts.py FOLDER"""
import math
import sys
from pathlib import Path

import gmsh

SOLID = 3
kernel = gmsh.model.occ


def drilled_tube() -> None:
    """Ø40 × 1.5 × 500, with a Ø5 hole through both walls."""
    kernel.cut([(SOLID, kernel.addCylinder(0, 0, 0, 0, 0, 500, 20))],
               [(SOLID, kernel.addCylinder(0, 0, -1, 0, 0, 502, 18.5)),
                (SOLID, kernel.addCylinder(-21, 0, 480, 42, 0, 0, 2.5))])


def threaded_pin() -> None:
    """Ø16 × 200, with ten turns of a round thread, 1 mm deep at a pitch of 4."""
    steps, radius = 24, 8.2
    helix = kernel.addSpline([
        kernel.addPoint(radius * math.cos(2 * math.pi * i / steps),
                        radius * math.sin(2 * math.pi * i / steps), 150 + 4 * i / steps)
        for i in range(10 * steps + 1)])
    profile = [(2, kernel.addDisk(radius, 0, 150, 1.2, 1.2))]
    kernel.rotate(profile, radius, 0, 150, 1, 0, 0, math.pi / 2)
    groove = kernel.addPipe(profile, kernel.addWire([helix]))
    kernel.cut([(SOLID, kernel.addCylinder(0, 0, 0, 0, 0, 200, 8))], groove)
    kernel.remove(profile, recursive=True)


if __name__ == "__main__":
    for make in (drilled_tube, threaded_pin):
        gmsh.initialize()
        gmsh.option.setNumber("General.Terminal", 0)
        make()
        kernel.synchronize()
        gmsh.write(str(Path(sys.argv[1]) / f"{make.__name__}.step"))
        gmsh.finalize()
