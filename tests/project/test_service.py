"""`serve`, as its clients meet it. Every request goes to a server that the test has started."""
import io
import json
import os
import signal
import socket
import tempfile
import unittest
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from program import BUILD, ROOT, shaftflex
from server import BAR, QUICK, SLOW, Server, wait_for

TIMOSHENKO_UM = 162.570


def alive(pid):
    try:
        return "(zombie)" not in Path(f"/proc/{pid}/status").read_text()
    except (FileNotFoundError, ProcessLookupError):
        return False


class Served(unittest.TestCase):
    def assert_works(self, server, **headers):
        status, answer = server.post("run", QUICK, **headers)
        self.assertEqual(status, 200, answer)
        self.assertAlmostEqual(answer["stations"][0]["deflection_um"], TIMOSHENKO_UM, places=3)

    def assert_refused(self, reply, status, words):
        self.assertEqual(reply[0], status, reply[1])
        self.assertIn(words, reply[1]["error"]["message"])

    def start_slow_job(self, server):
        """Its path, once it is well under way."""
        status, job = server.post("jobs/run", SLOW)
        self.assertEqual(status, 202)
        path = f"/v1/jobs/{job['id']}"
        wait_for(lambda: server.request("GET", path)[1]["stage"] not in ("", "starting"))
        return path


class OneWorker(Served):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.server = cls.enterClassContext(
            Server("--workers", 1, "--queue", 2, env={**os.environ, "TMPDIR": str(cls.scratch)}))

    def test_a_route_answers_as_the_command_line_does(self):
        printed = shaftflex("run", ROOT / "cases" / "chuck.toml", "--json", "--no-files").stdout
        self.assertEqual(self.server.post("run", {"case": BAR}), (200, json.loads(printed)))

    def test_the_page_is_the_one_that_was_last_bundled(self):
        self.assertTrue(self.server.request("GET", "/page.js")[1]
                        == (BUILD / "web" / "page.js").read_bytes())

    def test_results_come_as_files_and_none_stays_behind(self):
        archive = self.server.post("run", {**QUICK, "download": "results.zip"})[1]
        with zipfile.ZipFile(io.BytesIO(archive)) as files:
            self.assertIsNone(files.testzip())
            self.assertLessEqual({"deflection.pvd", "deflection_frames/000.vtu", "report.html"},
                                 set(files.namelist()))
        self.assertEqual(list(self.scratch.glob("*/*")), [])

    def test_bad_requests_are_refused_quickly(self):
        for body, status, words in ((b"{", 400, "not valid JSON"), (b"[1]", 400, "object"),
                                    (b"\xff\xfe", 400, "not valid JSON"), (None, 400, "case"),
                                    (b"[" * 1_000_000, 400, "nested"),
                                    (b"[" + b"1," * 2_000_000, 413, "limit"),
                                    (b'"' + b"x" * 80_000_000, 413, "72 MiB"),
                                    (iter([b'"' + b"x" * 999_999] * 80), 413, "72 MiB")):
            self.assert_refused(self.server.post("run", body), status, words)
        self.assert_refused(self.server.post("run", b"", **{"Content-Length": "9" * 12}),
                            413, "72 MiB")
        self.assert_refused(self.server.post("serve", {}), 404, "no route")
        self.assert_refused(self.server.request("GET", "/../README.md"), 404, "no route")
        self.assert_refused(self.server.request("GET", "/v1/run"), 405, "POST")
        self.assert_refused(self.server.request("GET", "/v1/jobs/"), 404, "no such job")
        self.assert_works(self.server)

    def test_other_sites_are_kept_out(self):
        self.assert_refused(self.server.post("run", QUICK, Host="other.example"), 403, "Host")
        self.assert_refused(self.server.post("run", QUICK, Origin="http://other.example"),
                            403, "Origin")
        self.assert_works(self.server, Origin=self.server.url.rstrip("/"))

    def test_a_full_queue_says_so_and_a_job_can_be_cancelled(self):
        running = self.start_slow_job(self.server)
        self.assert_refused(self.server.request("GET", running + "/result"), 409, "not finished")
        waiting = [f"/v1/jobs/{self.server.post('jobs/run', QUICK)[1]['id']}" for _ in range(2)]
        self.assert_refused(self.server.post("run", QUICK), 429, "queue is full")
        self.assertEqual(self.server.request("GET", waiting[0])[1]["state"], "queued")
        for path in (waiting[0], running):
            self.assertEqual(self.server.request("DELETE", path)[0], 200)
            self.assertEqual(self.server.request("GET", path)[0], 404)
        wait_for(lambda: self.server.request("GET", waiting[1])[1]["state"] == "finished")
        self.assertEqual(self.server.request("GET", waiting[1] + "/result"),
                         self.server.post("run", QUICK))

    def test_a_killed_worker_loses_only_its_own_request(self):
        running = self.start_slow_job(self.server)
        with ThreadPoolExecutor() as clients:
            behind = clients.submit(self.assert_works, self.server)
            wait_for(lambda: self.server.request("GET", "/healthz")[1]["queued"] == 1)
            os.kill(self.server.workers()[0], signal.SIGKILL)
            behind.result()
        self.assert_refused(self.server.request("GET", running + "/result"), 503, "worker was lost")
        os.kill(self.server.workers()[0], signal.SIGKILL)  # idle, so nothing is lost
        self.assert_works(self.server)

    def test_a_port_in_use_is_named(self):
        done = shaftflex("serve", "--port", self.server.port, timeout=30)
        self.assertEqual(done.returncode, 1)
        self.assertIn("already in use", done.stderr)


class OwnServers(Served):
    def test_caps_cost_one_request(self):
        for flag, words in (("--time-limit=1", "time limit"), ("--memory-limit=300", "memory")):
            with Server("--workers", 1, flag) as server:
                self.assert_refused(server.post("run", SLOW), 422, words)
                self.assert_works(server)

    def test_a_token_is_asked_for_once_there_is_one(self):
        token = "0123456789abcdef"
        with Server("--workers", 1, env={**os.environ, "SHAFTFLEX_TOKEN": token}) as server:
            self.assert_refused(server.post("run", QUICK), 401, "token")
            self.assert_refused(server.request("GET", "/v1/jobs/1"), 401, "token")
            self.assertEqual(server.request("GET", "/")[0], 200)
            self.assert_works(server, Authorization=f"Bearer {token}")

    def test_another_address_needs_a_token(self):
        done = shaftflex("serve", "--host", "0.0.0.0", "--port", 0, timeout=30)
        self.assertEqual(done.returncode, 2)
        self.assertIn("needs a token", done.stderr)

    def test_shutting_down_answers_everyone_and_leaves_nothing(self):
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        with Server("--workers", 1, env={**os.environ, "TMPDIR": str(scratch)}) as server, \
                ThreadPoolExecutor() as clients:
            replies = [clients.submit(server.post, "run", SLOW) for _ in range(2)]
            wait_for(lambda: server.request("GET", "/healthz")[1]["queued"] == 1)
            server.process.send_signal(signal.SIGINT)
            for reply in replies:
                self.assert_refused(reply.result(), 503, "shutting down")
            self.assertEqual(server.process.wait(30), 0)
        self.assertEqual(list(scratch.iterdir()), [])
        self.assertRaises(ConnectionError, socket.create_connection, ("127.0.0.1", server.port))

    def test_workers_end_with_a_server_that_is_killed(self):
        with Server("--workers", 1) as server:
            self.start_slow_job(server)
            worker = server.workers()[0]
            server.process.kill()
            wait_for(lambda: not alive(worker))


if __name__ == "__main__":
    unittest.main()
