"""The work on large files grows with what is asked, whatever the form of the data."""

import pytest

import ontoproof
from ontoproof.rdf.columns import table
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.sparql import following
from ontoproof.rdf.sparql.evaluation import evaluate
from ontoproof.rdf.sparql.parsing import parse_query
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role
from tests.support import found


@pytest.fixture(autouse=True)
def large(monkeypatch):
    monkeypatch.setattr("ontoproof.workspace.large_files.LARGE_PROJECT", 0)


@pytest.fixture
def sizes(monkeypatch):
    """Notes how much each call of a function gives."""

    def watch(owner, name):
        noted, function = [], getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given: noted.append(len(result := function(*given))) or result)
        return noted

    return watch


def test_the_labels_of_individuals_stay_columns_beside_a_key(write, sizes):
    write("ontoproof.toml", "")
    write("ontology/o.ttl", ":A a owl:Class ; owl:hasKey (:id) . :id a owl:DatatypeProperty .")
    write("data/d.ttl", "".join(f'<urn:{n}> a :A ; rdfs:label "{n}" ; :id "No {n}" .\n' for n in range(3000)))
    made = sizes(Numbering, "terms")
    assert found(ontoproof.check(only=["lint", "reason"], use_cache=False), "missing-label")
    assert 0 < sum(made) < 3000


def test_a_statement_of_a_hub_is_placed_without_reading_the_others(write, sizes):
    path = write("d.ttl", "".join(f"\n:hub :p {n} ; :q {n} ." for n in range(1500)))
    source, read = read_source(path, Role.DATA, 0, as_table=True), sizes(table.Lookup, "rows")
    assert [source.index_of(triple) for triple in source.triples] == list(range(3000))
    assert sum(read) < 10_000


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("SELECT ?x { ?x a [] ; <urn:next>+ ?y } LIMIT 1", 1),
        ("SELECT ?x { ?x a [] FILTER NOT EXISTS { ?x <urn:next>+ ?y } }", 0),
        ("SELECT ?y { <urn:0> <urn:next>* ?y }", 401),
    ],
)
def test_a_long_chain_is_followed_only_as_far_as_needed(write, sizes, query, rows):
    path = write("d.ttl", "".join(f"<urn:{n}> a :A ; <urn:next> <urn:{n + 1}> .\n" for n in range(400)))
    graph, steps = read_source(path, Role.DATA, 0, as_table=True).graph, sizes(following.Growing, "add")
    assert len(evaluate(parse_query(query), graph).rows) == rows
    assert 0 < len(steps) < 300
    assert sum(steps) < 40_000
