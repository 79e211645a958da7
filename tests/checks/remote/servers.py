"""Three real servers, and a proxy that puts faults in front of one. All listen only on loopback."""

import atexit
import json
import os
import shutil
import socket
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from contextlib import suppress
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qs

import httpx
import pytest

RESULTS = "application/sparql-results+json"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    """`url` is what a user would give --endpoint."""

    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="ontoproof-server-"))
        self.port = free_port()
        self.client = httpx.Client(base_url=f"http://127.0.0.1:{self.port}", trust_env=False, timeout=600)
        self.address = self.url = f"http://127.0.0.1:{self.port}{self.path}"
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.process = subprocess.Popen(self.command(), cwd=self.folder, **quiet)
        for _ in range(2400):
            with suppress(httpx.TransportError):
                if self.client.post(self.path, data={"query": "ASK {}"}).is_success:
                    return
            if self.process.poll() is not None:
                break
            time.sleep(0.05)
        self.stop()
        raise RuntimeError(f"{type(self).__name__} did not start")

    def stop(self):
        self.client.close()
        self.process.kill()
        self.process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)


class Oxigraph(Server):
    path = "/query"

    def command(self):
        program = shutil.which("oxigraph", path=sysconfig.get_path("scripts"))
        return [program, "serve", "--bind", f"127.0.0.1:{self.port}"]

    def hold(self, *paths, graph=None, keep=False):
        """Loads these Turtle files, in place of what the server holds unless that is to be kept."""
        if not keep:
            self.client.post("/update", data={"update": "DROP ALL"}).raise_for_status()
        for path in paths:
            self.client.post(
                f"/store?graph={graph}" if graph else "/store?default",
                content=path.read_bytes(),
                headers={"Content-Type": "text/turtle"},
            ).raise_for_status()


class Virtuoso(Server):
    """With the row limit that Debian's package sets. Its default graph is the union of all, its own among them."""

    path, graph = "/sparql", "https://example.org/held"

    def __init__(self):
        self._sql, self._graphs = f"127.0.0.1:{free_port()}", set()
        super().__init__()
        self.url += f"?default-graph-uri={self.graph}"

    def command(self):
        (self.folder / "virtuoso.ini").write_text(
            "[Database]\nDatabaseFile=v.db\nErrorLogFile=v.log\nLockFile=v.lck\nTransactionFile=v.trx\n"
            "xa_persistent_file=v.pxa\nTempStorage=TempDatabase\n"
            "[TempDatabase]\nDatabaseFile=t.db\nTransactionFile=t.trx\n"
            f"[Parameters]\nServerPort={self._sql}\nDisableUnixSocket=1\nDirsAllowed=.\nNumberOfBuffers=40000\n"
            f"[HTTPServer]\nServerPort=127.0.0.1:{self.port}\nServerRoot=.\nServerThreads=10\n"
            "[SPARQL]\nResultSetMaxRows=10000\n"
        )
        return ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"]

    def hold(self, *paths, graph=None, keep=False):
        graph = graph or self.graph
        steps = [] if keep else [f"SPARQL CLEAR GRAPH <{each}>" for each in self._graphs]
        self._graphs = {graph, *(self._graphs if keep else ())}
        for number, path in enumerate(paths):
            shutil.copy(path, self.folder / f"{number}.ttl")
            steps.append(f"DB.DBA.TTLP(file_to_string_output('{number}.ttl'), '', '{graph}')")
        script = "".join(f"{step};\n" for step in ("log_enable(2)", *steps))
        # A new database has this account.
        done = subprocess.run(["isql-vt", self._sql, "dba", "dba"], input=script, capture_output=True, text=True)
        if done.returncode or "*** Error" in done.stdout + done.stderr:
            raise ValueError(done.stdout + done.stderr)


# What `rdflib-endpoint serve` runs, with a way to load other files that needs no new start.
_RDFLIB_ENDPOINT = """
import sys, rdflib, rdflib_endpoint, uvicorn
data = rdflib.Dataset(default_union=True)
app = rdflib_endpoint.SparqlEndpoint(graph=data)

@app.post("/hold")
def hold(paths: list[str], graph: str = "", keep: bool = False):
    if not keep:
        data.remove((None, None, None, None))
    for path in paths:
        (data.graph(rdflib.URIRef(graph)) if graph else data).parse(path)

uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]), log_level="critical")
"""


class RdflibEndpoint(Server):
    """Its default graph is the union of all, whatever default-graph-uri says."""

    path = "/"

    def command(self):
        return [sys.executable, "-c", _RDFLIB_ENDPOINT, str(self.port)]

    def hold(self, *paths, graph=None, keep=False):
        files = [str(path.absolute()) for path in paths]
        self.client.post("/hold", params={"graph": graph or "", "keep": keep}, json=files).raise_for_status()


SERVERS = {"oxigraph": Oxigraph, "virtuoso": Virtuoso, "rdflib": RdflibEndpoint}
on_each_server = pytest.mark.parametrize("server", SERVERS, indirect=True)


@cache
def running(name):
    """Started once for each process."""
    if name == "virtuoso" and not shutil.which("virtuoso-t"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Virtuoso is not installed")
    server = SERVERS[name]()
    atexit.register(server.stop)
    return server


class Request(NamedTuple):
    path: str
    headers: dict
    query: str
    form: dict
    # "urlencoded" for a form, "query" for a query as the body, or "GET".
    way: str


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
                body = self.rfile.read(int(self.headers["Content-Length"] or 0)).decode()
                way = (self.headers["Content-Type"] or "GET").rpartition("-")[2]
                form = parse_qs(body if way == "urlencoded" else self.path.partition("?")[2])
                form.setdefault("query", [body])
                request = Request(self.path, dict(self.headers), form["query"][0], form, way)
                proxy.requests.append(request)

                def forward(accept=RESULTS, form=form):
                    answer = upstream.client.post(upstream.path, data=form, headers={"Accept": accept})
                    return Reply(answer.status_code, answer.content, (("Content-Type", accept),))

                reply = behave(request, forward)
                headers = {"Content-Type": RESULTS, "Content-Length": len(reply.body), **dict(reply.headers)}
                with suppress(ConnectionError):
                    self.send_response(reply.status)
                    for name, value in headers.items():
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(reply.body)

            def do_GET(self):
                self.do_POST()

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
