"""The IRIs under which a file can be imported."""

from ontoproof.rdf.blank_nodes import BlankNodes
from ontoproof.rdf.terms import BlankNode, NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, XSD
from ontoproof.syntax.source import Source
from ontoproof.workspace.vocabularies.built_in import Standard, standard_named


def iri_key(iri: str) -> str:
    """People write an ontology's IRI both with and without its final # or /."""
    return iri.rstrip("#/")


# The engine knows these languages itself; their RDF descriptions are not OWL 2 DL.
LANGUAGES = frozenset(iri_key(namespace.iri) for namespace in (RDF, RDFS, OWL, XSD, SH))


def ontology_names(source: Source) -> list[str]:
    return [iri_key(header.value) for header in source.ontologies if not _is_only_mentioned(source, header)]


def version_names(source: Source) -> list[str]:
    versions = (version for _, _, version in source.graph.with_predicate(OWL.versionIRI))
    return [iri_key(node.value) for node in versions if isinstance(node, NamedNode)]


def names_of(source: Source) -> list[str]:
    return [*ontology_names(source), *version_names(source)]


def _is_only_mentioned(source: Source, header: NamedNode) -> bool:
    """Some editors give each import the type owl:Ontology, which does not put its content in the file."""
    graph = source.graph
    if all(importer == header for importer in graph.subjects(OWL.imports, header)):
        return False
    start = iri_key(header.value)
    described = (node for node, predicate, _ in graph if predicate != RDF.type and node.value.startswith(start))
    return not any(node == header or node.value[len(start) :][:1] in ("#", "/") for node in described)


def may_hold(source: Source, iri: str) -> bool:
    """Whether a file that merely gives an import the type may be several joined: it has other things at that host."""
    if iri_key(iri) not in (iri_key(header.value) for header in source.ontologies):
        return False
    host = iri.split("/")[2:3]
    return any(node.value.split("/")[2:3] == host and node not in source.ontologies for node, _, _ in source.graph)


def is_copy_of(standard: Standard, source: Source, signature: Source) -> bool:
    """DCMI's own files have no header, and are known by what they describe."""
    if source.ontologies:
        return standard in map(standard_named, ontology_names(source))
    terms = {term for term, _, _ in signature.graph if term.value.startswith(standard.namespace)}
    return 2 * sum(bool(source.graph.outgoing(term, RDF.type)) for term in terms) > len(terms)


def say_the_same(one: Source, other: Source) -> bool:
    """Whether two files are one graph, in whatever syntax and order."""

    def content(source: Source) -> set[object]:
        blank = BlankNodes(source.triples)
        return {tuple(map(blank.key, triple)) for triple in source.graph}

    return len(one.graph) == len(other.graph) and content(one) == content(other)


def repeat_each_other(one: Source, other: Source) -> bool:
    """Whether one says most of what the other does. The parts of an ontology share only headers and declarations."""

    def substance(source: Source) -> set[Triple]:
        headers = set(source.ontologies)
        named = (triple for triple in source.graph if not any(isinstance(node, BlankNode) for node in triple))
        return {triple for triple in named if triple[1] != RDF.type and triple[0] not in headers}

    ours, theirs = substance(one), substance(other)
    return 2 * len(ours & theirs) > min(len(ours), len(theirs))
