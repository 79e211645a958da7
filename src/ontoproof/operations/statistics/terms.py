"""The terms that a graph defines, and what kind each one is."""

from collections.abc import Collection
from enum import StrEnum

from ontoproof.owl.skos.terms import FOAF
from ontoproof.owl.vocabulary import CHARACTERISTIC_TYPES
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import DC, DCTERMS, OWL, RDF, RDFS, SH, SKOS, SWRL, Namespace, is_reserved

_SCHEMAS = (Namespace("https://schema.org/"), Namespace("http://schema.org/"))
_OBO_DEFINITION = NamedNode("http://purl.obolibrary.org/obo/IAO_0000115")

# In order of preference.
LABELS = (RDFS.label, SKOS.prefLabel, DCTERMS.title, DC.title, FOAF.name, *(each.name for each in _SCHEMAS))
DEFINITIONS = (
    *(SKOS.definition, _OBO_DEFINITION, RDFS.comment, DCTERMS.description, DC.description),
    *(each.description for each in _SCHEMAS),
)


class Kind(StrEnum):
    CLASS = "class"
    OBJECT_PROPERTY = "object-property"
    DATA_PROPERTY = "data-property"
    # Declared only as rdf:Property, as in an RDFS vocabulary.
    PROPERTY = "property"
    ANNOTATION_PROPERTY = "annotation-property"
    DATATYPE = "datatype"
    INDIVIDUAL = "individual"

    @property
    def is_property(self) -> bool:
        return self.endswith("property")


# A term with several of these types takes the first.
_DECLARED_BY = {
    OWL.ObjectProperty: Kind.OBJECT_PROPERTY,
    OWL.DatatypeProperty: Kind.DATA_PROPERTY,
    OWL.AnnotationProperty: Kind.ANNOTATION_PROPERTY,
    RDFS.Datatype: Kind.DATATYPE,
    **dict.fromkeys((OWL.Class, RDFS.Class, OWL.DeprecatedClass), Kind.CLASS),
    **{kind: Kind.OBJECT_PROPERTY for kind in CHARACTERISTIC_TYPES if kind != OWL.FunctionalProperty},
    **dict.fromkeys((RDF.Property, OWL.FunctionalProperty, OWL.DeprecatedProperty), Kind.PROPERTY),
}
_DESCRIBED_BY = {
    RDFS.subClassOf: Kind.CLASS,
    **dict.fromkeys((RDFS.subPropertyOf, RDFS.domain, RDFS.range), Kind.PROPERTY),
}


def schema_terms(graph: Graph) -> dict[NamedNode, Kind]:
    """The classes, properties and datatypes that are declared, or are given a parent, a domain or a range."""
    declared = [(term, kind) for marker, kind in _DECLARED_BY.items() for term in graph.instances(marker)]
    described = [(each[0], kind) for marker, kind in _DESCRIBED_BY.items() for each in graph.with_predicate(marker)]
    terms: dict[NamedNode, Kind] = {}
    for term, kind in (*declared, *described):
        if isinstance(term, NamedNode) and not is_reserved(term):
            terms.setdefault(term, kind)
    return terms


def individuals(graph: Graph, schema: Collection[Term]) -> list[NamedNode]:
    """The named things that have a class, other than ontologies, shapes, rules and the terms in `schema`."""
    classes = [
        kind
        for kind in graph.distinct_objects(RDF.type)
        if kind in (OWL.NamedIndividual, OWL.Thing) or not (is_reserved(kind) or kind in SH or kind in SWRL)
    ]
    headers = set(graph.instances(OWL.Ontology))
    return [
        node
        for node in graph.instances(*classes)
        if isinstance(node, NamedNode) and node not in schema and node not in headers
    ]
