"""The Python module, as a script or a notebook uses it."""
import inspect
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

import program
from program import BUILD, ROOT
from server import BAR

sys.path.insert(0, str(BUILD / "python"))
import shaftflex  # noqa: E402

CASES = ROOT / "cases"
SLOW = {"case": CASES / "thin-tube.toml", "model": "solid", "accuracy": 0.005}
WITH_MODULE = {**os.environ, "PYTHONPATH": str(BUILD / "python")}


class Results(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", shaftflex.ResultWarning)

    def test_columns_are_arrays_that_follow_beam_theory(self):
        z = np.linspace(20, 200, 10)
        result = shaftflex.run(BAR, at=z, model="beam", set={"segment.1.diameter": np.int64(30)})
        np.testing.assert_allclose(result.stations.euler_bernoulli_um_per_n,
                                   1000 * z**3 / (3 * 210e3 * np.pi * 30**4 / 64), rtol=1e-12)
        self.assertEqual(result.stations[-1].z_mm, 200)
        self.assertEqual(result.stations[result.stations["z_mm"] > 150], result.stations[-3:])
        self.assertEqual(pickle.loads(pickle.dumps(result)), result)

    def test_a_case_may_be_a_path_a_dict_text_or_a_result(self):
        path = CASES / "chuck.toml"
        for case in (path, str(path), BAR, path.read_text(), json.dumps(BAR), shaftflex.check(BAR)):
            result = shaftflex.run(case, model="beam", at=np.longdouble(200))
            self.assertAlmostEqual(result.peak.deflection_um, 162.570, 3)

    def test_a_list_that_could_be_misread_is_refused(self):
        for command, keywords in ((shaftflex.chatter, {"speeds": [1000, 1500, 2000]}),
                                  (shaftflex.run, {"at": ["1,5"]}),
                                  (shaftflex.study, {"vary": {"force.radial": ["1,000 N", 5]}})):
            with self.assertRaises(shaftflex.InputError) as raised:
                command(CASES / "chatter.toml", **keywords)
            self.assertEqual([raised.exception.option], list(keywords))

    def test_every_command_answers_as_the_command_line_does(self):
        beam = {"model": "beam"}
        calls = {"run": ([CASES / "passes.toml"], beam), "advise": ([CASES / "slender.toml"], beam),
                 "compensate": ([CASES / "long-roll.toml"], {**beam, "dialect": "fanuc"}),
                 "chatter": ([CASES / "chatter.toml"], {**beam, "speeds": "2000:3000:5"}),
                 "dynamics": ([], {"relative_stiffness": 1.2, "revolution": "0.12 s"}),
                 "study": ([CASES / "chuck.toml"], {**beam, "vary": "segment.1.bore=0,30"}),
                 "fit": (["forces", ROOT / "tests/reference/entry-transients.csv"], {}),
                 "verify": ([CASES / "chuck.toml"], {**beam, "formula": "P*z^3/(3*E*I)"}),
                 "ellipsoid": ([CASES / "swivelled-tool.toml"], beam),
                 "check": ([CASES / "inch.toml"], {}), "new": (["chuck"], {}), "keys": ([], {})}
        self.assertEqual(set(calls), {name for name in shaftflex.__all__
                                      if inspect.isfunction(getattr(shaftflex, name))})
        for name, (operands, keywords) in calls.items():
            with self.subTest(name):
                flags = [f"--{key.replace('_', '-')}={value}" for key, value in keywords.items()]
                printed = program.shaftflex(name, *operands, *flags, "--json", "--no-files").stdout
                result = getattr(shaftflex, name)(*operands, **keywords)
                self.assertEqual(result.to_dict(), json.loads(printed))
                self.assert_every_attribute_reads(result)

    def assert_every_attribute_reads(self, record):
        for name, _ in inspect.getmembers(type(record), lambda each: isinstance(each, property)):
            value = getattr(record, name)
            if type(value).__module__ == "shaftflex.results":
                self.assert_every_attribute_reads(value)
                if hasattr(value, "to_list") and value:
                    self.assert_every_attribute_reads(value[0])

    def test_errors_are_data_in_the_words_of_python(self):
        with self.assertRaises(shaftflex.InputError) as raised:
            shaftflex.run({**BAR, "segment": [{"length": 9, "diameter": 5, "bore": 6}]})
        self.assertEqual(raised.exception.key, "segment.1.bore")
        self.assertEqual(pickle.loads(pickle.dumps(raised.exception)).key, "segment.1.bore")
        with self.assertRaisesRegex(ValueError, r'set=\{"cut.tolerance": 0.02\}'):
            shaftflex.advise(BAR)
        with self.assertRaises(shaftflex.InputError) as raised:
            shaftflex.run(BAR, at=[object()])
        self.assertEqual(raised.exception.option, "at")

    def test_a_doubt_is_a_warning(self):
        with self.assertWarnsRegex(shaftflex.ResultWarning, "yield"):
            shaftflex.run(BAR, model="beam", set={"force.radial": "10 kN"})

    def test_files_are_written_only_where_asked_and_follow_the_working_folder(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        Path("wälze.toml").write_text(str(shaftflex.new("chuck")))
        shaftflex.run("wälze.toml", model="beam")
        self.assertEqual(os.listdir(), ["wälze.toml"])
        result = shaftflex.run("wälze.toml", model="beam", stations=3, out="out")
        self.assertEqual(json.loads(Path("out/result.json").read_text()), result.to_dict())

    def test_a_notebook_shows_a_chart_and_text_stays_text(self):
        result = shaftflex.run({**BAR, "title": "<b>&"}, model="beam")
        shown = ElementTree.fromstring(result._repr_html_())
        self.assertEqual(len(shown.find("svg/polyline").get("points").split()), 101)
        self.assertIn("<b>&", shown.find("pre").text)

    def test_the_stubs_type_a_script(self):
        script = self.folder / "script.py"
        script.write_text('import shaftflex\n'
                          'result = shaftflex.run("a.toml", at=[1, "2 in"], model="beam")\n'
                          'peak: float = result.peak.deflection_um\n'
                          'shaftflex.run("a.toml", model="bean")\n'
                          'result.stations.deflection\n')
        done = subprocess.run([sys.executable, "-m", "mypy", "--strict", "--cache-dir",
                               BUILD / "mypy-of-a-script", script.name],
                              cwd=self.folder, env=WITH_MODULE, capture_output=True, text=True)
        self.assertEqual(re.findall(r"(?m)^script.py:(\d+): error", done.stdout), ["4", "5"])

    def test_the_worked_example_finds_where_shear_matters(self):
        printed = subprocess.check_output(
            [sys.executable, ROOT / "python/examples/cantilever_formula.py", self.folder / "a.png"],
            env=WITH_MODULE, text=True)
        bending, with_shear = map(float, re.findall(r"(\S+) % at", printed))
        # At L = D, shear is 0.55 of the bending. The chuck's face stiffens the bar a little.
        self.assertTrue(0 < with_shear < 5, printed)
        self.assertAlmostEqual((100 + with_shear) / (100 + bending), 1.55, delta=0.005)
        self.assertEqual((self.folder / "a.png").read_bytes()[1:4], b"PNG")


class Host(unittest.TestCase):
    def test_other_threads_run_and_ctrl_c_stops_the_work(self):
        under_way = threading.Event()
        main = threading.main_thread().ident

        def interrupt():  # which needs the GIL
            under_way.wait()
            time.sleep(0.3)
            signal.pthread_kill(main, signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        threading.Thread(target=interrupt, daemon=True).start()
        with self.assertRaises(KeyboardInterrupt):
            shaftflex.run(**SLOW, progress=lambda stage, fraction: under_way.set())
        self.assertAlmostEqual(shaftflex.run(BAR, model="beam").peak.deflection_um, 162.570, 3)

    def test_a_study_has_a_worker_for_each_core(self):
        marker = f"SHAFTFLEX_TEST={os.getpid()}"
        script = """if True:
            import contextlib, glob, os, sys, shaftflex
            workers = set()
            def look(stage, fraction):
                for folder in glob.glob("/proc/[0-9]*/"):
                    with contextlib.suppress(OSError):
                        if (sys.argv[2].encode() in open(folder + "environ", "rb").read()
                                and open(folder + "cmdline").read().endswith("pooled\\0")):
                            workers.add(os.getpgid(int(folder.split("/")[2])))
            shaftflex.study(sys.argv[1], vary={"segment.1.length": range(100, 140)}, progress=look)
            print(len(workers))"""
        printed = subprocess.check_output(
            [sys.executable, "-c", script, CASES / "chuck.toml", marker],
            env={**WITH_MODULE, **dict([marker.split("=")])})
        self.assertEqual(int(printed), min(len(os.sched_getaffinity(0)), 40))

    def test_python_exits_cleanly_during_a_call_in_another_thread(self):
        script = f"""if True:
            import shaftflex, threading
            under_way = threading.Event()
            threading.Thread(daemon=True, target=lambda: shaftflex.run(
                "{SLOW['case']}", model="solid", progress=lambda *_: under_way.set())).start()
            under_way.wait()
            class Slow:  # so that the thread wakes while Python shuts down
                def __del__(self, sleep=__import__("time").sleep):
                    sleep(0.2)
            slow = Slow()"""
        done = subprocess.run([sys.executable, "-c", script], env=WITH_MODULE, capture_output=True)
        self.assertEqual((done.returncode, done.stderr), (0, b""))

    def test_the_process_is_as_it_was_though_numpy_is_busy(self):
        done = subprocess.run(
            [sys.executable, Path(__file__).with_name("busy_host.py")], capture_output=True,
            text=True, timeout=300, env={**WITH_MODULE, "LOCPATH": str(BUILD / "locales"),
                                         "LC_ALL": "de_DE.UTF-8", "OPENBLAS_NUM_THREADS": "2"})
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))


if __name__ == "__main__":
    unittest.main()
