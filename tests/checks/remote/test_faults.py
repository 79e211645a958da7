"""Servers that misbehave never give a pass, and credentials go only where they were meant to."""

from base64 import b64encode
from itertools import count

import pytest

from ontoproof.checks.remote.address import PASSWORD, TOKEN, USER
from ontoproof.checks.remote.endpoint import Endpoint
from ontoproof.checks.remote.errors import Unavailable
from ontoproof.checks.remote.transport import ATTEMPTS
from tests.checks.remote.servers import Reply, capped, free_port
from tests.support import EX, statuses


@pytest.fixture(autouse=True)
def _clean_project(project, write):
    project(
        "".join(f":w{number} a :Work ; :title 'a', 'b' . " for number in range(5)),
        shapes=":S sh:targetClass :Work ; sh:property [ sh:path :title ; sh:maxCount 2 ] .",
        works="# expect: rows\nSELECT ?work { ?work a :Work }",
    )
    write("competency_queries/works.csv", "work\n" + "".join(f"{EX}w{number}\n" for number in range(5)))


def outline(report):
    return [(each.stage, each.rule, each.file, each.line) for each in report.findings]


def both(rule):
    return [("shapes", rule, "shapes/shapes.ttl", 1), ("questions", rule, "competency_queries/works.rq", 2)]


@pytest.mark.parametrize("syntax", ["json", "xml"])
def test_sound_server_passes(check, proxy, syntax):
    report = check(proxy(lambda _, forward: forward(f"application/sparql-results+{syntax}")).url)
    assert (report.findings, statuses(report)["shapes"], statuses(report)["questions"]) == ((), "passed", "passed")


@pytest.mark.usefixtures("too_large_to_copy")
def test_silent_cap_on_focus_nodes_and_answers(check, proxy):
    report = check(proxy(capped(4)).url)
    assert outline(report) == both("endpoint-incomplete")
    assert all("counted 5 rows but sent 4" in each.message for each in report.findings)


@pytest.mark.usefixtures("too_large_to_copy")
def test_silent_cap_on_a_neighbourhood(check, proxy):
    (finding,) = check(proxy(capped(9)).url).findings
    assert (finding.rule, finding.stage) == ("endpoint-incomplete", "shapes")
    assert "counted 10 rows but sent 9" in finding.message


@pytest.mark.usefixtures("too_large_to_copy")
def test_silent_cap_on_a_constraint_is_no_known_failure_and_no_pass(check, proxy, write):
    write(
        "shapes/shapes.ttl",
        ':S sh:targetNode :w0 ; sh:sparql [\nsh:select "SELECT $this ?value { $this ?p ?value }" ] .',
    )
    write("competency_queries/works.rq", "# known-failure: not yet\n# expect: none\nSELECT * { ?s ?p ?o }")
    report = check(proxy(capped(2)).url)
    assert [(each.rule, each.line) for each in report.findings] == [("endpoint-incomplete", 2)] * 2


def cut(reply, *, honest_length):
    return Reply(200, reply.body[:-9], (("Content-Length", len(reply.body)),) if honest_length else ())


@pytest.mark.parametrize(
    ("behave", "rule", "words"),
    [
        (
            lambda ask, forward: forward() if "ASK" in ask.query else cut(forward(), honest_length=False),
            "incomplete",
            "breaks off",
        ),
        (lambda _, forward: cut(forward(), honest_length=True), "failed", "4 attempts"),
        (lambda _, forward: forward()._replace(headers=(("X-SQL-State", "S1TAT"),)), "incomplete", "partial answer"),
        (lambda *_: Reply.of({"head": {}, "boolean": True}), "incomplete", "true or false"),
        (lambda *_: Reply(200, b"<html>", (("Content-Type", "text/html"),)), "failed", "sent text/html"),
        (lambda *_: Reply(404, b"no such dataset"), "failed", "404 Not Found: no such dataset"),
        (lambda *_: Reply(400, b"bad query"), "failed", "400 Bad Request: bad query"),
        (lambda *_: Reply(307, headers=(("Location", "/again"),)), "failed", "redirects more than"),
        (lambda *_: Reply(307, headers=(("Location", "file:///absent"),)), "failed", "other than an http"),
        (lambda *_: Reply(503, headers=(("Retry-After", "86400"),)), "failed", "503 Service Unavailable"),
    ],
)
def test_faulty_answers(check, proxy, behave, rule, words):
    report = check(proxy(behave).url)
    assert outline(report) == both(f"endpoint-{rule}")
    assert all(words in each.message for each in report.findings)


def test_server_that_is_not_there(check):
    assert outline(check(f"http://127.0.0.1:{free_port()}/query")) == both("endpoint-failed")


def test_server_that_never_answers(check, proxy):
    silent = proxy(lambda *_: silent.closing.wait() and Reply())
    report = check(silent.url, timeout=0.3)
    assert outline(report) == both("endpoint-failed")
    assert all("no answer within 0.3 s" in each.message for each in report.findings)


