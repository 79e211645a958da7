import gc
import os
import signal
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from ontoproof.checks.reasoning.hermit import client
from ontoproof.checks.reasoning.hermit.process import WorkerProcess
from ontoproof.cli.main import run
from tests.support import PREFIXES, REPOSITORY, Result
from tests.warm_java import BorrowedProcess

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Who decides under `auto` would otherwise turn on the machine and its load.
os.environ["ONTOPROOF_KONCLUDE"] = ""

# NumPy would start a thread for each processor, which spins, in every command that a test runs.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

# At its usual pace the collector takes a quarter of the time, walking the thousands of tests and all that they import.
gc.set_threshold(100_000, 20, 20)

# A shell starts background jobs with Ctrl-C ignored, and the tests that send it would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

LIKE_LARGE_DATA = {
    "workspace.large_files.LARGE_PROJECT": 0,
    "workspace.large_files.LARGE_FILE": 0,
    "workspace.large_files._DWARFS": 10**9,
    "rdf.oxigraph._BATCH": 50,
    # These copy the number as they are imported, so they come first, or they would keep it for later tests.
    "rdf.sparql.batch_steps.ROWS_AT_ONCE": 5,
    "rdf.sparql.batch_trimming._MOST_ROWS": 320,
    "rdf.sparql.batches.ROWS_AT_ONCE": 5,
    "rdf.columns.spellings.ROWS_AT_ONCE": 5,
    "rdf.columns.arrays.ROWS_AT_ONCE": 5,
    "rdf.columns.arrays._FEW": 3,
    "rdf.columns.numbering.FEW": 0,
    "checks.shapes.values.FEW": 0,
    "rdf.columns.spellings.FEW": 0,
    "rdf.columns.table._FEW": 1,
    "rdf.columns.table._SCANS": 2,
    "rdf.sparql.evaluation._FEW_NODES": 0,
    "rdf.columns.table._MANY": 2,
    "rdf.sparql.following._MOST_STEPS": 1,
    "rdf.sparql.batch_steps._MOST_ENDS": 1,
    "rdf.sparql.batch_steps._MOST_MATCHES": 2,
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "corpus" in getattr(item, "fixturenames", ()):
            item.add_marker("corpus")
        if os.name != "posix" and (posix := item.get_closest_marker("posix")):
            item.add_marker(pytest.mark.skip(reason=f"needs {posix.args[0]}"))


@pytest.fixture(scope="session", autouse=True)
def _cache_for_shared_fixtures(tmp_path_factory):
    os.environ["ONTOPROOF_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def _caches(tmp_path_factory):
    """Apart from the other temporary folders, all of which pytest lists each time it makes one."""
    return tmp_path_factory.mktemp("caches")


@pytest.fixture(autouse=True)
def _empty_cache(_caches, monkeypatch):
    monkeypatch.setenv("ONTOPROOF_CACHE_DIR", tempfile.mkdtemp(dir=_caches))


@pytest.fixture(scope="session", autouse=True)
def _warm_java():
    client.WorkerProcess = BorrowedProcess


@pytest.fixture(autouse=True)
def _own_java(request, monkeypatch):
    if request.node.get_closest_marker("own_java"):
        monkeypatch.setattr(client, "WorkerProcess", WorkerProcess)


@pytest.fixture(scope="session")
def corpus():
    folder = Path(os.environ.get("ONTOPROOF_CORPUS", REPOSITORY.parent / "shared" / "corpus")).absolute()
    if not folder.is_dir():
        pytest.skip(f"no corpus at {folder}; set ONTOPROOF_CORPUS")
    return folder


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file into a fresh working folder. Turtle gets the usual prefixes, on its first line."""
    monkeypatch.chdir(tmp_path)

    def write_file(name, content, *, prefixes=True):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            content = ((PREFIXES if prefixes and name.endswith(".ttl") else "") + content).encode()
        path.write_bytes(content)
        return path

    return write_file


@pytest.fixture
def as_tables(monkeypatch):
    """From its call on, every file is read as a large one is, and worked on in very small batches."""

    def switch():
        for name, value in LIKE_LARGE_DATA.items():
            monkeypatch.setattr(f"ontoproof.{name}", value)

    return switch


@pytest.fixture
def cli(capsys):
    """Runs a command line in this process."""

    def invoke(*arguments):
        status = run([str(argument) for argument in arguments])
        return Result(status, *capsys.readouterr())

    return invoke


@pytest.fixture
def publisher(monkeypatch):
    """A loopback server. `pages` maps a path to text, or to a function from the Accept header to a whole reply."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requested.append(self.path)
            page = server.pages.get(self.path, lambda _accept: (404, {}, ""))
            status, headers, text = page(self.headers["Accept"]) if callable(page) else (200, {}, page)
            self.send_response(status)
            for name, value in {"Content-Length": len(text.encode()), **headers}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(text.encode())

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "*")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.pages, server.requested, server.url = {}, [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
