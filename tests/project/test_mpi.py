"""Under mpirun the solid model gives one rank's answer, and one set of results."""
import json
import tempfile
import unittest
from pathlib import Path

from program import BUILD, ROOT, on_two_ranks, shaftflex

ARGUMENTS = ["run", str(ROOT / "tests" / "reference" / "flat-chuck.toml"), "--at", "70,150",
             "--set", "clamping.scheme=two-chucks", "--set", "steady.1.position=100",
             "--set", "steady.1.radial_stiffness=2e4", "--set", "tailstock.axial_force=-2e5",
             "--accuracy", "0.2", "--json"]


class Mpi(unittest.TestCase):
    def test_two_ranks_give_one_ranks_answer(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        done = on_two_ranks(*ARGUMENTS, "--out", str(folder))
        self.assertEqual(done.returncode, 0, done.stderr)
        shared = json.loads(done.stdout)
        self.assertEqual(shared, json.loads((folder / "result.json").read_text()))
        self.assertEqual(len(list(folder.glob("deflection_frames/*.vtu"))), 2)

        alone = json.loads(shaftflex(*ARGUMENTS, "--no-files").stdout)
        self.assertEqual((shared["ranks"], alone["ranks"]), (2, 1))
        for one, two in zip(alone["stations"], shared["stations"], strict=True):
            for row, other in zip(one["compliance_um_per_n"], two["compliance_um_per_n"]):
                for term, same in zip(row, other):
                    self.assertAlmostEqual(term, same, delta=1e-6 * one["axis_um_per_n"])

    def test_bad_input_is_reported_once(self):
        done = on_two_ranks(*ARGUMENTS, "--set", "flat.1.depth=30")
        self.assertEqual(done.returncode, 2)
        self.assertEqual(done.stderr.count("cuts the shaft in two"), 1)

    def test_a_host_with_its_own_mpi_can_use_the_library(self):
        done = on_two_ranks("--gtest_also_run_disabled_tests", "--gtest_filter=*OwnMpi",
                            program=BUILD / "tests" / "library_tests")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertEqual(done.stdout.count("1 test."), 2)


if __name__ == "__main__":
    unittest.main()
