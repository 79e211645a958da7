"""The links that chains and transitivity imply between named individuals, made plain so that rules and keys see them.

Each chain becomes a rule, which finds every path that stays among known individuals. Where a path may also pass
through one that an axiom calls for, each known individual gets a class of all that can reach it.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import pairwise

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.parts import NEGATIVE, POSITIVE, Part, invented, signed_expressions
from ontoproof.checks.reasoning.relevance import set_off_by
from ontoproof.checks.reasoning.rules_and_keys import implies, link, variable
from ontoproof.owl.expressions import Expression, make
from ontoproof.owl.property_hierarchy import Chain, PropertyHierarchy, Role, inverse, named
from ontoproof.rdf.terms import Term

# The sign with which a restriction calls for a new individual. With the other it can make two individuals one.
_CALLS_FOR_MORE = {
    **dict.fromkeys(("ObjectSomeValuesFrom", "ObjectMinCardinality"), POSITIVE),
    **dict.fromkeys(("ObjectAllValuesFrom", "ObjectMaxCardinality"), NEGATIVE),
}


def implied_links(parts: Sequence[Part], hierarchy: PropertyHierarchy) -> Iterator[Part]:
    rules = (part for part in parts if part.expression.kind == "DLSafeRule")
    watched = {term: rule for rule in rules for term in rule.looked_for if term in hierarchy.non_simple}
    if not watched:
        return
    detours, chains = _Detours(parts, hierarchy), dict[Expression, Part]()
    individuals = dict.fromkeys(each for part in parts for each in part.individuals)
    for role, rule in sorted(watched.items(), key=lambda pair: pair[0].value):
        steps = _steps(hierarchy, role, lambda links: links)
        used = [chain for step in steps for chain in hierarchy.chains_into(step)]
        for chain in used:
            chains.setdefault(chain.axiom.expression, Part(_as_rule(chain), rule.source))
        if detours.are_possible(steps, used):
            yield from (Part(each, rule.source) for end in individuals for each in _links_to(role, end))
    yield from chains.values()


def _steps(
    hierarchy: PropertyHierarchy, role: Role, chosen: Callable[[Sequence[Role]], Sequence[Role]]
) -> Collection[Role]:
    """The roles that a path for this one can follow: anywhere, or at the end that `chosen` picks of each chain."""

    def lower(upper: Role) -> list[Role]:
        in_chains = (each for chain in hierarchy.chains_into(upper) for each in chosen(chain.links))
        return [*hierarchy.directly_below(upper), *in_chains]

    return reachable([role], lower)


class _Detours:
    """The individuals that axioms call for hang in trees from the known ones.

    So a path that enters such a tree must turn back along the link by which it came, or leave by a link to an
    individual that some class expression names.
    """

    def __init__(self, parts: Sequence[Part], hierarchy: PropertyHierarchy) -> None:
        self._hierarchy = hierarchy
        self._outward: set[Role] = set()
        self._loops: set[Role] = set()
        counted: set[Role] = set()
        calling: list[Part] = []
        for part in parts:
            for sign, (kind, args) in signed_expressions(part.expression):
                if kind == "ObjectExactCardinality" or sign != -_CALLS_FOR_MORE.get(kind, -sign):
                    self._outward.add(args[kind.endswith("Cardinality")])
                    calling.append(part)
                if kind in ("ObjectHasSelf", "ReflexiveObjectProperty"):
                    self._loops |= {args[0], inverse(args[0])}
                elif kind.endswith(("Cardinality", "FunctionalObjectProperty")) and "Data" not in kind:
                    counted.add(args[kind.endswith("Cardinality")])
        # Links that are counted together may become one, which then has all their roles, each either way round.
        mergeable = _both_ways(hierarchy.below(*counted))
        self._merged = mergeable & _both_ways(self._outward)
        self._outward |= self._merged
        if not mergeable.isdisjoint(self._loops):
            self._loops |= self._merged
        applying = set_off_by((term for part in calling for term in part.asked_for), parts)
        self._can_leave = any(part.reaches_individuals for part in (*calling, *applying))

    def are_possible(self, steps: Collection[Role], chains: Sequence[Chain]) -> bool:
        if self._outward.isdisjoint(steps) and self._outward.isdisjoint(map(inverse, steps)):
            return False
        if self._can_leave or not self._loops.isdisjoint(steps):
            return True
        return any(self._turns_back(*pair) for chain in chains for pair in pairwise(chain.links))

    def _turns_back(self, one: Role, following: Role) -> bool:
        out = self._outward.intersection(_steps(self._hierarchy, one, lambda links: links[-1:]))
        back = self._outward.intersection(map(inverse, _steps(self._hierarchy, following, lambda links: links[:1])))
        families = ({self._hierarchy.family(named(role)) for role in roles & self._merged} for roles in (out, back))
        return bool(out & back or set.intersection(*families))


def _both_ways(roles: Collection[Role]) -> set[Role]:
    return {*roles, *map(inverse, roles)}


def _as_rule(chain: Chain) -> Expression:
    stops = [variable(number) for number in range(len(chain.links) + 1)]
    body = [link(role, *ends) for role, ends in zip(chain.links, pairwise(stops), strict=True)]
    return implies(body, [link(chain.implied, stops[0], stops[-1])])


def _links_to(role: Role, end: Term) -> Iterator[Expression]:
    mark, reaching, one, other = invented("is", end), invented("reaches", role, end), variable(0), variable(1)
    yield make("ClassAssertion", mark, end)
    yield make("SubClassOf", make("ObjectSomeValuesFrom", role, mark), reaching)
    yield implies([make("ClassAtom", reaching, one), make("ClassAtom", mark, other)], [link(role, one, other)])
