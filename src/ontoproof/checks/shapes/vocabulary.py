"""The properties of SHACL, by what they do."""

import re

from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.vocab import SH, Namespace

RANGES = ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive")
PAIRS = ("equals", "disjoint", "lessThan", "lessThanOrEquals")
COUNTS = ("minCount", "maxCount")
QUALIFIED_COUNTS = ("qualifiedMinCount", "qualifiedMaxCount")
SHAPE_LISTS = ("and", "or", "xone")
# Each of these makes one constraint, and names its kind.
CONSTRAINTS = (
    *("class", "datatype", "nodeKind", *COUNTS, *RANGES, "minLength", "maxLength", "pattern", "languageIn"),
    *("uniqueLang", *PAIRS, "not", *SHAPE_LISTS, "node", "property", *QUALIFIED_COUNTS, "closed", "hasValue", "in"),
    "sparql",
)
# Each of these has an effect only beside one of the others.
COMPANIONS = {
    "flags": ("pattern",),
    "ignoredProperties": ("closed",),
    "qualifiedValueShape": QUALIFIED_COUNTS,
    "qualifiedValueShapesDisjoint": ("qualifiedValueShape",),
    **dict.fromkeys(QUALIFIED_COUNTS, ("qualifiedValueShape",)),
}
SINGLE_VALUED = (
    *("path", "severity", "deactivated", "datatype", "nodeKind", *COUNTS, "minLength", "maxLength", "flags", "in"),
    *("languageIn", "uniqueLang", "closed", "qualifiedValueShape", "qualifiedValueShapesDisjoint", *QUALIFIED_COUNTS),
)
NEED_A_PATH = (*COUNTS, "uniqueLang", "lessThan", "lessThanOrEquals", *QUALIFIED_COUNTS)
TARGETS = ("targetClass", "targetNode", "targetSubjectsOf", "targetObjectsOf", "target")
# These belong to a path or a query, and mean nothing on the shape itself.
PATH_PARTS = ("inversePath", "alternativePath", "zeroOrMorePath", "oneOrMorePath", "zeroOrOnePath")
QUERY_PARTS = ("select", "ask")
INFERENCE = ("rule", "values", "entailment")
EXTENSIONS = {"js": "SHACL-JS", "expression": "node expressions"}

_OTHERS = """
    alternativePath annotationProperty annotationValue annotationVarName ask condition conforms construct declare
    defaultValue description detail filterShape focusNode group intersection inversePath jsFunctionName jsLibrary
    jsLibraryURL labelTemplate message name namespace nodeValidator nodes object oneOrMorePath optional order parameter
    predicate prefix prefixes propertyValidator result resultAnnotation resultMessage resultPath resultSeverity
    returnType select shapesGraph shapesGraphWellFormed sourceConstraint sourceConstraintComponent sourceShape subject
    suggestedShapesGraph union update validator value zeroOrMorePath zeroOrOnePath
"""
PROPERTIES = frozenset(
    (*CONSTRAINTS, *COMPANIONS, *SINGLE_VALUED, *TARGETS, *INFERENCE, *EXTENSIONS, *_OTHERS.split()),
)

_LOOK_ALIKE = re.compile(r"https?://(www\.)?w3\.org/ns/shacl[#/]?", re.IGNORECASE)


def mistaken_namespace(link: NamedNode) -> str | None:
    """The namespace of a property that was meant to be SHACL's and is not."""
    match = _LOOK_ALIKE.match(link.value)
    return match[0] if match and link not in SH and link.value[match.end() :] in PROPERTIES else None


NODE_KINDS: dict[Term, tuple[type, ...]] = {
    SH.IRI: (NamedNode,),
    SH.BlankNode: (BlankNode,),
    SH.Literal: (Literal,),
    SH.BlankNodeOrIRI: (BlankNode, NamedNode),
    SH.BlankNodeOrLiteral: (BlankNode, Literal),
    SH.IRIOrLiteral: (NamedNode, Literal),
}

# Shapes often use these without importing the file that defines them, and any validator then passes over them.
_DASH = Namespace("http://datashapes.org/dash#")
DASH_PARAMETERS = tuple(
    _DASH[name]
    for name in (
        *("closedByTypes", "coExistsWith", "hasValueIn", "hasValueWithClass", "nonRecursive", "rootClass"),
        *("singleLine", "stem", "subSetOf", "symmetric", "uniqueValueForClass", "uriStart"),
    )
)
