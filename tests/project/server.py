"""`shaftflex serve` on a free loopback port, for as long as a `with` block lasts."""
import http.client
import json
import re
import subprocess
import time
import tomllib
from pathlib import Path

from program import PROGRAM, ROOT

BAR = tomllib.loads((ROOT / "cases" / "chuck.toml").read_text())
QUICK = {"case": BAR, "model": "beam", "at": [200]}
SLOW = {"case": (ROOT / "cases" / "thin-tube.toml").read_text(), "model": "solid",
        "accuracy": 0.005}


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


class Server:
    def __init__(self, *flags, program=PROGRAM, **options):
        self.process = subprocess.Popen([program, "serve", "--port", "0", *map(str, flags)],
                                        stderr=subprocess.PIPE, stdout=subprocess.DEVNULL,
                                        text=True, **options)
        line = self.process.stderr.readline()
        found = re.search(r"http://127\.0\.0\.1:(\d+)/", line)
        assert found, line
        self.url, self.port = found[0], int(found[1])

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.terminate()
        self.process.communicate(timeout=20)

    def request(self, method, path, body=None, parse=True, **headers):
        """The status, and the answer: parsed if it is JSON, else as bytes."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body,
                               headers)
            response = connection.getresponse()
            answer = response.read()
            is_json = response.getheader("Content-Type") == "application/json"
            return response.status, json.loads(answer) if is_json and parse else answer
        finally:
            connection.close()

    def post(self, command, body, **headers):
        return self.request("POST", f"/v1/{command}", body, **headers)

    def workers(self):
        """The process of each."""
        tasks = Path(f"/proc/{self.process.pid}/task")
        return [int(pid) for task in tasks.iterdir()
                for pid in (task / "children").read_text().split()]
