import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ontoproof.cli.main import run
from tests.support import PREFIXES, REPOSITORY

# The first opens a page in a third of the time, since it draws no window around it.
_BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_NO_BACKGROUND_TRAFFIC = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
_AWKWARD = """
<https://example.org/> a owl:Ontology ; rdfs:label "المخطوطات"@ar, "<img src=x onerror=alert(1)>"@en .
:Sheet a owl:Class ; rdfs:label "وَرَقة"@ar, "<script>alert(1)</script> sheet"@en ;
    rdfs:comment "</script><persName onmouseover='alert(1)'>A</persName>"@en ; rdfs:seeAlso <javascript:alert(1)> .
:Лист a owl:Class ; rdfs:subClassOf :Sheet ; rdfs:label "Ёлочный листок"@ru .
:by a owl:ObjectProperty ; rdfs:domain :Sheet ; rdfs:range :Лист .
:brancusi a :Sheet ; rdfs:label "Brâncuși"@ro .
"""
_SHORT = "".join(f':K{n} a owl:Class ; rdfs:label "kind {n}"@en, "вид {n}"@ru .\n' for n in range(30))


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("no Chromium on PATH; install Debian's chromium-headless-shell")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=_NO_BACKGROUND_TRAFFIC)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def sites(browser, tmp_path_factory):
    """The archive's build, a small right-to-left ontology full of markup, and one that is sure to fit on one page."""
    folder = tmp_path_factory.mktemp("sites")
    assert run(["build", str(REPOSITORY), "--output", str(folder / "archive")]) == 0
    for name, turtle, languages in (("awkward", _AWKWARD, "ar,en"), ("short", _SHORT, "en,ru")):
        (path := folder / f"{name}.ttl").write_text(PREFIXES + turtle, "utf-8")
        assert run(["docs", str(path), "--output", str(folder / name), "--lang", languages, "--no-inference"]) == 0
    return folder


@pytest.fixture(scope="session")
def server(sites):
    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=sites)) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}"
        running.shutdown()


@pytest.fixture
def visit(browser, sites, server):
    """Opens a page of `sites`. The test fails on any console message, dialog, or request outside that site."""
    contexts, problems = [], []

    def open_page(path, *, over="file", **options):
        top = sites.as_uri() if over == "file" else server
        home = f"{top}/{path.partition('/')[0]}/"
        contexts.append(context := browser.new_context(**options))
        page = context.new_page()
        page.set_default_timeout(20_000)

        def keep_inside(route):
            problems.append(f"outside request: {route.request.url}")
            route.abort()

        context.route(lambda url: not url.startswith(home), keep_inside)
        page.on("console", lambda message: problems.append(f"console: {message.text}"))
        page.on("pageerror", lambda error: problems.append(f"error: {error}"))
        page.on("dialog", lambda dialog: (problems.append(f"dialog: {dialog.message}"), dialog.dismiss()))
        page.goto(f"{top}/{path}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []
