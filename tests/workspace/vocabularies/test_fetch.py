import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from ontoproof.base.cache_folder import cache_folder
from ontoproof.workspace.vocabularies import download


@pytest.fixture
def serve(lock, monkeypatch):
    """Locks a file on a loopback server, which gives these replies in turn and then repeats the last."""
    replies, requested = [], []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = replies[min(len(requested), len(replies) - 1)]
            requested.append(self.path)
            self.send_response(status)
            for name, value in {"Content-Length": len(body), **headers}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    def answer(*each):
        replies.extend(each)
        return requested

    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(download, "FIRST_PAUSE_SECONDS", 0)
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        lock(f"http://127.0.0.1:{server.server_port}/target.ttl")
        yield answer
        server.shutdown()


def cached():
    return [path for path in cache_folder().glob("vocabularies/*/*") if path.is_file()]


def test_a_file_is_downloaded_once_and_again_if_damaged(serve, full, cli):
    requested = serve((200, {}, full))
    assert cli("imports", "fetch").status == 0
    assert "already in the cache" in cli("imports", "fetch").err
    assert len(requested) == 1
    cached()[0].write_bytes(full[:-9])
    assert cli("imports", "fetch").status == 0
    assert [path.read_bytes() for path in cached()] == [full]


def test_a_redirect_is_followed(serve, full, cli):
    requested = serve((303, {"Location": "/moved"}, b""), (200, {}, full))
    assert cli("imports", "fetch").status == 0
    assert requested == ["/target.ttl", "/moved"]
    assert len(cached()) == 1


@pytest.mark.parametrize("fault", [(503, {}, b""), (200, {"Content-Length": 9999}, b"@prefix")])
def test_a_passing_fault_is_outlasted(serve, full, cli, fault):
    requested = serve(fault, (200, {}, full))
    assert (cli("imports", "fetch").status, len(requested), len(cached())) == (0, 2, 1)


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        ((200, {}, b"<a> <b> <c> ."), "is not the locked file, and was not kept: its sha256 is"),
        ((503, {}, b""), "the server answered 503 Service Unavailable (3 attempts)"),
        ((404, {}, b""), "the server answered 404 Not Found."),
        ((200, {"Content-Length": 9999}, b"@prefix"), "the connection was cut"),
        ((200, {"Transfer-Encoding": "chunked"}, b"ff\r\n@prefix"), "the connection was cut"),
        ((302, {"Location": "/target.ttl"}, b""), "infinite loop"),
    ],
)
def test_a_failed_download_leaves_nothing(serve, cli, reply, message):
    serve(reply)
    result = cli("imports", "fetch")
    assert (result.status, cached()) == (1, [])
    assert message in result.err


def test_an_oversized_file_is_refused(serve, full, cli, monkeypatch):
    monkeypatch.setattr(download, "MAX_BYTES", 100)
    serve((200, {}, full))
    assert "larger than 100 bytes" in cli("imports", "fetch").err


def test_check_downloads_nothing(serve, full, cli, write):
    requested = serve((200, {}, full))
    write("ontology/alignments/target.ttl", "[] a owl:Ontology ; owl:imports <https://example.net/target> .")
    assert "unresolved-import" in cli("check", "--only", "align").out
    assert requested == []
