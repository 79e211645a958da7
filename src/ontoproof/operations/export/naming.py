"""IRIs for the data's blank nodes, so that rules can derive the IRIs of new nodes from them."""

import hashlib
from collections import Counter
from dataclasses import replace

from ontoproof.checks.alignment.renaming import with_blank_nodes_renamed
from ontoproof.rdf.blank_nodes import BlankNodes
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF
from ontoproof.workspace.project import Project

_NODE = "urn:ontoproof:node:"


def with_named_nodes(project: Project) -> Project:
    """The project with an IRI for each anonymous individual. Lists and OWL expressions stay as they are."""
    names = _names(project.graph)
    if not names:
        return project
    sources = [with_blank_nodes_renamed(each, lambda node: names.get(node, node)) for each in project.sources]
    return replace(project, sources=sources)


def _names(graph: Graph) -> dict[Term, NamedNode]:
    """A name depends on what is said of the node and on what points to it, not on its label or its place in a file."""
    blank = BlankNodes(graph)
    names: dict[Term, NamedNode] = {}
    twins: Counter[str] = Counter()
    for node in blank.digests:
        if not any(map(_is_structural, blank.described.get(node, ()))):
            pointers = sorted(f"{blank.key(subject)} {predicate}" for subject, predicate, _ in graph.referring_to(node))
            digest = hashlib.sha256("\n".join([blank.key(node), *pointers]).encode()).hexdigest()[:24]
            twins[digest] += 1
            names[node] = NamedNode(_NODE + digest + (f"-{twins[digest]}" if twins[digest] > 1 else ""))
    return names


def _is_structural(triple: tuple[Term, NamedNode, Term]) -> bool:
    _, predicate, value = triple
    if predicate == RDF.type:
        return value in OWL and value not in (OWL.Thing, OWL.NamedIndividual)
    return predicate == RDF.first or (predicate in OWL and predicate not in (OWL.sameAs, OWL.differentFrom))
