"""A run that is cut short by time, Ctrl-C or memory still answers, and says how well."""
import json
import resource
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from program import PROGRAM, ROOT, shaftflex

CASE = ROOT / "tests" / "reference" / "stepped-chuck-tailstock.toml"
EXPECTED = json.loads((CASE.parent / "expected.json").read_text())[CASE.stem]["stations"]
ENDLESS = ["run", str(CASE), "--model", "solid", "--accuracy", "0.001%", "--json", "--frames", "1",
           "--at", ",".join(str(station["z_mm"]) for station in EXPECTED)]


class Stopping(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def check(self, output, reason):
        result = json.loads(output)
        self.assertIn(reason, " ".join(result["warnings"]))
        self.assertLess(result["error_estimate"], 0.02)
        for found, expected in zip(result["stations"], EXPECTED, strict=True):
            self.assertAlmostEqual(found["axis_um_per_n"] / expected["axis_um_per_n"], 1,
                                   delta=2 * result["error_estimate"] + 3e-4)
        self.assertTrue((self.folder / "deflection_frames" / "000.vtu").exists())

    def test_a_time_limit(self):
        for seconds in (0.01, 3):
            done = shaftflex(*ENDLESS, "--out", self.folder, "--time-limit", seconds)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.check(done.stdout, "the time limit")

    def test_a_first_ctrl_c(self):
        with subprocess.Popen([PROGRAM, *ENDLESS, "--out", self.folder, "--time-limit", "1000"],
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
            self.assertRegex(run.stderr.readline(), r"so far: .* µm/N .* should take about \d+ s")
            run.send_signal(signal.SIGINT)
            output, _ = run.communicate()
        self.assertEqual(run.returncode, 0)
        self.check(output, "interrupted")

    def test_too_little_memory(self):
        done = shaftflex(*ENDLESS, "--out", self.folder, "--time-limit", 1000,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (2**30,) * 2))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.check(done.stdout, "memory")


if __name__ == "__main__":
    unittest.main()