def test_passing_faults_are_retried(check, proxy):
    numbers = count()
    flaky = proxy(lambda _, forward: forward() if next(numbers) % 3 == 2 else Reply(503))
    assert check(flaky.url, only=["shapes"]).passed


def test_retries_are_bounded_and_back_off(proxy, monkeypatch):
    pauses = []
    monkeypatch.setattr("ontoproof.checks.remote.transport.time.sleep", pauses.append)
    down = proxy(lambda *_: Reply(503))
    with Endpoint(down.url, 60) as endpoint, pytest.raises(Unavailable, match="503"):
        endpoint.ask("ASK {}")
    assert (len(down.requests), pauses) == (ATTEMPTS, [0.001, 0.002, 0.004])


@pytest.mark.usefixtures("too_large_to_copy")
def test_outage_in_the_middle_leaves_the_rest_unchecked(check, proxy, write):
    write(
        "shapes/more.ttl", "".join(f":T{number} sh:targetClass :Work ; sh:nodeKind sh:IRI .\n" for number in range(3))
    )
    shapes_begun = []

    def behave(request, forward):
        shapes_begun.extend([request] * (request.query.startswith("ASK { VALUES ?class")))
        return forward() if len(shapes_begun) < 2 else Reply(502)

    report = check(proxy(behave).url, only=["shapes"])
    (finding,) = report.findings
    assert finding.message.startswith(":T1 and 2 more were not checked")


BASIC = b64encode("reader:pä@ss word".encode()).decode()


@pytest.mark.parametrize(
    ("environment", "in_url", "header"),
    [
        ({TOKEN: "t0ken"}, "", "Bearer t0ken"),
        ({USER: "reader", PASSWORD: "pä@ss word"}, "old:older@", f"Basic {BASIC}"),
        ({}, "reader:p%C3%A4%40ss%20word@", f"Basic {BASIC}"),
    ],
)
def test_credentials_are_sent(check, proxy, monkeypatch, environment, in_url, header):
    guarded = proxy(lambda ask, forward: forward() if ask.headers.get("Authorization") == header else Reply(401))
    assert outline(check(guarded.url)) == both("endpoint-failed")
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert check(guarded.url.replace("//", f"//{in_url}")).passed


def test_credentials_follow_a_redirect_only_within_the_origin(check, proxy, monkeypatch):
    monkeypatch.setenv(TOKEN, "t0ken")
    other = proxy()
    onward = {"/sparql": "/moved", "/moved": other.url}
    first = proxy(lambda ask, _: Reply(302, headers=(("Location", onward[ask.path]), ("Set-Cookie", "id=1; Path=/"))))
    assert check(first.url).passed
    assert {(each.path, each.headers["Authorization"]) for each in first.requests} == {
        ("/sparql", "Bearer t0ken"),
        ("/moved", "Bearer t0ken"),
    }
    assert other.requests
    assert not any({"Authorization", "Cookie"} & set(each.headers) for each in other.requests)


@pytest.mark.parametrize("format_name", ["text", "json", "sarif", "junit", "github"])
def test_no_report_holds_a_credential(cli, proxy, format_name):
    echo = proxy(lambda ask, _: Reply(400, f"{ask.path} {ask.headers['Authorization']} hunter2".encode()))
    url = echo.url.replace("//", "//someone:hunter2@") + "?key=k3y-k3y"
    result = cli("check", "--only", "shapes,questions", "--endpoint", url, "--format", format_name, "--debug")
    assert result.status == 1
    assert "400 Bad Request" in result.out
    secrets = ("someone", "hunter2", "k3y", b64encode(b"someone:hunter2").decode())
    assert not any(secret in result.out + result.err for secret in secrets)


@pytest.mark.parametrize(
    "url",
    [
        "",
        "hunter2",
        "ftp://u:hunter2@127.0.0.1/",
        "http://u:hunter2/x@127.0.0.1/",
        "http://127.0.0.1:1/hunter2@x",
        "http://[hunter2",
    ],
)
def test_malformed_url_is_a_usage_error_that_does_not_quote_it(cli, url):
    result = cli("check", "--only", "shapes", "--endpoint", url)
    assert result.status == 2
    assert "--endpoint" in result.err
    assert "hunter2" not in result.out + result.err


@pytest.mark.parametrize(
    "environment", [{TOKEN: "hunter2\nX: y"}, {PASSWORD: "hunter2"}, {TOKEN: "hunter2", USER: "u"}]
)
def test_unusable_credentials_are_a_usage_error(cli, server, monkeypatch, environment):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    result = cli("check", "--only", "shapes", "--endpoint", server.url)
    assert result.status == 2
    assert "ONTOPROOF_ENDPOINT_" in result.err
    assert "hunter2" not in result.err
