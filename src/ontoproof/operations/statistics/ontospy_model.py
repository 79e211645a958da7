"""Ontospy: the classes and properties of an ontology, each with its place in the hierarchy."""

from collections.abc import Iterable, Mapping
from typing import Any

from ontoproof.base.quiet_import import logging_untouched
from ontoproof.rdf.rdflib_bridge import SPARQL_PARSER, to_rdflib
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS

with logging_untouched():
    from ontospy import Ontospy

Parents = Mapping[NamedNode, Iterable[NamedNode]]


class _Model(Ontospy):  # type: ignore[misc]
    """Ontospy with an exact index of its classes: its own takes IRIs that differ only in case to be the same."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self._index: dict[str, Any] = {}
        super().__init__(graph_obj=to_rdflib(triples), build_all=False)

    def get_class(self, uri: str) -> Any:
        self._index.update((str(each.uri), each) for each in self.all_classes[len(self._index) :])
        return self._index.get(str(uri))


def taxonomy(stated: Parents) -> dict[NamedNode, list[NamedNode]]:
    """Ontospy's model of a hierarchy: each term's parents, without the term itself and without repeats.

    Properties are handed over as classes too: Ontospy builds both trees alike, but for properties it also passes
    domains down by recursion, which a deep hierarchy does not survive.
    """
    if not stated:
        return {}
    declarations = [(term, RDF.type, OWL.Class) for term in stated]
    links = [(term, RDFS.subClassOf, parent) for term in stated for parent in stated[term] if parent in stated]
    with SPARQL_PARSER:
        model = _Model([*declarations, *links])
        model.build_classes()
    found = {str(each.uri): [NamedNode(str(above.uri)) for above in each.parents()] for each in model.all_classes}
    return {term: found.get(term.value, []) for term in stated}
