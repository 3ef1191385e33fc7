#!/usr/bin/python3
"""Run clang-tidy on every source of a finished build: tidy.py BUILD_DIR [FOLDER...]

Sources are checked in the batches that they are compiled in. A batch that has passed is skipped
until a file of ours that it includes, its flags or the checks change. Passes are remembered in the
user's cache folder.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "shaftflex" / "tidy"
# The compiler's name, and what only GCC can use.
NOT_FOR_CLANG = re.compile(r"^\S+|-Winvalid-pch|-include \S+cmake_pch.hxx|--param=\S+|-[co] \S+")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def fingerprint(build: Path, command: str, version: str) -> str:
    arguments = command.split()
    included = output_of("ninja", "-C", build, "-t", "deps", arguments[arguments.index("-o") + 1])
    paths = {(build / line.strip()).resolve() for line in included.splitlines()
             if line.startswith(" ") and not line.strip().startswith("/usr/")}
    assert paths, f"build first: {command}"
    digest = hashlib.sha256((version + command.replace(str(ROOT), "")).encode())
    for path in sorted(paths | {ROOT / ".clang-tidy"}):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def passes(build: Path, entry: dict[str, str], version: str) -> bool:
    mark = PASSED / fingerprint(build, entry["command"], version)
    if mark.exists():
        return True
    flags = shlex.split(NOT_FOR_CLANG.sub("", entry["command"]))
    done = subprocess.run(["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                           entry["file"], "--", *flags], capture_output=True, text=True)
    if done.returncode == 0:
        mark.touch()
    else:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def main(build: Path, only: list[str]) -> int:
    PASSED.mkdir(parents=True, exist_ok=True)
    version = output_of("clang-tidy", "--version").split("Host CPU")[0]
    entries = [entry for entry in json.loads((build / "compile_commands.json").read_text())
               if not Path(entry["file"]).is_relative_to(build / "generated")
               and "cmake_pch" not in entry["file"]
               and (not only or any(f"-o {name}/CMakeFiles" in entry["command"] for name in only))]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda entry: passes(build, entry, version), entries))
    print(f"clang-tidy: {sum(results)} of {len(results)} batches are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
