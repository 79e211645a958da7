"""Restating property chains and transitivity as axioms about classes, since HermiT's own automata for them are wrong.

The method is Simančík's, from "Elimination of Complex RIAs without Automata" (2012), which also proves it. Wherever an
axiom looks for a link that a chain may imply, it looks instead for a new class, which plain axioms pass back along
every path that implies the link. A model of the result becomes one of the original when the implied links are added,
and no class changes its members.
"""

from collections import defaultdict, deque
from collections.abc import Sequence
from typing import NamedTuple

from ontoproof.checks.reasoning.parts import BOTH, NEGATIVE, POSITIVE, Part, invented, signed_arguments
from ontoproof.owl.expressions import Argument, Axiom, Expression, make
from ontoproof.owl.property_hierarchy import PropertyHierarchy, Role, chain_in, inverse, named
from ontoproof.rdf.vocab import OWL

# Chains that are built on one another can need exponentially many axioms.
MOST_ADDED = 300_000
_ENDS = ("ObjectPropertyDomain", "ObjectPropertyRange")
Word = tuple[Role, ...]


class _Paths(NamedTuple):
    """A role's paths: any of `before`, then one of `middles`, then any of `after`; all that again, if transitive."""

    before: list[Word]
    middles: list[Word]
    after: list[Word]
    is_transitive: bool


def hierarchy_of(parts: Sequence[Part]) -> PropertyHierarchy:
    """Its chains have their parts' own expressions."""
    related = (
        part for part in parts if "ObjectPropert" in part.expression.kind and "Assertion" not in part.expression.kind
    )
    return PropertyHierarchy(Axiom(part.expression, part.source.triples) for part in related)


