import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontoproof.base.errors import OntoproofError
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.serialising import serialise
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode
from ontoproof.rdf.vocab import RDF, XSD
from ontoproof.syntax.decoding import decode
from ontoproof.syntax.reading import read_document
from tests.support import EX, same_graph

PREFIXES = Prefixes([{"ex": EX}])
IRIS = st.sampled_from([*(NamedNode(EX + name) for name in ("a", "é", "a.", "x/y", "", "1", "-a")), RDF.nil])
BLANKS = st.sampled_from([BlankNode(f"n{number}") for number in range(5)])
TEXT = st.text(st.sampled_from("a \"'\\\n\r\t<&]é😀"), max_size=6)
LITERALS = st.one_of(
    TEXT.map(Literal),
    TEXT.map(lambda text: Literal(text, language="ru")),
    st.builds(
        lambda text, kind: Literal(text, datatype=kind),
        st.sampled_from(["01", "1.50", "yes", "true", "1."]),
        st.sampled_from([XSD.integer, XSD.int, XSD.decimal, XSD.boolean]),
    ),
)
PREDICATES = st.sampled_from([NamedNode(EX + "p"), RDF.type, RDF.first, RDF.rest])
GRAPHS = st.lists(st.tuples(IRIS | BLANKS, PREDICATES, IRIS | BLANKS | LITERALS), min_size=1, max_size=10, unique=True)


@pytest.mark.parametrize("name", ["a.ttl", "a.rdf", "a.nt", "a.jsonld"])
@settings(max_examples=200)
@given(triples=GRAPHS)
def test_what_is_written_reads_back_the_same(tmp_path, name, triples):
    assert same_graph(read_document(decode(serialise(triples, name, PREFIXES)), tmp_path / name)[1].triples, triples)


@pytest.mark.parametrize("name", ["a.ttl", "a.rdf", "a.nt", "a.jsonld"])
def test_order_and_blank_node_names_do_not_change_the_bytes(tmp_path, name):
    def written(text):
        return serialise(read_document(text, tmp_path / "in.ttl")[1].triples, name, PREFIXES)

    one = written("<a:s> <a:p> [ <a:q> 1 ], [ <a:q> ( 2 3 ) ] . [] <a:q> 4 .")
    assert one == written("_:z <a:q> 4 . _:y <a:q> ( 2 3 ) . <a:s> <a:p> _:y, [ <a:q> 1 ] .")


@pytest.mark.parametrize(
    "triple",
    [(RDF.nil, RDF.value, Literal("\x01")), (RDF.nil, NamedNode(EX + "1"), RDF.nil), (RDF.nil, RDF.resource, RDF.nil)],
)
def test_what_xml_cannot_hold_is_refused(triple):
    with pytest.raises(OntoproofError, match="RDF/XML cannot"):
        serialise([triple], "a.rdf", PREFIXES)
