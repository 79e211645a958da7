"""Sparing HermiT the chains and transitivity whose links no axiom looks at.

HermiT compiles each of them into an automaton, and copies that for every domain and range above it. But where an
implied property is used in nothing else, its links matter only for the classes that they give to their two ends, and
two plain axioms say as much. Any model of the result becomes one of the original by adding the implied links, so
every verdict on consistency and on classes is the same.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.owl.entities import OBJECT
from ontoproof.owl.expressions import Argument, Axiom, Expression, chain_links, make, signature
from ontoproof.rdf.vocab import OWL

# These stay true when links are added, or are made to by what stands in for a chain.
_INDIFFERENT = (
    *("SubObjectPropertyOf", "EquivalentObjectProperties", "InverseObjectProperties", "ObjectPropertyAssertion"),
    *("SymmetricObjectProperty", "TransitiveObjectProperty", "ReflexiveObjectProperty"),
)
_ENDS = ("ObjectPropertyDomain", "ObjectPropertyRange")


def _inverse(role: Argument) -> Argument:
    return role.args[0] if isinstance(role, Expression) else make("ObjectInverseOf", role)


def _is_composite(axiom: Axiom) -> bool:
    return axiom.kind == "TransitiveObjectProperty" or bool(chain_links(axiom))


def _inclusions(axiom: Axiom) -> Iterator[tuple[Argument, ...]]:
    kind, args = axiom.expression
    if kind == "SubObjectPropertyOf" and not chain_links(axiom):
        yield args
    elif kind == "EquivalentObjectProperties":
        yield from permutations(args, 2)
    elif kind in ("InverseObjectProperties", "SymmetricObjectProperty"):
        yield from permutations((args[0], _inverse(args[-1])))


def _looked_at(axiom: Axiom) -> Iterator[Argument]:
    """The properties whose further links could make the axiom false."""
    kind, args = axiom.expression
    parts: Sequence[Argument] = args[1:] if kind in _ENDS else [axiom.expression]
    if kind in _INDIFFERENT:
        parts = args[:1] if chain_links(axiom) else ()
    elif kind == "SubClassOf" and getattr(args[1], "kind", "") == "ObjectSomeValuesFrom":
        parts = args[0], cast("Expression", args[1]).args[1]
    for part in parts:
        if isinstance(part, Expression):
            yield from (term for sort, term in signature(part) if sort == OBJECT)


class ChainUnfolder:
    def __init__(self) -> None:
        # The same stand-in is the same object each time, so that HermiT knows what it has already loaded.
        self._stand_ins: dict[Expression, Axiom] = {}

    def __call__(self, axioms: Sequence[Axiom]) -> Sequence[Axiom]:
        if not any(map(_is_composite, axioms)):
            return axioms
        above: dict[Argument, list[Argument]] = defaultdict(list)
        domains: dict[Argument, list[Argument]] = defaultdict(list)
        watched: set[Argument] = {OWL.bottomObjectProperty}
        for axiom in axioms:
            watched.update(_looked_at(axiom))
            for lower, upper in _inclusions(axiom):
                above[lower].append(upper)
                above[_inverse(lower)].append(_inverse(upper))
            if axiom.kind in _ENDS:
                role, members = axiom.expression.args
                domains[role if axiom.kind == _ENDS[0] else _inverse(role)].append(members)

        def stand_in(links: Sequence[Argument], implied: Argument) -> Iterator[Axiom]:
            classes = dict.fromkeys(each for role in reachable([implied], above.__getitem__) for each in domains[role])
            start: Argument = OWL.Thing
            for link in reversed(links):
                start = make("ObjectSomeValuesFrom", link, start)
            if links and classes:
                expression = make("SubClassOf", start, make("ObjectIntersectionOf", *classes))
                yield self._stand_ins.setdefault(expression, Axiom(expression, ()))

        kept: list[Axiom] = []
        for axiom in axioms:
            implied = axiom.expression.args[-1] if _is_composite(axiom) else None
            if implied is None or not watched.isdisjoint(reachable([implied, _inverse(implied)], above.__getitem__)):
                kept.append(axiom)
            else:
                kept += stand_in(chain_links(axiom), implied)
                kept += stand_in([_inverse(link) for link in reversed(chain_links(axiom))], _inverse(implied))
        return kept
