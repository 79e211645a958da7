"""What Oxigraph, Virtuoso and rdflib-endpoint each do differently, and servers that are like them."""

import io
import json
import re
import threading

import pytest

from ontoproof.checks.remote.copying import copy_of
from ontoproof.checks.remote.results import read_boolean
from tests.checks.remote.servers import Reply, capped, on_each_server
from tests.checks.remote.test_checking import TITLED, detail, sparql, subjects
from tests.support import EX, errors, found

virtuoso = pytest.mark.parametrize("server", ["virtuoso"], indirect=True)
MISSING = [("shape-violation", "a")]


def about(value_constraint):
    return f":S sh:targetClass :Work ; sh:property [ sh:path :p ; {value_constraint} ] ."


@on_each_server
@pytest.mark.parametrize("node", [":a", "[]"])
def test_sound_data_passes_whatever_the_form_of_asks_and_labels(project, check, server, node):
    project(f"{node} a :Work ; :title 'B1' .", shapes=TITLED)
    assert check(server.url).findings == ()


@on_each_server
@pytest.mark.parametrize(
    ("value", "constraint"),
    [
        ("true", "sh:hasValue true"),
        ("false", "sh:in ( false )"),
        ("'x'^^xsd:string", "sh:hasValue 'x'"),
        ("'x'@en-GB", "sh:hasValue 'x'@en-gb"),
        ("'-0043'^^xsd:gYear", "sh:datatype xsd:gYear"),
        ("'INF'^^xsd:double", "sh:datatype xsd:double"),
        ("1.0000001e0", "sh:minExclusive 1"),
        ("<https://example.org/%41>", "sh:hasValue <https://example.org/%41>"),
    ],
)
def test_a_literal_that_a_server_misspells_is_still_matched(project, check, server, value, constraint):
    project(f":a a :Work ; :p {value} .", shapes=f":S sh:targetClass :Work ; sh:not [ sh:path :p ; {constraint} ] .")
    assert subjects(check(server.url)) == MISSING


def test_what_is_misspelt_in_the_data_is_not_mended(project, check, server):
    project(":a a :Work ; :p '-043'^^xsd:gYear .", shapes=about("sh:datatype xsd:gYear"))
    assert subjects(check(server.url)) == MISSING


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize(
    ("server", "value", "shapes", "reason"),
    [
        ("oxigraph", "2.50", about("sh:not [ sh:hasValue 2.50 ]"), "respells"),
        ("rdflib", "01", about("sh:not [ sh:in ( 01 ) ]"), "respells"),
        ("oxigraph", "'1'^^xsd:int", about("sh:not [ sh:datatype xsd:int ]"), "turns xsd:int into xsd:integer"),
        ("oxigraph", "007", about("sh:pattern '^[1-9]'"), "keeps only the value"),
        ("virtuoso", "2.0", about("sh:maxLength 1"), "keeps only the value"),
        ("oxigraph", "2.50", sparql("$this :p ?value FILTER (STR(?value) = '2.50')"), "keeps only the value"),
        ("virtuoso", "'P1Y2D'^^xsd:duration", about("sh:maxInclusive 'P1Y'^^xsd:duration"), "durations"),
    ],
    indirect=["server"],
)
def test_what_turns_on_a_lost_spelling_is_refused(project, check, server, value, shapes, reason):
    project(f":a a :Work ; :p {value} .", shapes=shapes)
    assert subjects(check()) == MISSING
    (finding,) = errors(check(server.url))
    assert (finding.rule, finding.file) == ("endpoint-unsupported", "shapes/shapes.ttl")
    assert reason in finding.message


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize("constraint", ["sh:not [ sh:hasValue 2.50 ]", "sh:maxLength 3"])
def test_a_server_may_keep_a_spelling_in_queries_and_lose_it_in_its_store(project, check, proxy, constraint):
    def behave(request, forward):
        if not (echo := re.fullmatch(r'SELECT \(.*"(.*)".*<(.*)>.* AS \?form\) {}', request.query)):
            return forward()
        cell = {"type": "literal", "value": echo[1], "datatype": echo[2]}
        return Reply.of({"head": {"vars": ["form"]}, "results": {"bindings": [{"form": cell}]}})

    project(":a a :Work ; :p 2.50 .", shapes=about(constraint))
    assert subjects(check()) == MISSING
    assert [each.rule for each in errors(check(proxy(behave).url))] == ["endpoint-unsupported"]


