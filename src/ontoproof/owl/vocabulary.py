"""Which RDF term stands for which OWL construct. Both directions of the mapping read these tables."""

from ontoproof.owl.expressions import CHARACTERISTICS
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SWRL, XSD

DECLARATIONS = {
    "Class": OWL.Class,
    "Datatype": RDFS.Datatype,
    "ObjectProperty": OWL.ObjectProperty,
    "DataProperty": OWL.DatatypeProperty,
    "AnnotationProperty": OWL.AnnotationProperty,
    "NamedIndividual": OWL.NamedIndividual,
}
CHARACTERISTIC_TYPES = {OWL[f"{name}Property"]: name for name in CHARACTERISTICS}

# Constructors, without their Object or Data prefix.
LIST_CONSTRUCTORS = {"IntersectionOf": OWL.intersectionOf, "UnionOf": OWL.unionOf, "OneOf": OWL.oneOf}
VALUE_RESTRICTIONS = {
    "SomeValuesFrom": OWL.someValuesFrom,
    "AllValuesFrom": OWL.allValuesFrom,
    "HasValue": OWL.hasValue,
}
CARDINALITIES = {
    "MinCardinality": (OWL.minCardinality, OWL.minQualifiedCardinality),
    "MaxCardinality": (OWL.maxCardinality, OWL.maxQualifiedCardinality),
    "ExactCardinality": (OWL.cardinality, OWL.qualifiedCardinality),
}

# For each kind of atom in a rule, its type and the predicates that hold its arguments.
ATOMS = {
    "ClassAtom": (SWRL.ClassAtom, (SWRL.classPredicate, SWRL.argument1)),
    "DataRangeAtom": (SWRL.DataRangeAtom, (SWRL.dataRange, SWRL.argument1)),
    "ObjectPropertyAtom": (SWRL.IndividualPropertyAtom, (SWRL.propertyPredicate, SWRL.argument1, SWRL.argument2)),
    "DataPropertyAtom": (SWRL.DatavaluedPropertyAtom, (SWRL.propertyPredicate, SWRL.argument1, SWRL.argument2)),
    "SameIndividualAtom": (SWRL.SameIndividualAtom, (SWRL.argument1, SWRL.argument2)),
    "DifferentIndividualsAtom": (SWRL.DifferentIndividualsAtom, (SWRL.argument1, SWRL.argument2)),
}

BUILT_IN_ANNOTATIONS = frozenset(
    {RDFS.label, RDFS.comment, RDFS.seeAlso, RDFS.isDefinedBy}
    | {OWL.deprecated, OWL.versionInfo, OWL.priorVersion, OWL.backwardCompatibleWith, OWL.incompatibleWith}
)
BUILT_IN_CLASSES = frozenset({OWL.Thing, OWL.Nothing})
BUILT_IN_OBJECT_PROPERTIES = frozenset({OWL.topObjectProperty, OWL.bottomObjectProperty})
BUILT_IN_DATA_PROPERTIES = frozenset({OWL.topDataProperty, OWL.bottomDataProperty})
_DATATYPES_OUTSIDE_XSD = frozenset(
    {RDFS.Literal, RDF.PlainLiteral, RDF.langString, RDF.XMLLiteral, RDF.HTML, RDF.JSON, OWL.real, OWL.rational}
)


def is_built_in_datatype(term: object) -> bool:
    return term in XSD or term in _DATATYPES_OUTSIDE_XSD
