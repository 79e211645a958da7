"""Modules by syntactic ⊥-locality: the few axioms that decide everything above some terms.

An axiom is local if it holds trivially once every class and property outside the signature is taken as empty. The
module keeps the others, so it entails exactly what the whole does about its terms and whatever subsumes them.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import cast

from ontoproof.owl.expressions import (
    ASSERTIONS,
    CHARACTERISTICS,
    Argument,
    Axiom,
    Expression,
    Sort,
    signature,
    subexpressions,
)
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import OWL

NAMED_SORTS = (Sort.CLASS, Sort.OBJECT_PROPERTY, Sort.DATA_PROPERTY)
_UNIVERSAL = (OWL.Thing, OWL.topObjectProperty, OWL.topDataProperty)
# These say nothing if their first argument is empty.
_ABOUT_THE_FIRST = {
    *("SubObjectPropertyOf", "SubDataPropertyOf", "DataPropertyRange", "FunctionalDataProperty", "HasKey"),
    *(f"{name}ObjectProperty" for name in CHARACTERISTICS if name != "Reflexive"),
}
_TEST_A_TERM = ("ClassAtom", "ObjectPropertyAtom", "DataPropertyAtom")
_ABOUT_ALL = {"InverseObjectProperties", "EquivalentObjectProperties", "EquivalentDataProperties", "DisjointUnion"}


class Modules:
    """Statements about individuals are left out, unless class expressions name individuals or reach all of them."""

    def __init__(self, axioms: Sequence[Axiom]) -> None:
        schema = [axiom for axiom in axioms if axiom.kind not in ASSERTIONS]
        self._axioms = list(axioms) if any(map(reaches_individuals, schema)) else schema
        self._terms = {axiom: named_terms(axiom) for axiom in self._axioms}
        self._mentions: dict[Term, list[Axiom]] = defaultdict(list)
        for axiom, terms in self._terms.items():
            for term in terms:
                self._mentions[term].append(axiom)
        self._common: set[Axiom] = set()
        self._common_terms: set[Term] = set()
        always = [axiom for axiom in self._axioms if not is_local(axiom.expression, ())]
        self._common = self._grow(term for axiom in always for term in self._terms[axiom]) | set(always)
        self._common_terms = {term for axiom in self._common for term in self._terms[axiom]}

    def of(self, terms: Iterable[Term]) -> list[Axiom]:
        """The module of these terms, in the order of the axioms."""
        module = self._grow(terms)
        return [axiom for axiom in self._axioms if axiom in module]

    def reaches(self, terms: Iterable[Term], axioms: Collection[Axiom]) -> bool:
        """Whether any of `axioms` is in the module of these terms."""
        return not self._grow(terms).isdisjoint(axioms)

    def _grow(self, terms: Iterable[Term]) -> set[Axiom]:
        module, pending = set(self._common), list(set(terms) - self._common_terms)
        seen = self._common_terms.union(pending)
        while pending:
            for axiom in self._mentions.get(pending.pop(), ()):
                if axiom not in module and not is_local(axiom.expression, seen):
                    module.add(axiom)
                    pending += self._terms[axiom] - seen
                    seen |= self._terms[axiom]
        return module


def named_terms(axiom: Axiom) -> set[Term]:
    return {term for sort, term in signature(axiom.expression) if sort in NAMED_SORTS}


def reaches_individuals(axiom: Axiom) -> bool:
    kinds = {part.kind for part in subexpressions(axiom.expression)}
    return bool(kinds & {"ObjectOneOf", "ObjectHasValue"}) or OWL.topObjectProperty in named_terms(axiom)


def is_local(axiom: Expression, terms: Collection[Term]) -> bool:
    """Whether the axiom is sure to hold if every class and property but these is empty."""
    kind, args = axiom
    if kind in ("SubClassOf", "ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain"):
        return _is_empty(args[0], terms) or _is_everything(args[1], terms)
    if kind == "EquivalentClasses":
        return all(_is_empty(each, terms) for each in args) or all(_is_everything(each, terms) for each in args)
    if kind in _ABOUT_ALL:
        return all(_is_empty(each, terms) for each in args)
    if kind.startswith("Disjoint"):
        return sum(not _is_empty(each, terms) for each in args) < 2
    if kind == "DLSafeRule":
        atoms = cast("tuple[Expression, ...]", cast("Expression", args[0]).args)
        return any(atom.kind in _TEST_A_TERM and _is_empty(atom.args[0], terms) for atom in atoms)
    return kind in _ABOUT_THE_FIRST and _is_empty(args[0], terms)


def _is_empty(expression: Argument, terms: Collection[Term]) -> bool:
    """For a class or a property. When in doubt it is not, which only makes the module larger."""
    if not isinstance(expression, Expression):
        return expression == OWL.Nothing or (expression not in terms and expression not in _UNIVERSAL)
    kind, args = expression
    match kind:
        case "ObjectIntersectionOf" | "ObjectSomeValuesFrom" | "ObjectPropertyChain":
            return any(_is_empty(each, terms) for each in args)
        case "ObjectUnionOf":
            return all(_is_empty(each, terms) for each in args)
        case "ObjectComplementOf":
            return _is_everything(args[0], terms)
        case "ObjectInverseOf" | "ObjectHasValue" | "ObjectHasSelf" | "DataSomeValuesFrom" | "DataHasValue":
            return _is_empty(args[0], terms)
        case "ObjectMinCardinality" | "ObjectExactCardinality" | "DataMinCardinality" | "DataExactCardinality":
            return args[0] != 0 and _has_no_values(expression, terms)
        case _:
            return False


def _is_everything(expression: Argument, terms: Collection[Term]) -> bool:
    if not isinstance(expression, Expression):
        return expression == OWL.Thing
    kind, args = expression
    match kind:
        case "ObjectIntersectionOf":
            return all(_is_everything(each, terms) for each in args)
        case "ObjectUnionOf":
            return any(_is_everything(each, terms) for each in args)
        case "ObjectComplementOf" | "DataAllValuesFrom":
            return _is_empty(args[0], terms)
        case "ObjectAllValuesFrom":
            return _is_empty(args[0], terms) or _is_everything(args[1], terms)
        case "ObjectMaxCardinality" | "DataMaxCardinality":
            return _has_no_values(expression, terms)
        case _:
            return False


def _has_no_values(cardinality: Expression, terms: Collection[Term]) -> bool:
    _, link, filler = cardinality.args
    return _is_empty(link, terms) or (cardinality.kind.startswith("Object") and _is_empty(filler, terms))
