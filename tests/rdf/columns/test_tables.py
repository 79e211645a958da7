"""A graph that is held as tables answers as one of tuples does."""

import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontoproof.checks.reasoning.datatypes import is_encodable
from ontoproof.rdf import xsd
from ontoproof.rdf.columns.digests import SUBJECTS
from ontoproof.rdf.columns.file_table import FileTable
from ontoproof.rdf.graph import ExtendedGraph, Graph
from ontoproof.rdf.groups import having
from ontoproof.rdf.oxigraph import in_batches
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode
from ontoproof.rdf.vocab import RDF, XSD

NODES = [*(NamedNode(f"urn:n{each}") for each in range(8)), NamedNode("urn:я%20"), BlankNode("b"), BlankNode("c.d")]
LINKS = [RDF.type, NamedNode("urn:p"), NamedNode("urn:q")]
TEXTS = ["", " ", 'a "b" <c> .', "\\", "two\nlines\t\x00\x7f\x85", "_:b", "01", "𝄞"]
LITERALS = [Literal(text, **form) for text in TEXTS for form in ({}, {"language": "en"}, {"datatype": XSD.integer})]


def triples_of(seed, size=60):
    pick = random.Random(seed).choice
    return [(pick(NODES), pick(LINKS), pick(NODES * 2 + LITERALS)) for _ in range(size)]


def table_of(triples):
    return FileTable.from_n_quads(in_batches(triples))


def everything_about(graph):
    terms = [*NODES, *LITERALS, NamedNode("urn:absent")]
    found = [list(graph), len(graph), list(graph.predicates), set(graph.nodes)]
    found += ([list(graph.about(each)), list(graph.referring_to(each)), graph.has_node(each)] for each in terms)
    for link in LINKS:
        found += [list(graph.distinct_objects(link)), list(graph.table(link))]
        found += ([list(graph.outgoing(each, link)), list(graph.incoming(link, each))] for each in terms)
        found += ((node, link, each) in graph for node in NODES for each in terms)
    return found


@pytest.mark.parametrize("seed", range(4))
def test_every_method_of_a_graph_and_of_unions(seed, as_tables):
    if seed % 2:
        as_tables()
    one, other, few = triples_of(seed), triples_of(seed + 10), triples_of(seed + 20, 9)
    first, second = map(Graph, FileTable.numbered_together([table_of(one), table_of(other)]))
    assert list(table_of(one)) == one
    assert everything_about(first) == everything_about(Graph(one))
    for parts in ([first, Graph(few), second], [first, Graph(few), Graph(table_of(other))]):
        assert everything_about(Graph.union(parts)) == everything_about(
            Graph.union(list(map(Graph, (one, few, other))))
        )
    assert everything_about(ExtendedGraph(first, Graph(few))) == everything_about(ExtendedGraph(Graph(one), Graph(few)))


def test_texts_are_the_values_of_the_terms(as_tables):
    as_tables()
    table = table_of([(NODES[0], LINKS[1], each) for each in (*NODES, *LITERALS)])
    assert table.numbering.texts(table.nodes.numbers) == [each.value for each in table.nodes]


@pytest.mark.parametrize("held", [Graph, lambda triples: Graph(table_of(triples))])
def test_a_digest_changes_with_what_it_covers_and_with_nothing_else(held):
    a, b, kind, other = NODES[:4]
    stated = [(a, RDF.type, kind), (b, RDF.type, other), (a, LINKS[1], Literal("x")), (b, LINKS[2], a)]
    extents = [(RDF.type, None), (RDF.type, kind), (LINKS[1], None), (LINKS[1], SUBJECTS), (LINKS[2], None)]

    def changed(triples):
        return [held(triples).digest(*each) != held(stated).digest(*each) for each in extents]

    assert changed([(other, NamedNode("urn:new"), b), *stated]) == [False] * 5
    assert changed([*stated, (a, RDF.type, other)]) == [True, False, False, False, False]
    assert changed([*stated, (b, RDF.type, kind)]) == [True, True, False, False, False]
    assert changed([*stated[:2], (a, LINKS[1], Literal("x", language="en")), stated[3]]) == [
        False,
        False,
        True,
        False,
        False,
    ]
    assert changed([*stated[:2], (b, LINKS[1], Literal("x")), (a, LINKS[2], b)]) == [False, False, True, True, True]


@settings(max_examples=40)
@given(st.data())
@pytest.mark.parametrize("datatype", xsd._PLAIN, ids=str)
def test_what_is_plainly_legal_is_legal_and_can_be_reasoned_with(datatype, data):
    literal = Literal(
        data.draw(st.from_regex(re.compile(xsd._PLAIN[datatype], re.ASCII), fullmatch=True)), datatype=datatype
    )
    assert re.match(xsd.PLAINLY_LEGAL, str(literal))
    assert not xsd.ill_typed(literal)
    assert is_encodable(literal)


def test_no_day_that_a_month_lacks_is_plainly_legal(as_tables):
    as_tables()
    days = [Literal(f"1900-{month:02}-{day:02}", datatype=XSD.date) for month in range(14) for day in range(33)]
    odd = [Literal(text, datatype=XSD.integer) for text in ("1\n", "١", f'1"^^<{XSD.integer.value}>')]
    doubtful = (
        table_of([(NODES[0], LINKS[1], each) for each in days + odd])
        .at_end(2)
        .sifted(xsd.PLAINLY_LEGAL, matching=False)
    )
    assert set(doubtful) == set(filter(xsd.ill_typed, days + odd))


@pytest.mark.parametrize(
    "ask",
    [
        lambda graph, new: graph.about(new[0]),
        lambda graph, new: graph.referring_to(new[2]),
        lambda graph, new: having(graph.with_predicate(RDF.type), 2, {new[2]}),
    ],
)
def test_the_first_question_finds_a_term_that_only_a_small_graph_has(ask):
    many = [(NamedNode(f"urn:{each}"), RDF.type, NamedNode("urn:A")) for each in range(200)]
    large, new = Graph(FileTable.from_n_quads(in_batches(many))), (NamedNode("urn:new"), RDF.type, NamedNode("urn:B"))
    assert list(ask(Graph.union([large, Graph([new])]), new)) == [new]
    other = NamedNode("urn:other"), NamedNode("urn:p"), Literal("other")
    assert list(Graph.union([large, Graph([other])]).about(other[0])) == [other]
