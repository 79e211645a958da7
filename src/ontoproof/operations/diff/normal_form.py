"""Spellings that are equal whenever two graphs say the same, whichever tool wrote them."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import ParseError, canonicalize

from ontoproof.owl.vocabulary import CARDINALITIES
from ontoproof.rdf.blank_nodes import BlankNodes
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, SWRL

Key = tuple[str, ...]

SYMMETRIC = frozenset(
    {OWL.equivalentClass, OWL.equivalentProperty, OWL.inverseOf, OWL.sameAs}
    | {OWL.disjointWith, OWL.propertyDisjointWith, OWL.differentFrom}
)
# On a blank node, these state an axiom about the expression and are no part of it.
ABOUT_AN_EXPRESSION = (SYMMETRIC - {OWL.inverseOf}) | {RDFS.subClassOf, RDFS.subPropertyOf, OWL.hasKey}
_UNORDERED = frozenset(
    {OWL.unionOf, OWL.intersectionOf, OWL.oneOf, OWL.members, OWL.distinctMembers, OWL.disjointUnionOf, OWL.hasKey}
    | {OWL.withRestrictions, SWRL.body, SWRL.head, SH.alternativePath, SH.ignoredProperties, SH.languageIn}
    | {SH[name] for name in ("in", "and", "or", "xone")}
)
# Tools differ in whether they give a blank node these types.
IMPLIED_TYPES = frozenset(
    {OWL.Class, RDFS.Class, OWL.Restriction, RDFS.Datatype, OWL.DataRange, OWL.NamedIndividual, RDF.List}
    | {SWRL.AtomList, SH.NodeShape, SH.PropertyShape}
)
_COUNTS = frozenset(predicate for pair in CARDINALITIES.values() for predicate in pair)


def canonical_literal(literal: Literal) -> Literal:
    """An RDF/XML parser copies the file's namespace declarations into each XML literal, needed or not."""
    if literal.datatype != RDF.XMLLiteral:
        return literal
    try:
        wrapped = canonicalize(f"<_>{literal.value}</_>", with_comments=True)
    except ParseError:
        return literal
    return Literal(wrapped.removeprefix("<_>").removesuffix("</_>"), datatype=RDF.XMLLiteral)


class NormalForm:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._sets: dict[Term, BlankNode] = {}
        self._blank = BlankNodes(self._normalised())
        self.cyclic = self._blank.cyclic

    def key(self, term: Term) -> str:
        return self._blank.key(canonical_literal(term) if isinstance(term, Literal) else term)

    def statement_key(self, subject: Term, predicate: NamedNode, value: Term) -> Key:
        ends = [self.key(subject), self.key(self._value(predicate, value))]
        return (predicate.value, *(sorted(ends) if predicate in SYMMETRIC else ends))

    def _value(self, predicate: NamedNode, value: Term) -> Term:
        if predicate in _COUNTS and isinstance(value, Literal) and re.fullmatch(r"\+?[0-9]{1,18}", value.value):
            return Literal(int(value.value))
        if isinstance(value, Literal):
            return canonical_literal(value)
        return self._sets.get(value, value) if predicate in _UNORDERED else value

    def _normalised(self) -> Iterator[Triple]:
        graph = self._graph
        heads = [head for predicate in _UNORDERED for head in graph.distinct_objects(predicate)]
        # An annotated axiom may carry a copy of its list.
        for head in dict.fromkeys([*heads, *graph.distinct_objects(OWL.annotatedTarget)]):
            if isinstance(head, BlankNode) and (members := graph.items(head)):
                self._sets[head] = node = BlankNode()
                yield from ((node, RDFS.member, member) for member in members)
        for subject, predicate, value in graph:
            is_implied = predicate == RDF.type and value in IMPLIED_TYPES
            if isinstance(subject, BlankNode) and not is_implied and predicate not in ABOUT_AN_EXPRESSION:
                yield subject, predicate, self._value(predicate, value)
