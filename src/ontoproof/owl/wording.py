"""Axioms in Manchester-like wording."""

from collections.abc import Callable

from ontoproof.owl.expressions import CHARACTERISTICS, Argument, Expression
from ontoproof.rdf.terms import NamedNode, Term, split_iri
from ontoproof.rdf.vocab import OWL, RDFS, XSD

_MOST_MEMBERS = 12
_FACETS = {XSD.minInclusive: ">=", XSD.minExclusive: ">", XSD.maxInclusive: "<=", XSD.maxExclusive: "<"}
_BOTH = ("Object", "Data")

# Operands that are not simple are put in parentheses.
_EXPRESSIONS = {
    "ObjectInverseOf": "inverse {0}",
    "ObjectHasSelf": "{0} Self",
    **{f"{family}ComplementOf": "not {0}" for family in _BOTH},
    **{f"{family}SomeValuesFrom": "{0} some {1}" for family in _BOTH},
    **{f"{family}AllValuesFrom": "{0} only {1}" for family in _BOTH},
    **{f"{family}HasValue": "{0} value {1}" for family in _BOTH},
    **{f"{family}MinCardinality": "{1} min {0} {2}" for family in _BOTH},
    **{f"{family}MaxCardinality": "{1} max {0} {2}" for family in _BOTH},
    **{f"{family}ExactCardinality": "{1} exactly {0} {2}" for family in _BOTH},
}
_JOINED = {
    "ObjectPropertyChain": " o ",
    **{f"{family}IntersectionOf": " and " for family in _BOTH},
    **{f"{family}UnionOf": " or " for family in _BOTH},
    **dict.fromkeys(("ObjectProperties", "DataProperties", "Body", "Head"), ", "),
}
_STATEMENTS = {
    "SubClassOf": "{0} SubClassOf {1}",
    "InverseObjectProperties": "{0} InverseOf {1}",
    "DatatypeDefinition": "{0} EquivalentTo {1}",
    "ClassAssertion": "{1} Type {0}",
    "DLSafeRule": "Rule: {0} -> {1}",
    "FunctionalDataProperty": "Functional: {0}",
    **{f"{name}ObjectProperty": name + ": {0}" for name in CHARACTERISTICS},
    **{f"Sub{family}PropertyOf": "{0} SubPropertyOf {1}" for family in _BOTH},
    **{f"{family}PropertyDomain": "{0} Domain {1}" for family in _BOTH},
    **{f"{family}PropertyRange": "{0} Range {1}" for family in _BOTH},
    **{f"{family}PropertyAssertion": "{1} {0} {2}" for family in _BOTH},
    **{f"Negative{family}PropertyAssertion": "not ({1} {0} {2})" for family in _BOTH},
}
# Between two members; with any other number, the axiom's own name leads a list.
_RELATIONS = {
    "EquivalentClasses": "EquivalentTo",
    "DisjointClasses": "DisjointWith",
    "SameIndividual": "SameAs",
    "DifferentIndividuals": "DifferentFrom",
    **{f"Equivalent{family}Properties": "EquivalentTo" for family in _BOTH},
    **{f"Disjoint{family}Properties": "DisjointWith" for family in _BOTH},
}


def worded(argument: Argument, show: Callable[[Term], str]) -> str:
    """An axiom or expression in words, with each term spelt by `show`."""
    if isinstance(argument, int):
        return str(argument)
    if not isinstance(argument, Expression):
        return show(argument)
    kind, args = argument
    parts = [worded(each, show) for each in args]
    if kind in _STATEMENTS:
        return _STATEMENTS[kind].format(*parts)
    if kind in _RELATIONS:
        return f"{parts[0]} {_RELATIONS[kind]} {parts[1]}" if len(parts) == 2 else f"{kind}: {_listed(parts)}"
    if kind in _EXPRESSIONS or kind in _JOINED:
        operands = [f"({part})" if _is_compound(each) else part for each, part in zip(args, parts, strict=True)]
        if kind in _JOINED:
            return _JOINED[kind].join(operands)
        if kind.endswith("Cardinality") and args[2] in (OWL.Thing, RDFS.Literal):
            operands[2] = ""
        return _EXPRESSIONS[kind].format(*operands).rstrip()
    return _other(kind, args, parts)


def _other(kind: str, args: tuple[Argument, ...], parts: list[str]) -> str:
    local = split_iri(args[0].value)[1] if args and isinstance(args[0], NamedNode) else ""
    match kind:
        case "ObjectOneOf" | "DataOneOf":
            return f"{{{_listed(parts)}}}"
        case "DisjointUnion":
            return f"{parts[0]} DisjointUnionOf {_listed(parts[1:])}"
        case "HasKey":
            return f"{parts[0]} HasKey {', '.join(filter(None, parts[1:]))}"
        case "DatatypeRestriction":
            return f"{parts[0]}[{', '.join(parts[1:])}]"
        case "FacetRestriction":
            return f"{_FACETS.get(XSD[local], local)} {parts[1]}"
        case "Variable":
            return f"?{local}"
        case "SameIndividualAtom" | "DifferentIndividualsAtom":
            return f"{_RELATIONS[kind.removesuffix('Atom')]}({', '.join(parts)})"
        case _:
            return f"{f'({parts[0]})' if _is_compound(args[0]) else parts[0]}({', '.join(parts[1:])})"


def _is_compound(argument: Argument) -> bool:
    return isinstance(argument, Expression) and (argument.kind in _EXPRESSIONS or argument.kind in _JOINED)


def _listed(parts: list[str]) -> str:
    rest = len(parts) - _MOST_MEMBERS
    return ", ".join(parts[:_MOST_MEMBERS]) + (f" and {rest} more" if rest > 0 else "")
