from functools import cache, partial

import httpx
import pytest

from ontoproof.checks.remote import address
from ontoproof.checks.remote.errors import TooLarge
from ontoproof.gate.options import Options
from ontoproof.gate.running import run_gate
from ontoproof.workspace.project import load_project
from tests.checks.remote.servers import Proxy, running


@pytest.fixture
def server(request):
    """Oxigraph, unless the test is marked `on_each_server`."""
    return running(getattr(request, "param", "oxigraph"))


@pytest.fixture
def too_large_to_copy(monkeypatch):
    """As if the data were beyond endpoint.max-triples."""

    def refuse(_endpoint, most, _properties):
        raise TooLarge(f"it needs a copy of more than {most:,} triples")

    monkeypatch.setattr("ontoproof.checks.remote.server.copy_of", refuse)


@pytest.fixture(params=["copied", "in pages"])
def either_way(request):
    if request.param != "copied":
        request.getfixturevalue("too_large_to_copy")


@pytest.fixture(autouse=True)
def _only_loopback_and_no_credentials(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    for name in (address.USER, address.PASSWORD, address.TOKEN):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("ontoproof.checks.remote.transport.FIRST_PAUSE_SECONDS", 0.001)


_ssl_context = cache(httpx.create_ssl_context)


@pytest.fixture(autouse=True)
def _certificates_read_once(monkeypatch):
    """Reading them is most of what a small check costs."""
    monkeypatch.setattr(httpx, "Client", partial(httpx.Client, verify=_ssl_context()))


@pytest.fixture
def proxy(server):
    started = []

    def start(behave=lambda _request, forward: forward()):
        started.append(Proxy(server, behave))
        return started[-1]

    yield start
    for each in started:
        each.stop()


@pytest.fixture
def project(write, server):
    """Writes a project, and gives the server its data but not its ontology. A text's first line is line 1."""

    def make(data, *, shapes=None, ontology=None, settings="", **questions):
        write("ontoproof.toml", f"version = 1\n{settings}")
        for name, text in (("shapes/shapes.ttl", shapes), ("ontology/ontology.ttl", ontology)):
            if text:
                write(name, text)
        for name, text in questions.items():
            write(f"competency_queries/{name}.rq", f"PREFIX : <https://example.org/>\n{text}")
        server.hold(write("data/data.ttl", data))

    return make


@pytest.fixture
def check():
    """The report on the project in the working folder."""

    def run(endpoint=None, only=("shapes", "questions"), **choices):
        options = Options(only=only, endpoint=endpoint, **choices)
        with options.start(load_project()) as started:
            return run_gate(started, options)

    return run
