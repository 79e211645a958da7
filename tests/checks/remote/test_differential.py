"""The endpoint run equals the local one."""

import os
import random
import shutil
from collections import Counter
from pathlib import Path

import pytest

from ontoproof.checks.questions.asking import Asker
from ontoproof.checks.questions.question import read_question
from ontoproof.checks.remote.endpoint import Endpoint
from ontoproof.checks.remote.questions import RemoteAsker
from ontoproof.gate.options import Options
from ontoproof.workspace.project import load_project
from scripts.generate_archive import generate
from tests.checks.remote.servers import on_each_server
from tests.checks.shapes.test_differential import CLASSES, LINKS, Maker
from tests.support import PREFIXES, REPOSITORY, found, statuses

SEEDS = range(*map(int, os.environ.get("ONTOPROOF_ENDPOINT_SEEDS", "6").split(":")))
AXIOMS = [
    ":A rdfs:subClassOf :B .",
    ":p rdfs:subPropertyOf :q .",
    ":r owl:inverseOf :p .",
    ":q a owl:SymmetricProperty .",
]


# What random shapes can meet that is reported instead of checked.
KNOWN_LIMITS = ("a query for a blank node", "a node that the server does not have")


def verdicts(report):
    """All but the place and the words, since the server's records have no lines and no order."""
    return {
        (each.rule, each.severity, each.subject, each.identity if each.subject else "", each.related[:1])
        for each in report.findings
    }


@pytest.fixture(autouse=True)
def _many_pages(monkeypatch):
    monkeypatch.setattr("ontoproof.checks.remote.shapes.PAGE_SIZE", 2)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["core", "sparql"])
@pytest.mark.usefixtures("too_large_to_copy")
def test_random_shapes(project, check, server, kind, seed):
    maker = Maker(seed, plain=True)
    maker.plain = False
    _, *statements = maker.data().split("\n")
    # Some statements are only in the ontology, so that paths cross between it and the server.
    moved = [line for line in statements[:4] if "_:" not in line and kind == "core" and seed % 3 == 0]
    data = "\n".join(line for line in statements if line not in moved)
    project(
        data.replace("_:e", ":e") if moved else data,
        shapes=maker.shapes() if kind == "core" else maker.query_shapes(),
        ontology="\n".join([*AXIOMS[: 1 + seed % 4], *moved]),
        settings="[shapes]\ninference = true" * (seed % 2),
    )
    local, remote = check(), check(server.url)
    if paradoxes := found(local, "broken-shape"):
        # A shape that negates itself has no verdict, and how much it reports besides depends on the pages.
        assert found(remote, "broken-shape") == paradoxes
        return
    unchecked = found(remote, "endpoint-unsupported")
    assert all(kind == "sparql" and any(limit in each.message for limit in KNOWN_LIMITS) for each in unchecked)
    # Each of these shapes is written on one line.
    lines = {each.line for each in unchecked}

    def checked(report):
        return (
            {each for each in verdicts(report) if each[4] and each[4][0].line not in lines}
            if lines
            else verdicts(report)
        )

    assert checked(remote) == checked(local)


@on_each_server
def test_archive_passes_on_a_server_that_holds_only_its_data(check, server, monkeypatch):
    monkeypatch.chdir(REPOSITORY)
    monkeypatch.setattr("ontoproof.checks.remote.shapes.PAGE_SIZE", 100)
    server.hold(*(source.path for source in load_project().sources if source.role == "data"))
    report = check(server.url)
    assert verdicts(report) == verdicts(check(only=["shapes"]))
    assert (statuses(report)["shapes"], statuses(report)["questions"]) == ("passed", "passed")


@pytest.mark.usefixtures("either_way")
def test_generated_archive_gives_the_same_violations(write, check, server, tmp_path, monkeypatch):
    monkeypatch.setattr("ontoproof.checks.remote.shapes.PAGE_SIZE", 100)
    for path in (*(REPOSITORY / "ontology").rglob("*.ttl"), *(REPOSITORY / "shapes").rglob("*.ttl")):
        write(str(path.relative_to(REPOSITORY)), path.read_bytes())
    write("ontoproof.toml", "version = 1\n[shapes]\ninference = true")
    planted = generate(data := write("data/archive.ttl", ""), 2000, faults="shapes")
    server.hold(data, *(tmp_path / "ontology").glob("*.ttl"))
    local, remote = check(), check(server.url)
    assert all({each.subject for each in remote.findings} & set(records) for records in planted.values())
    assert verdicts(remote) == verdicts(local)
    assert Counter(each.message for each in remote.findings) == Counter(each.message for each in local.findings)


