"""Which individuals the axioms might force to be the same as another.

It matters for a functional data property. While an individual stays distinct, one value serves as well as another of
its kind. Once two may be merged, it matters whether their values are equal, so a summary must keep the real ones.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from typing import cast

from ontoproof.owl.entities import DATA
from ontoproof.owl.expressions import Axiom, Expression, Sort, signature, subexpressions
from ontoproof.owl.ontology import Facts
from ontoproof.owl.property_hierarchy import PropertyHierarchy, named
from ontoproof.rdf.columns.arrays import Column, Growing, chained, seconds, starting_with, union, with_fellows
from ontoproof.rdf.columns.nodes import Nodes
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.columns.table import Table
from ontoproof.rdf.groups import datatypes_in, terms_at
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.rdf.vocab import XSD
from ontoproof.rdf.xsd import INTEGER_BOUNDS

_COUNT_LINKS = (
    *("FunctionalObjectProperty", "InverseFunctionalObjectProperty"),
    *("ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality"),
)
_MERGE_ANYTHING = ("ObjectOneOf", "HasKey", "DLSafeRule")
_GIVE_NO_VALUES = ("HasKey", "DataPropertyDomain", "DataPropertyRange", "FunctionalDataProperty")
_ADD_LINKS = ("ObjectHasValue", "ObjectHasSelf", "ReflexiveObjectProperty")


def _own_property(part: Expression) -> Term:
    return named(part.args[1 if part.kind.endswith("Cardinality") else 0])


class Counting:
    """The object properties whose values some axiom counts, in families that the property hierarchy joins."""

    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self._axioms = axioms
        self._parts = [part for axiom in axioms for part in subexpressions(axiom.expression)]
        # A counted property is simple, so no chain leads to it.
        self.family = PropertyHierarchy(axioms).family
        turning = [
            part
            for part in self._parts
            if part.kind in ("InverseObjectProperties", "SymmetricObjectProperty", "ObjectInverseOf")
        ]
        both_ways = {self.family(_own_property(part)) for part in turning}
        # For each counted family, whether it counts from the subject's end, and from the value's.
        self.ends: dict[Term, set[int]] = defaultdict(set)
        for part in self._parts:
            if part.kind in _COUNT_LINKS:
                family = self.family(_own_property(part))
                self.ends[family] |= {0, 2} if family in both_ways else {2} if part.kind.startswith("Inverse") else {0}

    def possibly_merged(self, links: Mapping[NamedNode, Table], numbering: Numbering) -> Nodes | None:
        """None if it could be any individual."""
        for part in self._parts:
            if part.kind in _MERGE_ANYTHING or (
                part.kind in _ADD_LINKS and self.family(_own_property(part)) in self.ends
            ):
                return None
        neighbours: dict[Term, list[Column]] = defaultdict(list)
        for predicate, table in links.items():
            neighbours[self.family(predicate)] += map(table.pairs, self.ends.get(self.family(predicate), ()))
        same = (axiom.expression for axiom in self._axioms if axiom.kind == "SameIndividual")
        stated = (term for expression in same for sort, term in signature(expression) if sort == Sort.INDIVIDUAL)
        by_family, merged = list(map(union, neighbours.values())), Growing()
        new = merged.add(chained((numbering.numbers(stated), *(seconds(with_fellows(each)) for each in by_family))))
        # When two individuals merge, so may their counted neighbours.
        counted = union(by_family)
        while len(new):
            new = merged.add(seconds(starting_with(new, counted)))
        return Nodes(numbering, merged.whole())


def without_idle_keys(axioms: Sequence[Axiom], facts: Facts) -> list[Axiom]:
    """Leaves out each key that can never apply: no two individuals share a value of one of its data properties.

    That is certain if the values are stated text or whole numbers, and no axiom can give the property another value.
    """
    mentions: dict[Term, list[Axiom]] = defaultdict(list)
    for axiom in axioms:
        for term in {term for sort, term in signature(axiom.expression) if sort == DATA}:
            mentions[term].append(axiom)

    def is_unshared(term: Term) -> bool:
        # Having a parent gives a property no values.
        giving = (
            each for each in mentions[term] if each.kind != "SubDataPropertyOf" or each.expression.args[1] == term
        )
        if any(axiom.kind not in _GIVE_NO_VALUES for axiom in giving):
            return False
        triples = facts.by_data_property.get(cast("NamedNode", term), ())
        others, values = {*datatypes_in(triples)} - {XSD.string}, cast("Collection[Literal]", terms_at(triples, 2))
        if not others <= INTEGER_BOUNDS.keys():
            return False
        meant = {Decimal(each.value) if each.datatype in others else each for each in values} if others else values
        return len(meant) == len(triples)

    def is_idle(key: Expression) -> bool:
        return any(is_unshared(term) for sort, term in signature(cast("Expression", key.args[2])) if sort == DATA)

    return [
        axiom
        for axiom in axioms
        if axiom.kind != "HasKey"
        or not isinstance(axiom.expression.args[0], NamedNode)
        or not is_idle(axiom.expression)
    ]


def without_idle_differences(axioms: Sequence[Axiom], merged: Collection[Term] | None) -> list[Axiom]:
    """Cuts each list of different individuals down to those that might be merged; HermiT takes every pair apart."""

    def cut_down(axiom: Axiom) -> Axiom:
        if merged is None or axiom.kind != "DifferentIndividuals":
            return axiom
        listed = Counter(axiom.expression.args)
        members = tuple(member for member in axiom.expression.args if member in merged or listed[member] > 1)
        return Axiom(Expression(axiom.kind, members), axiom.triples)

    return [
        axiom for axiom in map(cut_down, axioms) if axiom.kind != "DifferentIndividuals" or axiom.expression.args[1:]
    ]
