"""A real Oxigraph server, and a proxy that puts faults in front of it. Both listen only on loopback."""

import json
import shutil
import socket
import subprocess
import sysconfig
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qs

import httpx

RESULTS = "application/sparql-results+json"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Oxigraph:
    def __init__(self):
        address = f"127.0.0.1:{free_port()}"
        program = shutil.which("oxigraph", path=sysconfig.get_path("scripts"))
        self.process = subprocess.Popen([program, "serve", "--bind", address], stderr=subprocess.DEVNULL)
        self.client = httpx.Client(base_url=f"http://{address}", trust_env=False, timeout=60)
        self.url = f"http://{address}/query"
        for _ in range(600):
            with suppress(httpx.ConnectError):
                self.client.get("/")
                return
            time.sleep(0.05)
        self.stop()
        raise RuntimeError("Oxigraph did not start")

    def hold(self, *paths, graph=None):
        """Replaces what the server holds with these Turtle files."""
        self.client.post("/update", data={"update": "DROP ALL"}).raise_for_status()
        for path in paths:
            self.client.post(
                f"/store?graph={graph}" if graph else "/store?default",
                content=path.read_bytes(),
                headers={"Content-Type": "text/turtle"},
            ).raise_for_status()

    def stop(self):
        self.client.close()
        self.process.kill()
        self.process.wait()


class Request(NamedTuple):
    path: str
    headers: dict
    query: str


class Reply(NamedTuple):
    status: int = 200
    body: bytes = b""
    headers: tuple = ()

    @classmethod
    def of(cls, results):
        return cls(body=json.dumps(results).encode())


class Proxy:
    """`behave(request, forward)` returns a Reply; `forward()` gives the real server's."""

    def __init__(self, upstream, behave):
        self.requests, self.closing = [], threading.Event()
        proxy = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
                request = Request(self.path, dict(self.headers), form["query"][0])
                proxy.requests.append(request)

                def forward(accept=RESULTS):
                    answer = upstream.client.post("/query", data=form, headers={"Accept": accept})
                    return Reply(answer.status_code, answer.content, (("Content-Type", accept),))

                reply = behave(request, forward)
                headers = {"Content-Type": RESULTS, "Content-Length": len(reply.body), **dict(reply.headers)}
                with suppress(ConnectionError):
                    self.send_response(reply.status)
                    for name, value in headers.items():
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(reply.body)

            def log_message(self, *_arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self._server.server_port}/sparql"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()


def capped(most):
    def behave(_request, forward):
        answer = json.loads(forward().body)
        if "results" in answer:
            del answer["results"]["bindings"][most:]
        return Reply.of(answer)

    return behave
