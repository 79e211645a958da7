"""The places in a graph where only a class, or only a property, can stand."""

from collections.abc import Iterator

from ontoproof.owl.declarations import Kind
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH
from ontoproof.syntax.source import Part

_CLASS_OBJECTS = (
    *(RDF.type, RDFS.subClassOf, RDFS.domain, RDFS.range, OWL.equivalentClass, OWL.disjointWith, OWL.complementOf),
    *(OWL.someValuesFrom, OWL.allValuesFrom, OWL.onClass, OWL.onDataRange, OWL.onDatatype),
    *(SH["class"], SH.targetClass, SH.datatype),
)
_PROPERTY_OBJECTS = (
    *(RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith, OWL.inverseOf, OWL.onProperty),
    *(OWL.assertionProperty, OWL.annotatedProperty),
    *(SH.path, SH.inversePath, SH.zeroOrMorePath, SH.oneOrMorePath, SH.zeroOrOnePath),
    *(SH.targetSubjectsOf, SH.targetObjectsOf, SH.equals, SH.disjoint, SH.lessThan, SH.lessThanOrEquals),
)
_OBJECTS = {**dict.fromkeys(_CLASS_OBJECTS, Kind.CLASS), **dict.fromkeys(_PROPERTY_OBJECTS, Kind.PROPERTY)}
_SUBJECTS = {
    **dict.fromkeys((RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith, OWL.disjointUnionOf), Kind.CLASS),
    **dict.fromkeys((OWL.unionOf, OWL.intersectionOf, OWL.oneOf, OWL.hasKey), Kind.CLASS),
    **dict.fromkeys((RDFS.subPropertyOf, RDFS.domain, RDFS.range, OWL.inverseOf), Kind.PROPERTY),
    **dict.fromkeys((OWL.equivalentProperty, OWL.propertyChainAxiom), Kind.PROPERTY),
}
_LISTS = {
    **dict.fromkeys((OWL.unionOf, OWL.intersectionOf, OWL.disjointUnionOf), Kind.CLASS),
    **dict.fromkeys((OWL.propertyChainAxiom, OWL.hasKey), Kind.PROPERTY),
    **dict.fromkeys((SH.path, SH.alternativePath, SH.ignoredProperties), Kind.PROPERTY),
}
_GROUPS = {OWL.AllDisjointClasses: Kind.CLASS, OWL.AllDisjointProperties: Kind.PROPERTY}

Uses = dict[tuple[NamedNode, Kind], tuple[Triple, Part]]


def term_uses(graph: Graph) -> Uses:
    """One place for each term and each kind that it is used as."""
    uses: Uses = {}
    for term, kind, triple, part in _uses(graph):
        if isinstance(term, NamedNode) and term != RDF.nil:
            uses.setdefault((term, kind), (triple, part))
    return uses


def _uses(graph: Graph) -> Iterator[tuple[Term, Kind, Triple, Part]]:
    for predicate in graph.predicates:
        yield predicate, Kind.PROPERTY, next(iter(graph.with_predicate(predicate))), "predicate"
    for predicate, kind in _OBJECTS.items():
        for value in graph.distinct_objects(predicate):
            yield value, kind, graph.incoming(predicate, value)[0], "object"
    for predicate, kind in _SUBJECTS.items():
        yield from ((triple[0], kind, triple, "subject") for triple in graph.with_predicate(predicate))
    lists = [(head, kind) for predicate, kind in _LISTS.items() for _, _, head in graph.with_predicate(predicate)]
    for group, kind in _GROUPS.items():
        lists += ((head, kind) for node in graph.instances(group) for head in graph.objects(node, OWL.members))
    for head, kind in lists:
        if isinstance(head, BlankNode):
            yield from ((triple[2], kind, triple, "object") for triple in (graph.list_triples(head) or [])[::2])
