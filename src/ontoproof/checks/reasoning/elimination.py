"""The cheap part of reasoning by cases: a member of a union that is outside all its classes but one is in that one."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import reduce

from ontoproof.base.reach import reachable
from ontoproof.owl.expressions import Argument, Expression
from ontoproof.rdf.columns.arrays import Column, without
from ontoproof.rdf.terms import NamedNode

MembersOf = Callable[[Argument], Column]


class Elimination:
    def __init__(self) -> None:
        self.unions: list[Expression] = []
        self._parents: dict[Argument, list[Argument]] = defaultdict(list)
        self._disjoint: dict[Argument, set[Argument]] = defaultdict(set)

    def note_subclass(self, lower: Argument, upper: Argument) -> None:
        if isinstance(lower, NamedNode) and isinstance(upper, NamedNode):
            self._parents[lower].append(upper)

    def note_disjoint(self, classes: Iterable[Argument]) -> None:
        named = {each for each in classes if isinstance(each, NamedNode)}
        for each in named:
            self._disjoint[each] |= named - {each}

    def forced(self, members_of: MembersOf) -> Iterator[tuple[Argument, Column]]:
        """Classes, each with individuals that are not known to be in it and must be."""
        for union in self.unions:
            if len(unsettled := reduce(without, map(members_of, union.args), members_of(union))):
                left = [reduce(without, map(members_of, self._excluding(each)), unsettled) for each in union.args]
                for index, each in enumerate(union.args):
                    if len(only_here := reduce(without, (*left[:index], *left[index + 1 :]), left[index])):
                        yield each, only_here

    def _above(self, kind: Argument) -> Iterable[Argument]:
        return reachable([kind], lambda each: self._parents.get(each, ()))

    def _excluding(self, kind: Argument) -> list[Argument]:
        """The classes and unions that share no member with this class."""
        apart = {other for each in self._above(kind) for other in self._disjoint.get(each, ())}
        return [
            *apart,
            *(union for union in self.unions if all(apart.intersection(self._above(each)) for each in union.args)),
        ]
