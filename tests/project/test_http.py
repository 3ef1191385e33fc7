"""`serve` keeps to RFC 9110, and does no work for a client that has gone."""
import json
import socket
import unittest

from server import QUICK, SLOW, Server, wait_for


def head(method, path, *fields):
    return "\r\n".join([f"{method} {path} HTTP/1.1", "Host: localhost", *fields, "", ""]).encode()


def post(body):
    text = json.dumps(body).encode()
    return head("POST", "/v1/run", f"Content-Length: {len(text)}") + text


class Http(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server("--workers", 1, "--queue", 1))

    def send(self, message):
        client = self.enterContext(socket.create_connection(("127.0.0.1", self.server.port), 60))
        client.sendall(message)
        return client

    def response(self, client):
        """The status, the header fields and the body."""
        with client.makefile("rb") as stream:
            fields, _, body = stream.read().partition(b"\r\n\r\n")
        first, *lines = fields.decode().split("\r\n")
        self.assertRegex(first, r"^HTTP/1\.1 \d{3} ")
        return int(first.split()[1]), dict(line.split(": ", 1) for line in lines), body

    def ask(self, *request):
        return self.response(self.send(head(*request)))

    def load(self):
        health = self.server.request("GET", "/healthz")[1]
        return health["busy"], health["queued"]

    def test_a_range_is_ignored_whatever_it_says(self):
        whole = self.ask("GET", "/page.css")[2]
        for wanted in ("bytes=0-9", "bytes=-5", "bytes=9999999-", "bytes=0-1,5-6", "rows=x"):
            status, fields, body = self.ask("GET", "/page.css", f"Range: {wanted}")
            self.assertEqual((status, fields["Accept-Ranges"], body), (200, "none", whole))

    def test_a_wrong_method_is_told_the_right_ones(self):
        for path, allowed in {"/healthz": "GET, HEAD", "/": "GET, HEAD", "/v1/run": "POST",
                              "/v1/jobs/run": "POST", "/v1/jobs/1": "GET, HEAD, DELETE"}.items():
            for method in {"GET", "POST", "PUT", "PATCH", "DELETE"} - set(allowed.split(", ")):
                status, fields, _ = self.ask(method, path)
                self.assertEqual((status, fields.get("Allow")), (405, allowed), (method, path))

    def test_head_is_get_without_the_body(self):
        status, fields, body = self.ask("HEAD", "/healthz")
        self.assertEqual((status, body), (200, b""))
        self.assertEqual(int(fields["Content-Length"]), len(self.ask("GET", "/healthz")[2]))

    def test_a_refusal_arrives_though_the_upload_is_not_read(self):
        upload = post(QUICK) + b" " * 20_000_000  # which must not be taken for a second request
        client = self.send(head("POST", "/v1/nothing", f"Content-Length: {len(upload)}") + upload)
        status, fields, body = self.response(client)
        self.assertEqual((status, fields["Connection"]), (404, "close"))
        self.assertIn("no route", json.loads(body)["error"]["cause"])

    def test_a_client_that_expects_to_continue_is_told_only_if_it_may(self):
        expect = "Expect: 100-continue"
        refused = self.send(head("POST", "/v1/run", "Content-Length: 999999999", expect))
        self.assertEqual(self.response(refused)[0], 413)
        text = json.dumps(QUICK).encode()
        client = self.send(head("POST", "/v1/run", f"Content-Length: {len(text)}", expect))
        self.assertEqual(client.recv(25, socket.MSG_WAITALL), b"HTTP/1.1 100 Continue\r\n\r\n")
        client.sendall(text)
        self.assertEqual(self.response(client)[0], 200)

    def test_a_client_that_has_gone_frees_its_place_and_its_worker(self):
        running = self.send(post({**SLOW, "accuracy": 0.001}))
        wait_for(lambda: self.load() == (1, 0))
        waiting = self.send(post(QUICK))
        wait_for(lambda: self.load() == (1, 1))
        worker = self.server.workers()
        waiting.close()
        wait_for(lambda: self.load() == (1, 0))
        running.close()
        wait_for(lambda: self.load() == (0, 0))
        self.assertNotEqual(self.server.workers(), worker)  # stopped, and not left to finish
        self.assertEqual(self.server.post("run", QUICK)[0], 200)

    def test_a_client_that_has_only_stopped_sending_is_answered(self):
        client = self.send(post({**QUICK, "model": "solid", "accuracy": 0.2}))
        client.shutdown(socket.SHUT_WR)
        status, _, body = self.response(client)
        self.assertEqual((status, json.loads(body)["model"]), (200, "solid"))


if __name__ == "__main__":
    unittest.main()
