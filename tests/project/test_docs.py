"""The shaftflex commands that the docs show run, and their links lead somewhere."""
import os
import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from program import BUILD, ROOT, shaftflex
from server import Server

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def commands(page):
    for block in blocks(page, "sh"):
        for line in block.replace("\\\n", "").splitlines():
            words = shlex.split(line, comments=True)
            if words and words[0].endswith("shaftflex"):
                yield words[1:]


class Docs(unittest.TestCase):
    def test_commands_run(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in ("cases", "tests"):
            (folder / name).symlink_to(ROOT / name)
        found = [(page, words) for page in PAGES for words in commands(page)]
        self.assertGreater(len(found), 10)
        for page, words in found:
            with self.subTest(page=page.name, command=words):
                if words[0] == "serve":
                    self.assert_serves(words)
                    continue
                target = words[-1] if words[-2:-1] == [">"] else None
                quietly = [] if "--no-files" in words else ["--no-files"]
                done = shaftflex(*(words[:-2] if target else words), *quietly, cwd=folder)
                self.assertIn(done.returncode, (0, 3), done.stderr)
                if target:
                    (folder / target).write_text(done.stdout)

    def assert_serves(self, words):
        """On a free port, whichever the page names."""
        flags = re.sub(r"--port \d+", "", " ".join(words[1:])).split()
        with Server(*flags) as server:
            self.assertEqual(server.request("GET", "/healthz")[0], 200)

    def test_the_request_that_is_shown_is_answered(self):
        page = (ROOT / "docs" / "service.md").read_text()
        shown = re.search(r"curl \S+/v1/(\w+) -d '(.*?)'", page, re.DOTALL)
        with Server("--workers", 1) as server:
            self.assertEqual(server.post(shown[1], shown[2])[0], 200)

    def test_the_python_that_is_shown_runs(self):
        script = "".join(block for page in (ROOT / "README.md", ROOT / "docs" / "python.md")
                         for block in blocks(page, "python"))
        self.assertIn("shaftflex.run(", script)
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "cases").symlink_to(ROOT / "cases")
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                              cwd=folder, env={**os.environ, "PYTHONPATH": str(BUILD / "python")})
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_the_command_reference_is_the_one_that_the_program_writes(self):
        self.assertEqual((ROOT / "docs" / "command-reference.md").read_text(),
                         shaftflex("--reference").stdout)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")


if __name__ == "__main__":
    unittest.main()
