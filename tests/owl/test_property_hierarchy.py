import pytest

from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.property_hierarchy import PropertyHierarchy, inverse
from ontoproof.rdf.terms import NamedNode
from ontoproof.workspace.layout import find_layout
from ontoproof.workspace.project import load_layout
from tests.support import EX

AXIOMS = """
:in a owl:ObjectProperty , owl:TransitiveProperty ; rdfs:subPropertyOf :near .
:holds owl:inverseOf :in . :within owl:equivalentProperty :in . :near a owl:SymmetricProperty .
:lidOf rdfs:subPropertyOf :in . :lines owl:propertyChainAxiom ( :lidOf [ owl:inverseOf :in ] ) .
"""
IN, NEAR, HOLDS, WITHIN, LID_OF, LINES = (
    NamedNode(EX + name) for name in ["in", "near", "holds", "within", "lidOf", "lines"]
)


@pytest.fixture(params=["axioms", "triples"])
def hierarchy(request, write):
    project = load_layout(find_layout([write("o.ttl", AXIOMS)]))
    if request.param == "triples":
        return PropertyHierarchy.stated_in(project.graph)
    return PropertyHierarchy(read_ontology(project.graph, project.names).axioms)


def test_sources_follow_every_kind_of_inclusion(hierarchy):
    assert set(hierarchy.sources(HOLDS)) == {(HOLDS, False), (IN, True), (WITHIN, True), (LID_OF, True)}
    assert {(LID_OF, False), (LID_OF, True), (NEAR, True)} < set(hierarchy.sources(NEAR))
    assert {IN, WITHIN, inverse(HOLDS)} <= set(hierarchy.same_as(IN))
    assert LID_OF not in hierarchy.same_as(IN)


def test_a_chain_is_turned_round_for_the_inverse(hierarchy):
    assert [chain.links for chain in hierarchy.chains_into(inverse(LINES))] == [(IN, inverse(LID_OF))]
    assert {IN, NEAR, HOLDS, WITHIN, LINES} <= set(hierarchy.non_simple)
    assert LID_OF not in hierarchy.non_simple
    assert hierarchy.family(LID_OF) == hierarchy.family(NEAR) != hierarchy.family(LINES)