class Unfolding:
    """The chains must be regular, and only simple properties counted, as OWL 2 DL demands."""

    def __init__(self, parts: Sequence[Part], hierarchy: PropertyHierarchy) -> None:
        self.statements: list[Expression] = []
        # Axioms that see only some of the implied links, because the rest would have passed the limit.
        self.cut_short: dict[Axiom, None] = {}
        self._hierarchy, self._non_simple = hierarchy, hierarchy.non_simple.keys()
        self._paths: dict[Role, _Paths] = {}
        self._names: dict[tuple[Role, Argument], Argument] = {}
        self._pending: deque[tuple[Role, Argument, Argument, Axiom]] = deque()
        self._domains: dict[Role, dict[Argument, Axiom]] = defaultdict(dict)
        for part in parts:
            self._source = part.source
            self._take(part)
        self._follow_chains_to_domains()
        most = len(self.statements) + MOST_ADDED
        while self._pending:
            role, filler, name, self._source = self._pending.popleft()
            if len(self.statements) < most:
                self._define(role, filler, name)
            else:
                self._include(make("ObjectSomeValuesFrom", role, filler), name)
                # A summary's assertions are on no line, so a chain is cited in their place.
                self.cut_short[self._source if self._source.triples else self._last_chain] = None

    def _take(self, part: Part) -> None:
        statement = part.expression
        if "ObjectProperty" in statement.kind and chain_in(Axiom(statement, ())):
            self._last_chain = part.source
            return
        if not self._non_simple.isdisjoint(part.looked_for):
            statement = self._restated(statement)
        if statement.kind in _ENDS:
            role, members = statement.args
            self._domains[role if statement.kind == _ENDS[0] else inverse(role)][members] = part.source
        self.statements.append(statement)

    def _restated(self, statement: Expression) -> Expression:
        if statement.kind == "NegativeObjectPropertyAssertion":
            role, start, end = statement.args
            self.statements.append(make("ClassAssertion", mark := invented("is", end), end))
            return make("ClassAssertion", make("ObjectComplementOf", self._some(role, mark)), start)
        return Expression(statement.kind, self._arguments(statement, POSITIVE))

    def _arguments(self, expression: Expression, sign: int) -> tuple[Argument, ...]:
        return tuple(self._seeing_paths(argument, each) for each, _, argument in signed_arguments(expression, sign))

    def _seeing_paths(self, expression: Argument, sign: int) -> Argument:
        if not isinstance(expression, Expression):
            return expression
        if expression.kind == "ObjectExactCardinality":
            bounds = (make(f"Object{bound}Cardinality", *expression.args) for bound in ("Min", "Max"))
            return make("ObjectIntersectionOf", *(self._seeing_paths(each, sign) for each in bounds))
        assert sign != BOTH or expression.kind.startswith(("Data", "Facet"))
        kind, args = expression.kind, self._arguments(expression, sign)
        if kind == "ObjectAllValuesFrom" and sign == POSITIVE and named(args[0]) in self._non_simple:
            self._include(self._some(inverse(args[0]), name := invented(kind, args)), args[1])
            return name
        if kind == "ObjectSomeValuesFrom" and sign == NEGATIVE:
            return self._some(*args)
        if kind == "ObjectHasValue" and sign == NEGATIVE and named(args[0]) in self._non_simple:
            return self._some(args[0], make("ObjectOneOf", args[1]))
        return Expression(kind, args)

    def _follow_chains_to_domains(self) -> None:
        """A path is in the domains of its first link already, which is most often all that is needed."""

        def domains(role: Role) -> dict[Argument, Axiom]:
            above = (self._domains.get(each, {}) for each in self._hierarchy.above(role))
            return {members: source for each in above for members, source in each.items()}

        for stated in self._hierarchy.chains:
            for links, implied, _ in (stated, stated.turned()):
                known = domains(links[0])
                for members, self._source in domains(implied).items():
                    if members not in known:
                        self._include(self._along(links, OWL.Thing), members)

    def _include(self, lower: Argument, upper: Argument) -> None:
        if lower != upper:
            self.statements.append(make("SubClassOf", lower, upper))

    def _along(self, word: Word, filler: Argument) -> Argument:
        for role in reversed(word):
            filler = self._some(role, filler)
        return filler

    def _some(self, role: Role, filler: Argument) -> Argument:
        """A class that holds whatever has a stated or implied link to the filler."""
        if named(role) not in self._non_simple:
            return make("ObjectSomeValuesFrom", role, filler)
        if (name := self._names.get((role, filler))) is None:
            name = self._names[role, filler] = invented("some", role, filler)
            self._pending.append((role, filler, name, self._source))
        return name

    def _define(self, role: Role, filler: Argument, name: Argument) -> None:
        paths, end = self._paths_of(role), filler
        # A path's tail changes nothing if it may end anywhere.
        if filler != OWL.Thing and (paths.after or paths.is_transitive):
            self._include(filler, end := invented("end", name))
            for word in paths.after:
                self._include(self._along(word, end), end)
            if paths.is_transitive:
                self._include(name, end)
        self._include(make("ObjectSomeValuesFrom", role, end), name)
        for word in paths.middles:
            self._include(self._along(word, end), name)
        for word in paths.before:
            self._include(self._along(word, name), name)

    def _paths_of(self, role: Role) -> _Paths:
        """Equivalent roles, and a role with its inverse if it is symmetric, count as one."""
        if role not in self._paths:
            hierarchy, same = self._hierarchy, self._hierarchy.same_as(role)
            words = dict.fromkeys(chain.links for each in same for chain in hierarchy.chains_into(each))
            lower = dict.fromkeys(below for each in same for below in hierarchy.directly_below(each))
            doubled = [word for word in words if len(word) == 2 and word[0] in same and word[1] in same]
            self._paths[role] = _Paths(
                [word[:-1] for word in words if word[-1] in same and word not in doubled],
                [
                    *((each,) for each in lower if each not in same and named(each) in self._non_simple),
                    *(word for word in words if word[0] not in same and word[-1] not in same),
                ],
                [word[1:] for word in words if word[0] in same and word not in doubled],
                bool(doubled),
            )
        return self._paths[role]
