"""Signature files: short stand-ins for full vocabularies."""

from collections.abc import Iterable

from ontoproof.base.reach import reachable
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple
from ontoproof.rdf.vocab import DCTERMS, OWL
from ontoproof.syntax.source import Source
from ontoproof.workspace.vocabularies.lock import Vocabulary


def vocabulary_of(signature: Source, vocabularies: Iterable[Vocabulary]) -> Vocabulary | None:
    """The locked vocabulary that a file stands for."""
    return next((each for each in vocabularies if any(each.is_named(iri.value) for iri in signature.ontologies)), None)


def from_the_text(graph: Graph) -> list[Triple]:
    """The statements that an owl:Axiom with a dcterms:source marks as taken from a standard's text."""
    marked = (node for node in graph.instances(OWL.Axiom) if graph.outgoing(node, DCTERMS.source))
    return [
        triple
        for node in marked
        for subject in graph.objects(node, OWL.annotatedSource)
        for predicate in graph.objects(node, OWL.annotatedProperty)
        if isinstance(predicate, NamedNode)
        for triple in graph.outgoing(subject, predicate)
        if (node, OWL.annotatedTarget, triple[2]) in graph
    ]


def full_with_additions(signature: Source, full: Source) -> Graph:
    """What takes a signature's place: the full file, and what only the standard's text says."""
    graph, marked = signature.graph, from_the_text(signature.graph)

    def inner(node: Term) -> list[Term]:
        return [value for _, _, value in graph.about(node) if isinstance(value, BlankNode)]

    starts: list[Term] = [term for triple in marked for term in triple[::2] if isinstance(term, BlankNode)]
    blank = reachable(starts, inner)
    return Graph.union([full.graph, Graph([*marked, *(triple for node in blank for triple in graph.about(node))])])
