"""The classes, properties and datatypes that a graph declares."""

from enum import StrEnum

from ontoproof.owl.vocabulary import CHARACTERISTIC_TYPES
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.groups import having
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS


class Kind(StrEnum):
    """Datatypes count as classes, as they do in RDFS."""

    CLASS = "class"
    PROPERTY = "property"


DECLARING_TYPES = {
    **dict.fromkeys((OWL.Class, RDFS.Class, OWL.DeprecatedClass, RDFS.Datatype), Kind.CLASS),
    **dict.fromkeys(
        (OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, OWL.OntologyProperty, RDF.Property),
        Kind.PROPERTY,
    ),
    **dict.fromkeys((OWL.DeprecatedProperty, *CHARACTERISTIC_TYPES), Kind.PROPERTY),
}

# For each term, the triple that declares each of its kinds.
Declarations = dict[NamedNode, dict[Kind, Triple]]


def declarations_in(graph: Graph) -> Declarations:
    declared: Declarations = {}
    for triple in having(graph.with_predicate(RDF.type), 2, DECLARING_TYPES.keys()):
        if isinstance(triple[0], NamedNode):
            declared.setdefault(triple[0], {}).setdefault(DECLARING_TYPES[triple[2]], triple)  # type: ignore[index]
    return declared
