"""The Debian package, unpacked elsewhere, works without the checkout."""
import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from program import ROOT
from server import Server


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


class Package(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        output(ROOT / "scripts" / "package", cls.scratch)
        [cls.deb] = cls.scratch.glob("*.deb")
        output("dpkg-deb", "--extract", cls.deb, cls.scratch / "root")
        cls.usr = cls.scratch / "root" / "usr"
        cls.program = cls.usr / "bin" / "shaftflex"

    def test_it_needs_nothing_that_conflicts_with_paraview(self):
        needs = output("dpkg-deb", "--field", self.deb, "Depends")
        self.assertIn("libdeal.ii", needs)
        self.assertNotRegex(needs, "-dev|python3-vtk")

    def test_lintian_finds_no_error(self):
        done = subprocess.run(["lintian", "--fail-on", "error", self.deb], capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_python_finds_the_module_and_the_module_its_program(self):
        case = self.usr / "share" / "shaftflex" / "cases" / "chuck.toml"
        printed = output(sys.executable, "-B", "-c",
                         f"import shaftflex; print(shaftflex.run('{case}').peak.deflection_um)",
                         cwd=self.usr / "lib" / "python3" / "dist-packages")
        self.assertAlmostEqual(float(printed), 162, delta=1)

    def test_no_file_points_into_the_checkout(self):
        for path in self.usr.rglob("*"):
            contents = path.read_bytes() if path.is_file() else b""
            if contents.startswith(b"\x7fELF"):  # whose assertions may name their source files
                for folders in re.findall(r"path: \[(.*)\]", output("readelf", "--dynamic", path)):
                    self.assertRegex(folders, r"^\$ORIGIN[^:]*$", path)
            else:
                self.assertFalse(f"{ROOT}/".encode() in contents, path)

    def test_it_runs_and_serves_in_an_empty_folder(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        case = self.usr / "share" / "shaftflex" / "cases" / "chuck.toml"
        result = json.loads(output(self.program, "run", case, "--json", cwd=folder))
        self.assertAlmostEqual(result["peak"]["deflection_um"], 162, delta=1)
        self.assertTrue((folder / "chuck-results" / "report.html").exists())
        with Server("--workers", 1, program=self.program, cwd=folder) as server:
            self.assertIn(b"page.js", server.request("GET", "/")[1])
        viewer = subprocess.run([self.usr / "bin" / "shaftflex-view"], capture_output=True)
        self.assertIn(b"usage", viewer.stderr)

    def test_the_man_page_and_the_completion_know_every_command(self):
        commands = re.findall(r"(?m)^  (\w+) ", output(self.program, "--help"))
        page = subprocess.run(["man", "--warnings", "-E", "UTF-8", "-l",
                               self.usr / "share" / "man" / "man1" / "shaftflex.1.gz"],
                              capture_output=True, text=True)
        self.assertEqual(page.stderr, "")
        self.assertLessEqual(set(commands), set(re.findall(r"(?m)^   (\w+)", page.stdout)))

        def complete(*words):
            script = self.usr / "share" / "bash-completion" / "completions" / "shaftflex"
            return output("bash", "-c", '. "$0"; COMP_WORDS=(shaftflex "$@"); COMP_CWORD=$#; '
                          '_shaftflex; echo "${COMPREPLY[@]}"', script, *words).split()

        self.assertLessEqual(set(commands), set(complete("")))
        self.assertEqual(complete("run", "--sta"), ["--stations"])
        self.assertEqual(complete("run", "--model", "h"), ["harmonic"])

    def test_another_project_uses_the_library(self):
        project = shutil.copytree(self.usr / "share" / "shaftflex" / "example",
                                  self.scratch / "example")
        output("cmake", "-S", project, "-B", project / "build", "-G", "Ninja",
               f"-DCMAKE_PREFIX_PATH={self.usr}")
        output("cmake", "--build", project / "build")
        solid, hollow, refused = output(project / "build" / "bore").splitlines()
        deflections = [float(line.split()[-2]) for line in (solid, hollow)]
        self.assertAlmostEqual(deflections[1] / deflections[0], 16 / 15, delta=0.01)
        self.assertIn("must be smaller than diameter", refused)


if __name__ == "__main__":
    unittest.main()