@pytest.mark.usefixtures("either_way")
def test_a_lost_spelling_matters_through_a_sub_property_too(project, check, server):
    project(
        ":a :netPrice 2.50 .",
        ontology=":netPrice a owl:DatatypeProperty ; rdfs:subPropertyOf :price . :price a owl:DatatypeProperty .",
        priced="# expect: none\nSELECT ?a { ?a :price ?price FILTER (STR(?price) = '2.50') }",
    )
    assert subjects(check()) == [("question-failed", "priced")]
    assert subjects(check(server.url)) == [("endpoint-unsupported", "priced")]


@on_each_server
@pytest.mark.usefixtures("small_bound")
def test_questions_get_the_local_answer_though_the_server_cannot_give_it(project, check, server):
    project(
        ":a a :Work ; :isIn :cellar ; :size 0.0 . :b :other 1, 2, 3, 4, 5, 6, 7, 8, 9 .",
        ontology=":isIn a owl:ObjectProperty . :holds a owl:ObjectProperty ; owl:inverseOf :isIn .",
        shapes=sparql("$this :size ?value FILTER (?value / 0.5 = 0)"),
        stored="# expect: none\nSELECT ?box { ?box a :Work FILTER EXISTS { ?box :isIn ?place } }",
        turned="# expect: none\nSELECT ?half { :cellar :holds/:size ?size FILTER (?size / 0.5 = 0) }",
    )
    report = check(server.url)
    assert subjects(report) == [*MISSING, ("question-failed", "stored"), ("question-failed", "turned")]


@pytest.fixture(params=[100, 8])
def small_bound(request, monkeypatch):
    """With 8, the whole is too large to copy, though what one shape or question reads is not."""
    monkeypatch.setattr("ontoproof.checks.remote.copying.LARGE", 0)
    monkeypatch.setattr(
        "ontoproof.checks.remote.server.copy_of", lambda endpoint, _, links: copy_of(endpoint, request.param, links)
    )


@virtuoso
def test_what_is_too_large_for_a_server_that_fails_a_trial_is_refused_by_name(project, check, server):
    project(
        ":a a :Work ; :p 1, 2, 3 .",
        shapes=sparql("$this :p ?value"),
        settings="[endpoint]\nmax-triples = 2",
        values="# expect: none\nSELECT * { ?s :p ?o }",
    )
    report = check(server.url)
    assert subjects(report) == [("endpoint-unsupported", "S"), ("endpoint-unsupported", "values")]
    assert all("fails a trial" in each.message and "max-triples" in each.help for each in report.findings)


@virtuoso
def test_a_copy_of_some_properties_is_not_asked_which_nodes_there_are(project, check, server):
    project(
        ":a :other 1, 2, 3 .",
        shapes=sparql("$this :p*/:q* ?value", "sh:targetNode :a"),
        settings="[endpoint]\nmax-triples = 2",
        nodes="# expect: none\nSELECT * { ?this :p* ?o }",
    )
    assert subjects(check()) == [*MISSING, ("question-failed", "nodes")]
    assert subjects(check(server.url)) == [("endpoint-unsupported", "S"), ("endpoint-unsupported", "nodes")]


@pytest.mark.parametrize(
    ("axioms", "data"),
    [
        (":Work rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom :Part ] .", ""),
        (":p a owl:FunctionalProperty .", ":a :p :c . :c :q :d . :b :r :e ."),
        ("", ":p rdfs:range :Part ."),
    ],
)
def test_what_only_the_reasoner_finds_is_found_or_warned_of(project, check, server, request, axioms, data):
    project(
        f":a a :Work ; :p :b . {data}",
        ontology=f":p a owl:ObjectProperty . :q a owl:ObjectProperty . :Part a owl:Class . {axioms}",
        parts="# expect: none\nSELECT * { { ?x a :Part } UNION { :b :q ?x } }",
    )
    assert subjects(check(server.url)) == [("question-failed", "parts")]
    request.getfixturevalue("too_large_to_copy")
    assert [each.rule for each in check(server.url).findings] == ["unseen-inference"]


