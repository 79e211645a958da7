"""The terms that a graph declares, and the kind of each."""

from collections.abc import Set
from typing import Literal

from ontoproof.owl.entities import ANNOTATION, DATA, OBJECT, Entities
from ontoproof.owl.expressions import Sort
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.groups import having
from ontoproof.rdf.standard_terms import STANDARD_TERMS
from ontoproof.rdf.terms import NamedNode, Term, split_iri
from ontoproof.rdf.vocab import OWL, RDF

Kind = Literal["class", "property", "datatype", "individual"]

_KIND_OF: dict[Sort, Kind] = {
    Sort.CLASS: "class",
    Sort.DATATYPE: "datatype",
    **dict.fromkeys((OBJECT, DATA, ANNOTATION), "property"),
}


def declared_kinds(graph: Graph, individuals: Set[Term] | None = None) -> dict[Term, set[Kind]]:
    """A term has several kinds where it is punned. Given `individuals`, it has no others than those."""
    declarations, typed = Entities(graph).declarations, graph.with_predicate(RDF.type)
    kinds = {term: {_KIND_OF[sort] for sort in sorts} for term, sorts in declarations.items()}
    of_properties = {each for each in graph.distinct_objects(RDF.type) if each in OWL and "Property" in each.value}
    for term, _, _ in having(typed, 2, {RDF.Property, *of_properties}):
        if isinstance(term, NamedNode):
            kinds.setdefault(term, set()).add("property")
    for term, _, _ in typed if individuals is None else having(typed, 0, individuals):
        if isinstance(term, NamedNode) and term not in kinds:
            kinds[term] = {"individual"}
    return kinds


def is_misspelt_standard_term(term: NamedNode) -> bool:
    namespace, local = split_iri(term.value)
    is_member = namespace == RDF.iri and local.startswith("_")
    return not is_member and local not in STANDARD_TERMS.get(namespace, [local])


def with_article(kind: str) -> str:
    return f"{'an' if kind[0] in 'aeiou' else 'a'} {kind}"
