"""What is checked on a server, where findings are placed, and what is reported instead."""

import json

import pytest

from tests.support import EX, errors, found, statuses

TITLED = ":S sh:targetClass :Work ;\n  sh:property [ sh:path :title ;\n    sh:minCount 1 ] ."


def subjects(report):
    return [(each.rule, (each.subject or "").removeprefix(EX)) for each in errors(report)]


def detail(report, stage):
    return next(each.detail for each in report.stages if each.name == stage)


def sparql(body, target="sh:targetClass :Work"):
    return f':S {target} ; sh:sparql [ sh:select """PREFIX : <{EX}> SELECT $this ?value {{ {body} }}""" ] .'


@pytest.mark.parametrize("engine", ["native", "pyshacl"])
def test_violation_is_at_its_constraint_and_local_data_is_not_used(project, check, server, write, engine):
    project(":remote a :Work .", shapes=TITLED)
    write("data/data.ttl", ':local a :Work . :remote :title "only in the file" .')
    report = check(server.url, shacl_engine=engine)
    (finding,) = report.findings
    assert (finding.subject, finding.file, finding.line) == (f"{EX}remote", "shapes/shapes.ttl", 3)
    assert detail(report, "shapes") == (
        f"at {server.url}: 1 of 1 targeted shape met 1 focus node in 1 page; 1 local data file not used"
    )


@pytest.mark.parametrize("side", ["ontology", "server"])
@pytest.mark.usefixtures("either_way")
def test_members_of_subclasses_are_found_wherever_the_hierarchy_is(project, check, server, side):
    hierarchy = ":Poem rdfs:subClassOf :Verse . :Verse rdfs:subClassOf :Work ."
    project(
        ":ode a :Poem . " + hierarchy * (side == "server"),
        ontology=hierarchy * (side == "ontology"),
        shapes=TITLED,
        works="# expect: none\nSELECT ?work { ?work a :Work }",
    )
    report = check(server.url)
    assert subjects(report) == [("shape-violation", "ode"), ("question-failed", "works")]
    assert (report.findings[1].file, report.findings[1].line) == ("competency_queries/works.rq", 2)


@pytest.mark.usefixtures("either_way")
def test_blank_nodes_are_followed_and_named(project, check, server):
    project(
        ":ann :role [ a :Role ; :when [ :year 'soon' ] ], [ a :Role ; :when [ :year 1968 ] ] .",
        shapes=":S sh:targetClass :Role ; sh:property [ sh:path ( :when :year ) ; sh:datatype xsd:integer ] .\n"
        + sparql("$this :when/:year ?value FILTER isNumeric(?value)", "sh:targetClass :Role").replace(":S", ":T"),
    )
    messages = [each.message for each in check(server.url).findings]
    assert sorted(messages) == sorted(each.message for each in check().findings)
    assert [message.split(" has ")[0] for message in messages] == ["[a :Role] (the :role of :ann)"] * 2


@pytest.mark.usefixtures("either_way")
def test_path_may_cross_from_the_server_to_the_ontology_and_back(project, check, server):
    project(
        ":a a :Work ; :p :b . :c :r :d . :d :size 'large' .",
        ontology=":b :q :c .",
        shapes=":S sh:targetClass :Work ; sh:property [ sh:path ( :p :q :r :size ) ; sh:datatype xsd:integer ] .",
    )
    assert subjects(check(server.url)) == [("shape-violation", "a")]


@pytest.mark.usefixtures("either_way")
def test_query_targets_and_components_run_on_the_server(project, check, server):
    project(
        ":a :size 3, 9 . :b :size 1 . :c :size 20 ; :exempt true .",
        shapes=f"""
        :S sh:target [ sh:select "SELECT ?this {{ ?this <{EX}size> [] FILTER NOT EXISTS {{ ?this ?p true }} }}" ] ;
            sh:property [ sh:path :size ; :most 5 ] .
        :Most a sh:ConstraintComponent ; sh:parameter [ sh:path :most ] ;
            sh:validator [ sh:ask "ASK {{ FILTER ($value <= $most) }}" ] .""",
    )
    assert subjects(check(server.url)) == subjects(check()) == [("shape-violation", "a")]