def test_rules_run_on_a_copy(project, check, server):
    rule = "sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate :p ; sh:object 3 ]"
    project(":a a :Work .", shapes=f"{about('sh:maxCount 0')} :S {rule} .")
    assert subjects(check(server.url)) == MISSING


@on_each_server
def test_only_the_named_graphs_are_checked(project, check, server, write):
    project("", shapes=TITLED)
    server.hold(write(".held/published.ttl", ":a a :Work ."), graph=f"{EX}published")
    server.hold(write(".held/drafts.ttl", ":a a :Work ; :title 'B1' ."), graph=f"{EX}drafts", keep=True)

    def of(*graphs):
        return check(f"{server.address}?" + "&".join(f"default-graph-uri={EX}{name}" for name in graphs))

    assert subjects(report := of("published")) == MISSING
    assert f"graph <{EX}published>" in detail(report, "shapes")
    assert of("published", "drafts").passed
    for report in (of("absent"), of("drafts", "absent")):
        assert [f"<{EX}absent> is empty or absent" in each.message for each in errors(report)] == [True]


@pytest.mark.usefixtures("small_bound")
def test_a_triple_in_two_graphs_counts_once(project, check, server, write):
    project(
        "", shapes=sparql("{ SELECT $this ?value { $this :p ?value } GROUP BY $this ?value HAVING (COUNT(*) < 2) }")
    )
    for name, more in (("g", "a :Work"), ("h", ":q 1, 2, 3, 4, 5, 6")):
        server.hold(write(".held/graph.ttl", f":a :p 1 ; {more} ."), graph=f"{EX}{name}", keep=True)
    assert subjects(check(f"{server.address}?default-graph-uri={EX}g&default-graph-uri={EX}h")) == MISSING


@virtuoso
def test_the_union_of_all_graphs_is_checked_if_none_is_named(project, check, server):
    project(":a a :Work .", shapes=TITLED)
    assert subjects(check(server.address)) == MISSING


@pytest.mark.parametrize("key", ["", "&key=abcdefgh"])
def test_a_server_may_refuse_parameters_in_the_url(project, check, server, proxy, write, key):
    project("", shapes=TITLED)
    server.hold(write(".held/published.ttl", ":a a :Work ."), graph=f"{EX}published")
    server.hold(write(".held/default.ttl", ":a a :Work ; :title 'B1' ."), keep=True)
    strict = proxy(lambda request, forward: Reply(400) if "?" in request.path else forward())
    assert subjects(check(f"{strict.url}?default-graph-uri={EX}published{key}")) == MISSING
    assert set(strict.requests[-1].form) == {"query", "default-graph-uri", *["key"] * bool(key)}


@pytest.mark.parametrize(("way", "status"), [("GET", 405), ("GET", 501), ("GET", 403), ("query", 415)])
def test_a_server_may_take_queries_in_one_way_only(project, check, server, proxy, write, way, status):
    project("", shapes=TITLED)
    server.hold(write(".held/published.ttl", ":a a :Work ."), graph=f"{EX}published")
    server.hold(write(".held/default.ttl", ":a a :Work ; :title 'B1' ."), keep=True)
    narrow = proxy(lambda ask, forward: forward() if (ask.way, ask.form["key"]) == (way, ["k"]) else Reply(status))
    assert subjects(check(f"{narrow.url}?default-graph-uri={EX}published&key=k")) == MISSING


@virtuoso
def test_an_address_may_be_copied_from_a_browser(project, check, server):
    project(":a a :Work .", shapes=TITLED)
    assert subjects(check(f"{server.url}&query=&debug=on")) == MISSING
    (finding,) = check(f"{server.url}&format=text/html").findings
    assert "such as format" in finding.help


def test_a_named_graph_alone_is_not_taken_for_the_data(project, check, proxy):
    project(":a a :Work ; :title 'B1' .", shapes=TITLED)
    heedless = proxy(lambda ask, forward: forward(form={"query": ask.query}))
    (finding,) = check(f"{heedless.url}?named-graph-uri={EX}published").findings
    assert (finding.rule, "default-graph-uri" in finding.help) == ("endpoint-failed", True)


