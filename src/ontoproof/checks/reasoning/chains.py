"""Sparing HermiT the chains and transitivity whose links no axiom looks at.

HermiT compiles each of them into an automaton, and copies that for every domain and range above it. But where an
implied property is used in nothing else, its links matter only for the classes that they give to their two ends, and
two plain axioms say as much. Any model of the result becomes one of the original by adding the implied links, so
every verdict on consistency and on classes is the same.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import cast

from ontoproof.owl.entities import OBJECT
from ontoproof.owl.expressions import Argument, Axiom, Expression, chain_links, make, signature
from ontoproof.owl.property_hierarchy import PropertyHierarchy, chain_in, inverse
from ontoproof.rdf.vocab import OWL

# These stay true when links are added, or are made to by what stands in for a chain.
_INDIFFERENT = (
    *("SubObjectPropertyOf", "EquivalentObjectProperties", "InverseObjectProperties", "ObjectPropertyAssertion"),
    *("SymmetricObjectProperty", "TransitiveObjectProperty", "ReflexiveObjectProperty"),
)
_ENDS = ("ObjectPropertyDomain", "ObjectPropertyRange")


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
        if not any(map(chain_in, axioms)):
            return axioms
        hierarchy = PropertyHierarchy(axioms)
        domains: dict[Argument, list[Argument]] = defaultdict(list)
        watched: set[Argument] = {OWL.bottomObjectProperty}
        for axiom in axioms:
            watched.update(_looked_at(axiom))
            if axiom.kind in _ENDS:
                role, members = axiom.expression.args
                domains[role if axiom.kind == _ENDS[0] else inverse(role)].append(members)

        def stand_in(links: Sequence[Argument], implied: Argument) -> Iterator[Axiom]:
            classes = dict.fromkeys(each for role in hierarchy.above(implied) for each in domains[role])
            start: Argument = OWL.Thing
            for link in reversed(links):
                start = make("ObjectSomeValuesFrom", link, start)
            if links and classes:
                expression = make("SubClassOf", start, make("ObjectIntersectionOf", *classes))
                yield self._stand_ins.setdefault(expression, Axiom(expression, ()))

        kept: list[Axiom] = []
        for axiom in axioms:
            implied = chain.implied if (chain := chain_in(axiom)) else None
            if implied is None or not watched.isdisjoint(hierarchy.above(implied, inverse(implied))):
                kept.append(axiom)
            else:
                kept += stand_in(chain_links(axiom), implied)
                kept += stand_in([inverse(link) for link in reversed(chain_links(axiom))], inverse(implied))
        return kept