@pytest.mark.slow
@on_each_server
@pytest.mark.parametrize("faults", ["shapes", "reason"])
def test_planted_faults_and_all_questions_give_the_local_result(write, check, server, monkeypatch, faults):
    monkeypatch.setattr("ontoproof.checks.remote.copying.SMALL", 0)
    monkeypatch.setattr("ontoproof.checks.remote.copying.LARGE", 0)
    for folder in ("ontology", "shapes", "data", "competency_queries"):
        shutil.copytree(REPOSITORY / folder, folder)
    write("ontoproof.toml", "version = 1\n[shapes]\ninference = true")
    planted = generate(write("data/generated.ttl", ""), 1500, faults=faults)
    server.hold(*Path("data").glob("*.ttl"))
    stages = ["reason", "shapes", "questions"]
    local = check(only=stages)
    shutil.rmtree("data")
    remote = check(server.url, only=stages)
    assert all({each.subject for each in remote.findings} & set(records) for records in planted.values())
    assert statuses(remote) == statuses(local)
    given, wanted = (
        Counter((each.rule, each.subject, each.identity) for each in report.findings) for report in (remote, local)
    )
    assert given == wanted
    assert all(Path(each.file).is_file() and each.line for each in remote.findings)


ONTOLOGY = """
:p a owl:ObjectProperty ; rdfs:subPropertyOf :q ; rdfs:label "p" . :q a owl:ObjectProperty, owl:TransitiveProperty .
:r a owl:ObjectProperty ; owl:inverseOf :p .
:s a owl:ObjectProperty ; rdfs:range :C ; owl:propertyChainAxiom ( :s :r ), ( :p :s ) .
:t a owl:ObjectProperty ; rdfs:domain :A ; owl:propertyChainAxiom ( [ owl:inverseOf :s ] :q ) .
:A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class . :C a owl:Class ; rdfs:subClassOf :B . :known a :A .
:D a owl:Class ; owl:equivalentClass [ a owl:Class ; owl:intersectionOf (
    :B [ a owl:Restriction ; owl:onProperty [ owl:inverseOf :p ] ; owl:someValuesFrom :C ] ) ] .
:E a owl:Class ; owl:equivalentClass [ a owl:Restriction ; owl:onProperty :q ; owl:hasValue :a ] .
"""
QUERIES = [
    *(
        f"SELECT * {{ ?x {link} ?y }}"
        for link in (":p", ":q", ":r", ":s", ":t", "^:q/:s", ":p|:s", ":r+", "(:p/:s)?/:t")
    ),
    *(f"SELECT ?x {{ ?x a :{kind} }}" for kind in "ABCDE"),
    "SELECT ?kind (COUNT(*) AS ?n) { VALUES ?kind { :A :B :C :D :E } ?x a ?kind FILTER isIRI(?x) } GROUP BY ?kind",
    "SELECT ?link ?y { :b ?link ?y FILTER (?link != rdf:type) }",
    "SELECT DISTINCT ?y { :b !(rdf:type|:q|^:s) ?y FILTER (!isBlank(?y)) }",
    "SELECT * { ?x :r [ a :B ; :q ?y, :a ; ] . OPTIONAL { ?y :s/a :C ; :t ?z } }",
    "SELECT * { ?x :p _:n . _:n :s ?y MINUS { ?x a :C } }",
    "SELECT ?x { ?x a :B FILTER NOT EXISTS { ?x :q/a :A } } # no line break follows",
    "SELECT ?x (EXISTS { ?x a :D } AS ?d) { { SELECT * { ?x :q [] } } UNION { BIND (:known AS ?x) } }",
    "SELECT DISTINCT ?x { ?x a/rdfs:subClassOf* :B }",
    'SELECT ?x ?n { ?x :size ?n, -1, 2, 1.5, "é"@fr, "x"^^:type, true ; :list ( 1 [ :q ?y ] ) FILTER (?n<=2&&?n>=0) }',
    "SELECT ?x { ?x rdfs:label|:name ?name }",
    "ASK { :known a :B . :a :q :b }",
    "BASE <https://example.org/x> SELECT ?x { ?x <q> <a> } ORDER BY ?x LIMIT 2 VALUES ?x { :b :c :d }",
]


def test_rewritten_questions_get_the_local_answers(project, server, write):
    # Parts that share no node are as many random graphs, for one start of the reasoner.
    parts = []
    for seed in range(6):
        pick, nodes = random.Random(seed).choice, [f":{name}{seed or ''}" for name in "abcdefg"]
        parts += (f"{pick(nodes)} {pick([*LINKS, ':s'])} {pick(nodes)} ." for _ in range(7))
        parts += (f"{pick(nodes)} a {pick(CLASSES)} ." for _ in range(3))
    parts.append(
        ':b a :A ; :p :a . :a :p :b ; :size 0, -1, 2, 1.5, "é"@fr, "x"^^:type, true ; :list ( 1 :b ) ; :name "a" .'
    )
    project("\n".join(parts), ontology=ONTOLOGY)
    prefixes = PREFIXES.replace("@prefix", "PREFIX").replace("> .", ">")
    with Options().start(load_project()) as run, Endpoint(server.url, 60) as endpoint:
        local, remote = Asker(run), RemoteAsker(run, endpoint)
        for query in QUERIES:
            path = write("question.rq", f"# expect: {'true' if query.startswith('ASK') else 'rows'}\n{prefixes}{query}")
            question = read_question(path)
            wanted, given = local.ask(question.query, path), remote.answer(question)
            assert wanted.rows or wanted.boolean, query
            assert (given.columns, given.boolean) == (wanted.columns, wanted.boolean), query
            assert Counter(given.rows) == Counter(wanted.rows), query
