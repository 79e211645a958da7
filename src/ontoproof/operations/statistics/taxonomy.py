"""The stated hierarchies of a graph's classes and properties."""

from collections.abc import Mapping
from dataclasses import dataclass

from ontoproof.operations.statistics.hierarchy import Hierarchy
from ontoproof.operations.statistics.ontospy_model import taxonomy
from ontoproof.operations.statistics.terms import Kind
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDFS


@dataclass(frozen=True)
class Taxonomy:
    classes: Hierarchy
    properties: Hierarchy


def stated_taxonomy(graph: Graph, terms: Mapping[NamedNode, Kind]) -> Taxonomy:
    classes = {term: stated_superclasses(graph, term) for term, kind in terms.items() if kind == Kind.CLASS}
    properties = {
        term: [parent for parent in graph.objects(term, RDFS.subPropertyOf) if isinstance(parent, NamedNode)]
        for term, kind in terms.items()
        if kind.is_property
    }
    return Taxonomy(Hierarchy(taxonomy(classes)), Hierarchy(taxonomy(properties)))


def stated_superclasses(graph: Graph, term: NamedNode) -> list[NamedNode]:
    """Its named superclasses, and the named members of an intersection that defines it: "a Pizza that ..."."""
    above = graph.objects(term, RDFS.subClassOf)
    defining: list[Term] = [term]
    defining += (node for node in (*above, *graph.objects(term, OWL.equivalentClass)) if isinstance(node, BlankNode))
    lists = [head for node in defining for head in graph.objects(node, OWL.intersectionOf)]
    members = [member for head in lists for member in graph.items(head)]
    return [each for each in dict.fromkeys((*above, *members)) if isinstance(each, NamedNode) and each != term]
