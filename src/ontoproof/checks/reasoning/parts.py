"""Axioms as one-way inclusions, in which each term is either asked for (positive) or looked for (negative)."""

import hashlib
from collections.abc import Iterator
from itertools import pairwise

from ontoproof.owl.expressions import Argument, Axiom, Expression, Sort, make, sorted_arguments
from ontoproof.owl.locality import NAMED_SORTS
from ontoproof.owl.vocabulary import is_built_in_datatype
from ontoproof.rdf.terms import NamedNode, Term

POSITIVE, NEGATIVE, BOTH = 1, -1, 0
INVENTED = "urn:ontoproof:invented:"
# The sign of each argument, where some are not positive. The last sign repeats.
_SIGNS = {
    **dict.fromkeys(
        (
            *("SubClassOf", "SubObjectPropertyOf", "SubDataPropertyOf", "DLSafeRule"),
            *("ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain", "DataPropertyRange"),
            *("ObjectAllValuesFrom", "DataAllValuesFrom"),
        ),
        (NEGATIVE, POSITIVE),
    ),
    **dict.fromkeys(
        (
            *("DisjointClasses", "DisjointObjectProperties", "DisjointDataProperties", "HasKey"),
            *("FunctionalObjectProperty", "InverseFunctionalObjectProperty", "FunctionalDataProperty"),
            *("IrreflexiveObjectProperty", "AsymmetricObjectProperty"),
            *("NegativeObjectPropertyAssertion", "NegativeDataPropertyAssertion"),
            *("ObjectComplementOf", "ObjectMaxCardinality", "DataMaxCardinality"),
        ),
        (NEGATIVE,),
    ),
    **dict.fromkeys(("ObjectExactCardinality", "DataExactCardinality"), (BOTH,)),
}


class Part:
    """A statement that stands for some of the axiom `source`."""

    __slots__ = ("asked_for", "expression", "individuals", "looked_for", "reaches_individuals", "source")

    def __init__(self, expression: Expression, source: Axiom) -> None:
        self.expression, self.source = expression, source
        self.asked_for: set[Term] = set()
        self.looked_for: set[Term] = set()
        self.individuals: list[Term] = []
        # Whether a class expression in it can tie something to one of those individuals.
        self.reaches_individuals = False
        for outer, each in signed_expressions(expression):
            for sign, sort, argument in signed_arguments(each, outer):
                if isinstance(argument, Expression | int):
                    continue
                if sort == Sort.INDIVIDUAL:
                    self.individuals.append(argument)
                    self.reaches_individuals |= sign != NEGATIVE and each.kind in ("ObjectOneOf", "ObjectHasValue")
                elif sort == Sort.DATATYPE and not is_built_in_datatype(argument):
                    # Whatever its sign, its definition is needed.
                    self.asked_for.add(argument)
                elif sort in NAMED_SORTS:
                    if sign != NEGATIVE:
                        self.asked_for.add(argument)
                    if sign != POSITIVE:
                        self.looked_for.add(argument)


def parts_of(axiom: Axiom) -> list[Part]:
    return [Part(expression, axiom) for expression in _one_way(axiom.expression)]


def invented(*meaning: object) -> NamedNode:
    """A new term. The same meaning gets the same name in every run, so that cached answers are found again."""
    return NamedNode(INVENTED + hashlib.blake2b(repr(meaning).encode(), digest_size=12).hexdigest())


def signed_arguments(expression: Expression, sign: int) -> Iterator[tuple[int, Sort, Argument]]:
    signs = _SIGNS.get(expression.kind, (POSITIVE,))
    for place, (sort, argument) in enumerate(sorted_arguments(expression)):
        yield sign * signs[place if place < len(signs) else -1], sort, argument


def signed_expressions(axiom: Expression) -> list[tuple[int, Expression]]:
    """The axiom and all the expressions inside it."""
    found = [(POSITIVE, axiom)]
    for outer, expression in found:
        signs = _SIGNS.get(expression.kind, (POSITIVE,))
        for place, argument in enumerate(expression.args):
            if isinstance(argument, Expression):
                found.append((outer * signs[place if place < len(signs) else -1], argument))
    return found


def _one_way(axiom: Expression) -> Iterator[Expression]:
    kind, args = axiom
    if kind == "EquivalentClasses":
        for lower, upper in pairwise((*args, *args[:1])):
            yield from _one_way(make("SubClassOf", lower, upper))
    elif kind == "DisjointUnion":
        yield from _one_way(make("EquivalentClasses", args[0], make("ObjectUnionOf", *args[1:])))
        yield make("DisjointClasses", *args[1:])
    elif kind == "SubClassOf" and isinstance(listed := args[0], Expression) and listed.kind == "ObjectOneOf":
        yield from (make("ClassAssertion", args[1], member) for member in listed.args)
    elif kind == "SubClassOf" and isinstance(listed := args[0], Expression) and listed.kind == "ObjectUnionOf":
        for member in listed.args:
            yield from _one_way(make("SubClassOf", member, args[1]))
    else:
        yield axiom
