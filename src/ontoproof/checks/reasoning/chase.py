"""Beyond the rules: the individuals that axioms call for, and a bound on all that could follow.

First each individual that lacks a link which an axiom calls for gets an unnamed one of its own, a few links deep. What
follows from that is certain. Then every choice that is still open is taken every way at once, and contradictions are
ignored. Some model of a consistent ontology maps into the result, so nothing outside it follows. This is the upper
bound of Zhou and others, "PAGOdA: Pay-As-You-Go Ontology Query Answering Using a Datalog Reasoner" (2015).
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from typing import cast

import numpy as np

from ontoproof.checks.reasoning.closure import Closure
from ontoproof.checks.reasoning.data_ranges import is_in_range
from ontoproof.checks.reasoning.elimination import Elimination
from ontoproof.checks.reasoning.known_facts import Links, Members
from ontoproof.owl.expressions import Argument, Expression, make, signature, subexpressions
from ontoproof.owl.ontology import Ontology
from ontoproof.owl.property_hierarchy import inverse
from ontoproof.rdf.columns.arrays import NONE, Column, Growing, among, column, distinct, paired, union, without
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, Term
from ontoproof.rdf.vocab import OWL, RDFS

_DEEPEST, _DEEPEST_IN_BOUND, _MOST_UNNAMED = 3, 2, 20_000
_LEAST_STEPS, _STEPS_PER_TRIPLE = 1_000_000, 4


class _TooWide(Exception):
    pass


class Chase(Closure):
    def __init__(self, graph: Graph, ontology: Ontology, aliases: Collection[Term]) -> None:
        super().__init__(graph, ontology, aliases)
        # After `run`: what is not certain, and may follow. Anything may, unless it `is_bounded`.
        self.possible_members: dict[Argument, Column] = {}
        self.possible_links: dict[Argument, Column] = {}
        self._possible: dict[Members, Growing] = defaultdict(Growing)
        self._witnesses: dict[tuple[Expression, int | None], int] = {}
        self._wanting: dict[Expression, list[Column]] = {}
        # An individual that is made to be outside a class is in it in no model.
        self._made_outside: dict[Members, Growing] = defaultdict(Growing)
        self._looked_for: set[tuple[Argument, Argument]] = set()
        self._elimination = Elimination()
        # None once the certain part is over.
        self._put_off: list[Callable[[], None]] | None = []
        self._steps_left = _LEAST_STEPS + _STEPS_PER_TRIPLE * len(graph)

    def _conclude(self) -> None:
        super()._conclude()
        for depth in range(_DEEPEST + 1):
            self._eliminate()
            self._wanting = {each: [self._lacking(each, union(members))] for each, members in self._wanting.items()}
            if depth == _DEEPEST or not 0 < self._wanted <= _MOST_UNNAMED - len(self.unnamed):
                break
            self._supply_all()
        certain = {relation: relation.pairs.whole() for relation in self._properties.values()}
        choices, self._put_off = self._put_off or [], None
        try:
            if self.is_bounded and (choices or self._wanted):
                self._widen(choices)
        except _TooWide:
            self.is_bounded = False
        for term, known in self._classes.items():
            if possible := self._possible.pop(known, None):
                self.possible_members[term] = possible.whole()
                known.members = Growing(without(known.members.whole(), possible.whole()))
        for term, relation in self._properties.items():
            if len(relation.pairs) > len(sure := certain.get(relation, relation.stated)):
                self.possible_links[term], relation.pairs = without(relation.pairs.whole(), sure), Growing(sure)

    @property
    def _wanted(self) -> int:
        return sum(len(each) for members in self._wanting.values() for each in members)

    def _eliminate(self) -> None:
        while forced := list(self._elimination.forced(self._members_of)):
            for kind, members in forced:
                self._add_members(self._classes[kind], members)
            super()._conclude()

    def _members_of(self, kind: Argument) -> Column:
        return self._classes[kind].members.whole() if kind in self._classes else NONE

    def _widen(self, choices: Iterable[Callable[[], None]]) -> None:
        for choice in choices:
            choice()
        super()._conclude()
        for _ in range(_DEEPEST_IN_BOUND):
            self._supply_all()
        # To come to an end, the rest share the individuals that they call for.
        while self._wanting:
            self._supply_all(are_shared=True)

    def _supply_all(self, *, are_shared: bool = False) -> None:
        wanting, self._wanting = self._wanting, {}
        for restriction, members in wanting.items():
            self._supply(restriction, without(union(members), distinct(column(self._replaced))), are_shared)
        if wanting:
            super()._conclude()

    def _perhaps(self, work: Callable[[], None]) -> None:
        if self._put_off is None:
            work()
        else:
            self._put_off.append(work)

    def _give_up(self) -> None:
        super()._give_up()
        if self._put_off is None:
            raise _TooWide

    def _spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            self._give_up()

    def _add_members(self, known: Members, members: Column) -> None:
        if self._put_off is None and len(members := known.members.lacking(members)):
            if known in self._made_outside:
                outside = members[self._made_outside[known].has(members)].tolist()
                members = without(members, column(each for each in outside if each not in self._names))
            self._spend(len(members))
            self._possible[known].add(members)
        super()._add_members(known, members)

    def _add_links(self, relation: Links, pairs: Column) -> None:
        if self._put_off is None:
            self._spend(len(pairs))
        super()._add_links(relation, pairs)

    def _lacking(self, restriction: Expression, members: Column) -> Column:
        *count, link, filler = restriction.args
        if count and count != [1]:
            return members
        is_met = np.zeros(len(members), bool)
        for places, values in self._property(link).neighbours(members):
            if filler in (OWL.Thing, RDFS.Literal):
                is_met[places] = True
            elif restriction.kind.startswith("Data"):
                fits, spelt = partial(is_in_range, data_range=filler, definitions=self._definitions), distinct(values)
                is_met[places[among(values, spelt[self._numbering.passing(spelt, fits)])]] = True
            else:
                is_met[places[self._classes[filler].members.has(values)]] = True
        return members[~is_met]

    def _supply(self, restriction: Expression, members: Column, are_shared: bool) -> None:
        *_, link, filler = restriction.args
        if restriction.kind.startswith("Data"):
            self.has_some_value |= bool(len(members))
            self._add_links(self._property(link), paired(members, self._some_value))
            return
        holders = (None if are_shared and member in self.unnamed else member for member in members.tolist())
        made = column(self._witness(restriction, holder) for holder in holders)
        self.unnamed.update(made.tolist())
        if isinstance(filler, Expression) and filler.kind == "ObjectComplementOf":
            self._made_outside[self._classes[filler.args[0]]].add(made)
        self._add_links(self._property(link), paired(members, made))
        self._add_members(self._classes[filler], made)

    def _witness(self, restriction: Expression, holder: int | None) -> int:
        if (key := (restriction, holder)) not in self._witnesses:
            self._witnesses[key] = self._number(BlankNode(f"unnamed{len(self._witnesses)}"))
        return self._witnesses[key]

    def _choose(self, known: Members, choose: Callable[[Column], None], *settled: Members) -> None:
        """Its members leave a choice open, unless they are certainly in one of the `settled` classes."""

        def handle(members: Column) -> None:
            for each in settled:
                members = members[~each.members.has(members) | self._possible[each].has(members)]
            choose(members)

        known.on_members.append(lambda members: self._perhaps(partial(handle, members)))

    def _choose_classes(self, known: Members, classes: Iterable[Members], *settled: Members) -> None:
        for each in classes:
            self._choose(known, partial(self._add_members, each), *settled)

    def _draw_from(self, expression: Expression, known: Members) -> None:
        super()._draw_from(expression, known)
        kind, args = expression
        if kind == "ObjectUnionOf":
            self._choose_classes(known, map(self._apply, args), *map(self._recognise, args))
            self._elimination.unions.append(expression)
        elif kind == "ObjectComplementOf":
            self._look_for(args[0], expression)
        elif kind == "ObjectOneOf" and args[1:]:
            listed = set(map(self._number, cast("tuple[Term, ...]", args)))
            self._choose(known, lambda new: self._equate([each, *listed] for each in set(new.tolist()) - listed))
        elif kind.endswith("SomeValuesFrom") or (kind.endswith("MinCardinality") and args[0]):
            self._property(args[-2])
            if kind.startswith("Object") and args[-1] != OWL.Thing:
                self._recognise(args[-1])
                self._apply(args[-1])
            known.on_members.append(partial(self._want, expression))
        elif kind == "ObjectMaxCardinality":
            self._look_for(args[2], make("ObjectSomeValuesFrom", inverse(args[1]), expression))
            if (most := cast("int", args[0])) > 1:
                counted = self._counted(args[1], known, args[2])
                self._perhaps(lambda: self._equalities.append(lambda: self._too_many(counted(), most)))

    def _want(self, restriction: Expression, members: Column) -> None:
        self._wanting.setdefault(restriction, []).append(members)

    def _too_many(self, groups: Iterable[Collection[int]], most: int) -> Iterator[Collection[int]]:
        # An unnamed individual may stand for several.
        return (group for group in groups if len(group) > most or not self.unnamed.isdisjoint(group))

    def add_axiom(self, axiom: Expression) -> None:
        super().add_axiom(axiom)
        kind, args = axiom
        if kind == "DisjointUnion":
            self.subclass(args[0], make("ObjectUnionOf", *args[1:]))
        for each in args if kind in ("DisjointClasses", "DisjointUnion") else ():
            self._look_for(each, OWL.Thing)
        if kind in ("DisjointClasses", "DisjointUnion"):
            self._elimination.note_disjoint(args[kind == "DisjointUnion" :])
        uses = sum(term == OWL.topObjectProperty for _, term in signature(axiom))
        if uses > (kind == "SubObjectPropertyOf" and args[1] == OWL.topObjectProperty):
            self._perhaps(self._give_up)

    def subclass(self, lower: Argument, upper: Argument) -> None:
        super().subclass(lower, upper)
        self._elimination.note_subclass(lower, upper)

    def _condition(self, expression: Argument) -> Members:
        self._look_for(expression, OWL.Thing)
        return super()._condition(expression)

    def _look_for(self, expression: Argument, among: Argument) -> None:
        """An axiom turns on whether each member of `among` is in the expression. If facts cannot tell, it is both."""
        if not isinstance(expression, Expression) or (expression, among) in self._looked_for:
            return
        self._looked_for.add((expression, among))
        kind, args = expression
        if (opposite := _opposite(expression)) is not None:
            known = self._recognise(expression)
            self._choose_classes(self._recognise(among), [known, self._apply(opposite)], known)
        elif kind == "ObjectIntersectionOf":
            plain = [part for part in (among, *args) if part is among or not _turns_on_absence(part)]
            for part in args:
                self._look_for(part, among if part in plain else make(kind, *plain))
        elif kind == "ObjectUnionOf":
            for part in args:
                self._look_for(part, among)
        elif kind.endswith(("SomeValuesFrom", "MinCardinality")):
            if kind.endswith("Cardinality") and args[0] != 1:
                some = make(kind.replace("MinCardinality", "SomeValuesFrom"), *args[1:])
                self._choose_classes(self._recognise(some), [self._recognise(expression)])
            if kind.startswith("Object"):
                self._look_for(args[-1], make("ObjectSomeValuesFrom", inverse(args[-2]), among))


def _opposite(expression: Expression) -> Argument | None:
    """The complement of an expression that one can be in for want of something; None for any other."""
    kind, args = expression
    family = "Data" if kind.startswith("Data") else "Object"
    if kind == "ObjectComplementOf":
        return args[0]
    if kind.endswith("AllValuesFrom"):
        return make(f"{family}SomeValuesFrom", args[0], make(f"{family}ComplementOf", args[1]))
    if not kind.endswith("Cardinality"):
        return None
    count = cast("int", args[0])
    if kind.endswith("MinCardinality"):
        return None if count else OWL.Nothing
    more = make(f"{family}MinCardinality", count + 1, *args[1:])
    fewer = make(f"{family}MaxCardinality", count - 1, *args[1:])
    return make("ObjectUnionOf", more, fewer) if count and kind.endswith("ExactCardinality") else more


def _turns_on_absence(expression: Argument) -> bool:
    parts = subexpressions(expression) if isinstance(expression, Expression) else ()
    return any(_opposite(part) is not None for part in parts)
