"""The SKOS rules on real vocabularies, on random ones and at their edges. skos_cases.py has each rule's cases."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, Store

import ontoproof
from tests.support import EX, found, statuses

UP = "(skos:broader|^skos:narrower|skos:broaderTransitive|^skos:narrowerTransitive|skos:broadMatch|^skos:narrowMatch)"
CLASHES = f"?a skos:related|^skos:related|skos:relatedMatch|^skos:relatedMatch ?b . FILTER EXISTS {{ ?a {UP}+ ?b }}"


def select(path, query):
    store = Store()
    store.load(path=path, format=RdfFormat.TURTLE)
    rows = store.query(query, prefixes={"skos": "http://www.w3.org/2004/02/skos/core#"})
    return [tuple(term.value for term in row) for row in rows]


def clashing(findings):
    return sorted(sorted((each.subject, each.identity)) for each in findings)


def clashing_by_sparql(path):
    pairs = {tuple(sorted(pair)) for pair in select(path, f"SELECT ?a ?b {{ {CLASHES} }}")}
    return sorted(map(list, pairs))


@pytest.fixture(scope="module")
def reegle(corpus):
    path = corpus / "skos/reegle-glossary.ttl"
    return path, ontoproof.check([path], only=["lint"])


def test_the_relation_clashes_of_reegle_agree_with_sparql(reegle):
    path, report = reegle
    findings, lines = found(report, "skos-relation-clash"), path.read_text("utf-8").split("\n")
    assert findings
    assert clashing(findings) == clashing_by_sparql(path)
    assert all(each.related and lines[each.line - 1][each.column - 1 :].strip() for each in findings)


def test_the_repeated_preferred_labels_of_reegle_agree_with_sparql(reegle):
    path, report = reegle
    expected = select(
        path,
        "SELECT ?concept ?language { ?concept skos:prefLabel ?label } "
        "GROUP BY ?concept (LANG(?label) AS ?language) HAVING (COUNT(?label) > 1)",
    )
    findings = found(report, "skos-multiple-preferred-labels")
    assert len(expected) == 2
    assert sorted((each.subject, each.identity) for each in findings) == sorted(expected)


def test_the_labels_that_reegle_shares_within_a_stated_scheme_are_all_found(reegle):
    path, report = reegle
    query = """SELECT (CONCAT('"', STR(?label), '"@', LANG(?label)) AS ?spelt) { ?concept skos:prefLabel ?label %s }
        GROUP BY ?label ?scheme HAVING (COUNT(?concept) > 1)"""
    certain, possible = select(path, query % "; skos:inScheme ?scheme"), select(path, query % "")
    assert certain
    assert set(certain) <= {(each.identity,) for each in found(report, "skos-duplicate-label")} <= set(possible)


def test_yso_is_linted_with_its_three_imports_built_in(corpus):
    report = ontoproof.check([corpus / "skos/yso-excerpt.ttl"], only=["lint"])
    assert (statuses(report)["imports"], len(found(report, "unresolved-import"))) == ("passed", 0)
    assert "SKOS-XL" in report.stages[1].detail
    assert [each.help for each in found(report, "malformed-authority-link")] == [
        "Write <http://www.wikidata.org/entity/Q470867>."
    ]


def test_the_mads_records_break_no_skos_rule(corpus):
    report = ontoproof.check([corpus / "skos/mads"], only=["lint"])
    assert [each.subject for each in report.findings] == ["http://www.w3.org/2004/02/skos/core#editorial"]


@settings(max_examples=40, suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(st.integers(0, 6), st.sampled_from(["broader", "narrower", "related"]), st.integers(0, 6))))
def test_random_hierarchies_agree_with_sparql(lint, tmp_path, links):
    findings = lint(":x skos:broader :y . " + "".join(f":c{a} skos:{link} :c{b} .\n" for a, link, b in links))
    path = tmp_path / "model.ttl"
    assert clashing(each for each in findings if each.rule == "skos-relation-clash") == clashing_by_sparql(path)
    looped = {row[0] for row in select(path, f"SELECT ?a {{ ?a {UP}+ ?a }}")}
    cycles = {each.subject for each in findings if each.rule == "skos-cycle"}
    assert cycles <= looped
    assert bool(cycles) == bool(looped)
    if not looped:
        implied = select(path, f"SELECT DISTINCT ?a ?b {{ ?a {UP} ?b ; {UP}/{UP}+ ?b }}")
        redundant = [(each.subject, each.identity) for each in findings if each.rule == "skos-redundant-broader"]
        assert sorted(redundant) == sorted(implied)


def test_a_clash_cites_the_way_up(lint):
    (finding,) = lint("\n:a skos:broader :b .\n:c skos:narrower :b .\n:c skos:related :a .", "skos-relation-clash")
    assert (finding.line, finding.severity, [each.line for each in finding.related]) == (4, "error", [2, 3])


def test_a_very_deep_cycle_is_one_short_finding(lint):
    depth = 20_000
    (finding,) = lint("".join(f":c{n} skos:broader :c{(n + 1) % depth} .\n" for n in range(depth)), "skos-cycle")
    assert len(finding.message) < 200
    assert len(finding.related) <= 20


def test_an_ontology_that_borrows_skos_annotations_gets_no_skos_finding(lint):
    findings = lint(
        ':A a owl:Class ; skos:prefLabel "a", "b" ; skos:altLabel "a" ; skos:exactMatch "A" ; skos:definition "An a." .'
        ':B a owl:Class ; skos:prefLabel "a" ; skos:closeMatch :A .'
    )
    assert {"multiple-labels", "duplicate-label"} <= {each.rule for each in findings}
    assert [each for each in findings if each.rule.startswith("skos-")] == []


def test_a_class_that_is_also_a_concept_is_reported_once(lint):
    findings = lint(':A a owl:Class, skos:Concept ; skos:prefLabel "a "@en, "b"@en ; skos:hiddenLabel "b"@en .')
    names = sorted(each.rule for each in findings if "label" in each.rule)
    assert names == ["label-whitespace", "multiple-labels", "skos-label-clash"]


def test_an_import_is_not_judged_but_a_clash_with_it_is(lint, write):
    write("ontoproof.toml", "version = 1\n")
    write("ontology/imports/theirs.ttl", ":theirs a owl:Ontology . :a skos:broader :b . :x skos:broader :x .")
    write("ontology/ours.ttl", ":ours a owl:Ontology ; owl:imports :theirs . :a skos:related :b .")
    findings = [each for each in lint() if each.rule.startswith("skos-")]
    assert [(each.rule, each.file, each.subject) for each in findings] == [
        ("skos-relation-clash", "ontology/ours.ttl", f"{EX}a")
    ]


@pytest.mark.parametrize(
    ("iri", "severity", "advice"),
    [
        ("https://www.viaf.org/viaf/88125532/#Albertus", "warning", "Write <http://viaf.org/viaf/88125532>."),
        ("http://www.wikidata.org/entity/q60059", "warning", "Write <http://www.wikidata.org/entity/Q60059>."),
        ("http://viaf.org/viaf/8812x532", "error", "The form is <http://viaf.org/viaf/NUMBER>."),
    ],
)
def test_a_malformed_link_comes_with_its_repair(lint, iri, severity, advice):
    (finding,) = lint(f":x skos:exactMatch <{iri}> .", "malformed-authority-link")
    assert (finding.severity, finding.help) == (severity, advice)
