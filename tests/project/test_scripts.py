"""The project's own guards can fail, and do when they should."""
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from program import ROOT


class Scripts(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_includes_that_point_the_wrong_way_are_found(self):
        shutil.copy(ROOT / "CMakeLists.txt", self.folder)
        for path, text in {"model/a.hpp": '#include "solver/b.hpp"',
                           "solver/b.hpp": '#include "analytic/beam.hpp"',
                           "input/c.cpp": "#include <gmsh.h>",
                           "cli/d.cpp": '#include "model/a.hpp"',
                           "service/e.cpp": '#include "cli/cli.hpp"',
                           "api/f.cpp": '#include "solver/solve.hpp"'}.items():
            (self.folder / path).parent.mkdir()
            (self.folder / path).write_text(text)
        done = subprocess.run([sys.executable, ROOT / "scripts" / "check_layers.py", self.folder],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(sorted(line.split(":")[0] for line in done.stdout.splitlines()),
                         ["api/f.cpp", "input/c.cpp", "model/a.hpp", "service/e.cpp",
                          "solver/b.hpp"])

    def test_setup_stops_rather_than_remove_a_package(self):
        stand_ins = {"dpkg-query": "exit 1",
                     "sudo": 'exec "$@"',
                     "apt-get": f'echo "$*" >> {self.folder}/calls\n'
                                'case "$*" in *--simulate*) echo "Remv python3-paraview";; esac'}
        for name, body in stand_ins.items():
            (self.folder / name).write_text(f"#!/bin/sh\n{body}\n")
            (self.folder / name).chmod(0o755)
        done = subprocess.run([ROOT / "scripts" / "setup", "build"], capture_output=True, text=True,
                              env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.assertEqual(done.returncode, 1)
        self.assertIn("python3-paraview", done.stderr)
        installs = [call for call in (self.folder / "calls").read_text().splitlines()
                    if "install" in call]
        self.assertTrue(installs and all("--simulate" in call for call in installs))


if __name__ == "__main__":
    unittest.main()
