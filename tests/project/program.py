"""What the tests in this folder share: the repository and the built program."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("SHAFTFLEX", str(ROOT / "build" / "shaftflex"))
BUILD = Path(PROGRAM).parent


def shaftflex(*arguments, **options):
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True,
                          **options)


def on_two_ranks(*arguments, program=PROGRAM):
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return subprocess.run(["mpirun", *as_root, "--oversubscribe", "-n", "2", program, *arguments],
                          capture_output=True, text=True, timeout=600)