@pytest.mark.parametrize(
    "form",
    [
        '{"boolean": "TRUTH"}',
        '{"head": {"vars": []}, "boolean": TRUTH, "results": {"bindings": []}}',
        '{"head": {"vars": ["a"]}, "results": {"bindings": [{"a": {"type": "literal", "value": "TRUTH"}}]}}',
        '<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head/><boolean>DIGIT</boolean></sparql>',
        "TRUTH\n",
    ],
)
@pytest.mark.parametrize("truth", [True, False])
def test_an_ask_is_read_in_many_forms(form, truth):
    body = form.replace("TRUTH", json.dumps(truth)).replace("DIGIT", str(int(truth)))
    assert read_boolean(io.BytesIO(body.encode())) is truth


@pytest.mark.parametrize(("kind", "label"), [("bnode", "_:"), ("bnode", "genid-é /#"), ("uri", "_:")])
def test_any_label_names_a_blank_node(project, check, proxy, kind, label):
    def behave(_request, forward):
        return Reply(body=forward().body.replace(b'"bnode","value":"', f'"{kind}","value":"{label}'.encode()))

    project("[] a :Work ; :p [] . :a a :Work ; :p :b .", shapes=about("sh:minCount 1 ; sh:nodeKind sh:BlankNode"))
    assert subjects(check(proxy(behave).url)) == MISSING


@pytest.mark.parametrize("most", [0, 2])
def test_a_count_that_is_cut_short_with_the_rows_is_no_pass(project, check, proxy, most):
    def behave(request, forward):
        query = request.query.replace("WHERE { ?s ?p ?o . }", f"{{ SELECT * {{ ?s ?p ?o }} LIMIT {most} }}")
        return capped(2)(request, lambda: forward(form={"query": query}))

    project(":a a :Work ; :title 'a', 'b' .", shapes=about("sh:maxCount 0"))
    assert subjects(check(proxy(behave).url)) == [("endpoint-incomplete", "S")]


@pytest.mark.usefixtures("too_large_to_copy")
def test_a_probe_that_fails_once_is_sent_again(project, check, proxy):
    project(":a a :Work .", shapes=TITLED)
    flaky = proxy(lambda _, forward: Reply(500) if len(flaky.requests) % 2 else forward())
    assert subjects(check(flaky.url)) == MISSING


def test_a_server_that_merges_its_graphs_is_refused(project, check, proxy):
    project(":a a :Work ; :title 'B1' .", shapes=TITLED)
    merging = proxy(lambda request, forward: forward(form={"query": re.sub("GRAPH <.*?>", "", request.query)}))
    (finding,) = check(f"{merging.url}?default-graph-uri={EX}published").findings
    assert "does not keep graphs apart" in finding.message


def test_a_graph_whose_name_is_cut_off_is_a_usage_error(cli):
    result = cli("check", "--endpoint", f"http://127.0.0.1:1/?default-graph-uri={EX}graphs#one")
    assert (result.status, "%23" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("accept", "media_type"),
    [
        ("application/sparql-results+xml", "application/sparql-results+json"),
        ("application/sparql-results+json", "text/plain"),
        ("text/tab-separated-values", "text/tab-separated-values"),
    ],
)
def test_answers_are_read_in_any_exact_format(project, check, proxy, monkeypatch, accept, media_type):
    monkeypatch.setattr("ontoproof.checks.remote.results._CHUNK", 100)
    project(':a a :Work ; :p [ :q "é\\"bindings\\": [ ]"@fr, 1 ] .', shapes=about("sh:node [ sh:closed true ]"))
    other = proxy(lambda _, forward: forward(accept)._replace(headers=(("Content-Type", media_type),)))
    assert [each.message for each in check(other.url).findings] == [each.message for each in check().findings] != []


@pytest.mark.parametrize(
    "spoil",
    [
        lambda _: Reply.of({"error": "out of memory"}),
        lambda _: Reply(200, b"Error: out of memory", (("Content-Type", "text/plain"),)),
        lambda _: Reply(200, b"<error>out of memory</error>"),
        lambda _: Reply(200, b"s,p,o\r\n", (("Content-Type", "text/csv"),)),
        lambda reply: reply._replace(body=reply.body + b"\nError: out of memory"),
        lambda reply: reply._replace(status=206),
        lambda reply: reply._replace(body=reply.body.replace(b'"uri"', b'"other"')),
    ],
)
def test_an_error_with_a_status_of_success_is_no_pass(project, check, proxy, spoil):
    project(":a a :Work ; :title 'B1' .", shapes=TITLED)
    faulty = proxy(lambda ask, forward: spoil(forward()) if ask.query.startswith("SELECT ?s ?p ?o") else forward())
    assert [rule for rule, _ in subjects(check(faulty.url))] in (["endpoint-incomplete"], ["endpoint-failed"])