@pytest.mark.parametrize(
    ("shapes", "reason"),
    [
        (
            ":R sh:targetClass :Work ; sh:property [ sh:path :p ; sh:node :S ] .\n"
            + sparql("$this :q ?value", "a sh:NodeShape"),
            "blank node",
        ),
        (sparql("GRAPH $shapesGraph { ?value ?p ?o }"), "$shapesGraph"),
        (sparql("$this :title ?value FILTER REGEX(?value, '(?=x)')"), "regular expression"),
        (sparql("$this :title ?value FILTER REGEX('x', ?value)"), "computes a regular expression"),
        (sparql("$this :broader+ ?value"), "through the ontology's statements"),
        (sparql("$this :p* ?value", "sh:targetNode :absent"), "does not have"),
        (sparql("$this a ?kind . ?value <http://www.w3.org/2002/07/owl#onProperty> :p"), "blank nodes of the ontology"),
        (
            ":S sh:targetClass :Work ; sh:property [ sh:path ( :link :broader :p :q ) ; sh:maxCount 0 ] .",
            "cannot be followed",
        ),
    ],
)
@pytest.mark.usefixtures("too_large_to_copy")
def test_what_cannot_be_checked_remotely_fails(project, check, server, shapes, reason):
    project(
        ":a a :Work ; :p [ :q 1 ] ; :link :x . :y :p [ :q 2 ] .",
        ontology=":x :broader :y . [] owl:onProperty :p .",
        shapes=shapes,
    )
    report = check(server.url)
    (finding,) = found(report, "endpoint-unsupported")
    assert reason in finding.message
    assert (finding.file, statuses(report)["shapes"]) == ("shapes/shapes.ttl", "failed")
    assert finding.line


@pytest.mark.usefixtures("too_large_to_copy")
def test_no_more_than_the_limit_is_held_at_once(project, check, proxy, monkeypatch):
    monkeypatch.setattr("ontoproof.checks.remote.endpoint.MOST_ROWS", 6)
    sizes = []

    def measure(request, forward):
        reply = forward()
        if request.query.startswith("SELECT DISTINCT ?s ?p ?o"):
            sizes.append(len(json.loads(reply.body)["results"]["bindings"]))
        return reply

    works = "".join(f":w{number} a :Work ; :title 1, 2 . " for number in range(20))
    project(works + ":untitled a :Work .", shapes=TITLED)
    assert subjects(check(proxy(measure).url)) == [("shape-violation", "untitled")]
    assert max(sizes) <= 6
    assert sum(sizes) == 40


@pytest.mark.parametrize(
    ("data", "reason"),
    [(":a a :Work ; :title 1, 2, 3, 4 .", "for :a alone"), ("[] a :Work . " * 4, "cannot be split into pages")],
)
@pytest.mark.usefixtures("too_large_to_copy")
def test_what_exceeds_the_limit_and_cannot_be_split_fails(project, check, server, monkeypatch, data, reason):
    monkeypatch.setattr("ontoproof.checks.remote.endpoint.MOST_ROWS", 3)
    project(data, shapes=TITLED)
    (finding,) = errors(check(server.url))
    assert finding.rule == "endpoint-unsupported"
    assert reason in finding.message


@pytest.mark.usefixtures("too_large_to_copy")
def test_questions_that_cannot_be_asked_do_not_stop_the_others(project, check, server):
    project(
        ":a :p :b .",
        a="CONSTRUCT WHERE { ?s ?p ?o }",
        b="# expect: none\nSELECT * { GRAPH ?g { ?s ?p ?o } }",
        c=f"SELECT * {{ SERVICE <{server.url}> {{ ?s ?p ?o }} }}",
        d="SELECT * { ?s :p ?o }",
    )
    report = check(server.url)
    assert [(each.rule, each.stage, each.file[-4:], each.line) for each in report.findings] == [
        ("endpoint-unsupported", "questions", "a.rq", 2),
        ("broken-question", "questions", "b.rq", 3),
        ("broken-question", "questions", "c.rq", 2),
    ]
    assert "1 of 4 questions answered" in detail(report, "questions")


def test_data_in_a_named_graph_fails_until_the_graph_is_named(project, check, server, write):
    project("", shapes=TITLED, none="# expect: none\nSELECT * { ?s :p ?o }")
    server.hold(write("graph.ttl", ":a a :Work ."), graph=f"{EX}graph")
    assert ["default graph is empty" in each.message for each in errors(check(server.url))] == [True, True]
    assert subjects(check(f"{server.url}?default-graph-uri={EX}graph")) == [("shape-violation", "a")]
