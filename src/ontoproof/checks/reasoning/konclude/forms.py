"""Axioms in the forms that Konclude decides rightly and quickly. They may say more than the original, never less."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.facets import Unsupported
from ontoproof.checks.reasoning.parts import invented
from ontoproof.owl.expressions import (
    Argument,
    Axiom,
    Expression,
    Sort,
    make,
    signature,
    sorted_arguments,
    subexpressions,
)
from ontoproof.owl.property_hierarchy import PropertyHierarchy, Role, inverse
from ontoproof.rdf.vocab import OWL

_LOOPS = ("ReflexiveObjectProperty", "ObjectHasSelf")


def in_safe_forms(statements: Sequence[Expression]) -> Iterator[Expression]:
    """Raises Unsupported."""
    if any(part.kind in _LOOPS for each in statements for part in subexpressions(each)):
        raise Unsupported("it is given no reflexive property or self restriction")
    return _with_one_name_for_each_role(list(_with_safe_axioms(statements)))


def _with_one_name_for_each_role(statements: Sequence[Expression]) -> Iterator[Expression]:
    """It takes equivalent roles for different ones, and an inverse for another role than the one that is named so."""
    hierarchy = PropertyHierarchy(Axiom(each, ()) for each in statements if each.kind != "SubClassOf")
    names: dict[Role, Argument] = {}
    pairs: list[Expression] = []

    def name_of(role: Role) -> Argument:
        if role not in names:
            forward, backward = invented("forward", role), invented("backward", role)
            same = hierarchy.same_as(role)
            names.update(dict.fromkeys(map(inverse, same), backward) | dict.fromkeys(same, forward))
            is_symmetric = inverse(role) in same
            pairs.append(
                make("SymmetricObjectProperty", forward)
                if is_symmetric
                else make("InverseObjectProperties", forward, backward)
            )
        return names[role]

    def renamed(sort: Sort, argument: Argument) -> Argument:
        if sort == Sort.OBJECT_PROPERTY:
            return name_of(argument)
        if isinstance(argument, Expression):
            return Expression(argument.kind, tuple(renamed(*each) for each in sorted_arguments(argument)))
        return argument

    for statement in statements:
        if statement.kind not in ("EquivalentObjectProperties", "InverseObjectProperties", "SymmetricObjectProperty"):
            made = cast("Expression", renamed(Sort.OTHER, statement))
            if made.kind != "SubObjectPropertyOf":
                yield made
            elif made.args[0] != made.args[1]:
                yield from (made, make(made.kind, *(name_of(inverse(role)) for role in statement.args)))
    yield from pairs


def _with_safe_axioms(statements: Sequence[Expression]) -> Iterator[Expression]:
    definitions = _definitions(statements)
    for statement in statements:
        kind, args = statement
        if kind in ("AsymmetricObjectProperty", "IrreflexiveObjectProperty", "DisjointObjectProperties"):
            # It misses clashes between links, so nothing may have links of two such kinds at all.
            roles = args if kind.startswith("Disjoint") else (args[0], inverse(args[0]))
            yield make("DisjointClasses", *(make("ObjectSomeValuesFrom", role, OWL.Thing) for role in roles))
        elif kind == "NegativeObjectPropertyAssertion":
            yield make("ClassAssertion", mark := invented("is", args[2]), args[2])
            yield make(
                "ClassAssertion", make("ObjectAllValuesFrom", args[0], make("ObjectComplementOf", mark)), args[1]
            )
        elif kind == "SubClassOf" and args in definitions:
            yield Expression("EquivalentClasses", args)
        elif kind != "SubClassOf" or args[::-1] not in definitions:
            yield statement


def _definitions(statements: Sequence[Expression]) -> set[tuple[Argument, ...]]:
    """It is far quicker with an equivalence than with its two halves, but takes a circular one for satisfiable."""
    inclusions = {each.args for each in statements if each.kind == "SubClassOf"}
    mutual = [pair for pair in inclusions if pair[::-1] in inclusions and not isinstance(pair[0], Expression)]
    uses: dict[Argument, list[Argument]] = defaultdict(list)
    for name, meaning in mutual:
        uses[name] += (term for sort, term in signature(make("ObjectUnionOf", meaning)) if sort == Sort.CLASS)
    return {
        (name, meaning)
        for name, meaning in mutual
        if name not in (OWL.Thing, OWL.Nothing) and name not in reachable(uses[name], lambda each: uses.get(each, ()))
    }