def works(number, node=":w{}"):
    return (
        "".join(f"{node.format(each)} a :Work ; :title 'a', 'b{each}' .\n" for each in range(number)) + ":a a :Work ."
    )


@pytest.fixture
def low_limit(monkeypatch):
    monkeypatch.setattr("ontoproof.checks.remote.endpoint.LEAST_ROW_LIMIT", 20)


@pytest.mark.usefixtures("low_limit", "either_way")
def test_a_limit_on_rows_is_worked_round_without_offsets(project, check, proxy):
    project(works(40), shapes=TITLED.replace("minCount 1", "minCount 2"))
    limited = proxy(capped(20))
    report = check(limited.url)
    assert (subjects(report), "met 41 focus nodes" in detail(report, "shapes")) == (MISSING, True)
    assert not any(re.search(r"LIMIT 20 OFFSET", each.query) for each in limited.requests)


@pytest.mark.usefixtures("low_limit")
@pytest.mark.parametrize("fault", ["", "labels", "order"])
def test_blank_nodes_beyond_the_limit_need_lasting_labels(project, check, proxy, fault):
    def behave(request, forward):
        query = re.sub(r"(LIMIT 20 OFFSET) 20", r"\1 10", request.query) if fault == "order" else request.query
        answer, labels = json.loads(capped(20)(request, lambda: forward(form={"query": query})).body), {}
        for cell in (cell for row in answer.get("results", {}).get("bindings", ()) for cell in row.values()):
            if cell["type"] == "bnode" and fault == "labels":
                cell["value"] = labels.setdefault(cell["value"], f"b{len(labels)}")
        return Reply.of(answer)

    project(works(30, "[]"), shapes=TITLED.replace("minCount 1", "minCount 2"))
    wanted = {"": MISSING, "labels": [("endpoint-unsupported", "S"), *MISSING], "order": [("endpoint-incomplete", "S")]}
    assert subjects(check(proxy(behave).url)) == wanted[fault]


@pytest.mark.slow
@virtuoso
@pytest.mark.parametrize("node", [":w{}", "[]"])
def test_virtuoso_sends_more_than_its_limit_in_pages(project, check, server, node):
    project(works(5100, node), shapes=TITLED.replace("minCount 1", "minCount 2"))
    report = check(server.url)
    assert (subjects(report), "met 5,101 focus nodes" in detail(report, "shapes")) == (MISSING, True)


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize("most", [1, 3])
def test_pages_are_fetched_side_by_side_up_to_the_setting(project, check, proxy, monkeypatch, most):
    monkeypatch.setattr("ontoproof.checks.remote.copying.SMALL", 0)
    monkeypatch.setattr("ontoproof.checks.remote.shapes.PAGE_SIZE", 1)
    data = works(5) + "".join(f":b :p{number} :c ." for number in range(4))
    project(data, shapes=TITLED, settings=f"[endpoint]\nparallel-requests = {most}")
    together, running, seen = threading.Barrier(most, timeout=30), set(), []

    def behave(request, forward):
        if request.query.startswith(("SELECT ?s ?o", "SELECT DISTINCT ?s ?p ?o  {")):
            running.add(request.query)
            seen.append(len(running))
            # The first pages go on only once that many are under way.
            if len(seen) <= most:
                together.wait()
            running.remove(request.query)
        return forward()

    assert subjects(check(proxy(behave).url)) == MISSING
    assert max(seen) == most


def test_the_reason_stage_says_when_it_did_not_cover_the_server(project, check, server, write):
    project(":a a :A, :B .", ontology=":A a owl:Class ; owl:disjointWith :B . :B a owl:Class .")
    write("data/data.ttl", "")
    (finding,) = found(check(server.url, only=["reason"]), "inconsistent")
    assert (finding.subject, finding.file) == (f"{EX}a", "ontology/ontology.ttl")
    write("ontoproof.toml", "[endpoint]\nmax-triples = 1")
    assert "data was not covered" in detail(check(server.url, only=["reason"]), "reason")
