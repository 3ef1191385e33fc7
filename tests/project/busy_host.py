"""A script with settings of its own, and NumPy at work, calls every back end. It prints nothing."""
import ctypes
import locale
import multiprocessing
import resource
import signal
import threading
import warnings
from pathlib import Path

import numpy as np

import shaftflex

CASES = Path(__file__).resolve().parents[2] / "cases"
libc = ctypes.CDLL(None)


def state():
    environ = ctypes.POINTER(ctypes.c_char_p).in_dll(libc, "environ")
    variables = []
    while entry := environ[len(variables)]:
        variables.append(entry)
    status = [line for line in Path("/proc/self/status").read_text().splitlines()
              if line.startswith(("Threads", "SigBlk", "SigIgn", "SigCgt"))]
    return variables, status, locale.setlocale(locale.LC_ALL), resource.getrlimit(
        resource.RLIMIT_STACK), Path.cwd()


def multiply():
    while not finished.is_set():
        np.ones((300, 300)) @ np.ones((300, 300))


def deflection(model):
    return shaftflex.run(CASES / "chuck.toml", model=model, at=[200]).peak.deflection_um


warnings.simplefilter("ignore", shaftflex.ResultWarning)
locale.setlocale(locale.LC_ALL, "")
assert locale.localeconv()["decimal_point"] == ","
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_STACK, (4 << 20, resource.getrlimit(resource.RLIMIT_STACK)[1]))
finished = threading.Event()
busy = threading.Thread(target=multiply, daemon=True)
busy.start()
libc.srand(7)
expected = libc.rand()
libc.srand(7)

before = state()
assert abs(deflection("harmonic") - 162.57) < 1
assert list(shaftflex.check(CASES / "from-cad.toml").cad.diameters_mm) == [36, 20]
feeds = [option for option in shaftflex.advise(CASES / "slender.toml", model="beam").options
         if option.remedy == "feed"]
assert all(f"{option.case['cut']['feed']:g} mm/rev" in option.title for option in feeds)
assert state() == before
assert libc.rand() == expected
assert "libdeal" not in Path("/proc/self/maps").read_text()

finished.set()
busy.join()
signal.signal(signal.SIGCHLD, signal.SIG_DFL)
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map(deflection, ["beam"] * 4) == [deflection("beam")] * 4
