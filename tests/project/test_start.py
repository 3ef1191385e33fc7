"""The heavy libraries are loaded only for work that needs them."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from program import BUILD, PROGRAM, ROOT, shaftflex

BAR = ROOT / "cases" / "chuck.toml"


def loaded_for(*arguments):
    done = shaftflex(*arguments, env={**os.environ, "LD_DEBUG": "files"})
    return set(re.findall(r"file=lib(deal|gmsh|vtk|openblas|mpi|TKernel)", done.stderr))


class Start(unittest.TestCase):
    def test_help_and_a_beam_run_load_none(self):
        self.assertEqual(loaded_for("--help"), set())
        self.assertEqual(loaded_for("run", BAR, "--model", "beam", "--no-files"), set())
        self.assertLessEqual({"deal", "gmsh"}, loaded_for("run", BAR, "--no-files"))

    def test_a_missing_back_end_is_named(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        alone = shutil.copy(PROGRAM, folder)

        def run(*arguments):
            return subprocess.run([alone, *arguments], cwd=folder, capture_output=True, text=True)

        self.assertEqual(run("run", BAR, "--model", "beam", "--no-files").returncode, 0)
        (folder / "backends").mkdir()
        for arguments, library in ((("check", ROOT / "cases" / "from-cad.toml"), "meshing"),
                                   (("run", BAR, "--no-files"), "solver"),
                                   (("run", BAR, "--model", "beam"), "vtk")):
            done = run(*arguments)
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stderr, f"back end for .* could not be loaded: .*-{library}.so")
            shutil.copy(BUILD / "backends" / f"libshaftflex-{library}.so", folder / "backends")
            self.assertEqual(run(*arguments).returncode, 0)


if __name__ == "__main__":
    unittest.main()
