"""What is known so far of some classes: which can have no members, and which may be, or are, above each.

A model of a class shows that it can have members, and that nothing outside its member's classes is above it. So one
model for each class leaves only a few pairs to be put to the exact test.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.checks.reasoning.knowledge import Knowledge, Memory
from ontoproof.checks.reasoning.konclude.engine import Konclude
from ontoproof.checks.reasoning.parts import INVENTED
from ontoproof.checks.reasoning.problem import Problem
from ontoproof.checks.reasoning.searching import Goal, Search
from ontoproof.owl.expressions import Argument, Expression
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL

THING = OWL.Thing.value
_NOT_THE_USERS = ("internal:", INVENTED)


class Survey:
    """Classes are IRIs. The axioms must be consistent. What is proved before a time-out is kept."""

    def __init__(
        self,
        hermit: HermiT,
        problem: Problem,
        *,
        name: str | None = None,
        weaker: Callable[[], Iterator[Problem]] | None = None,
        konclude: Konclude | None = None,
    ) -> None:
        """With a `name`, what was known of an earlier state of the axioms is used where it still holds.

        If `problem` says more than the truth, as a summary does, `weaker` gives problems that do not, the last being
        the truth itself.
        """
        self._hermit, self.problem, self._weaker, self._konclude = hermit, problem, weaker, konclude
        self._memory = Memory(problem, name, hermit.cache_scope, is_exact=weaker is None)
        self.known: Knowledge = self._memory.recall()
        self._stated = _stated_parents(problem)
        self._search: Search | None = None

    @property
    def hard(self) -> list[str]:
        """The classes that the search was struggling with when it was stopped."""
        goals = (*self._search.hard, *self._search.in_hand) if self._search else ()
        return self.undecided(dict.fromkeys(goal.inside for goal in goals))

    def undecided(self, classes: Collection[str]) -> list[str]:
        return [each for each in classes if each not in self.known.possible and each not in self.known.empty]

    def decide(self, classes: Collection[str], deadline: float) -> None:
        """Finds which of these classes are empty."""
        empty = self.known.empty

        def is_open(goal: Goal) -> bool:
            if not empty.isdisjoint(self._stated.get(goal.inside, ())):
                empty.add(goal.inside)
            return goal.inside not in empty

        def ask_hermit() -> None:
            if rest := self.undecided(undecided):
                for goal in self._impossible(self._start(rest), list(map(Goal, rest)), deadline, is_open):
                    empty.add(goal.inside)

        if not (undecided := _parents_first(self.undecided(classes), self._stated)):
            return
        with self._memory.keeping(self.known):
            for term, above in self.problem.relevance.plain_models(map(NamedNode, undecided)):
                self.known.possible[term.value] = {THING, *(each.value for each in above)}
            for group in self.problem.groups(self.undecided(undecided)) if self._konclude else ():
                self._ask_konclude(self.undecided(group), ask_hermit, deadline)
            ask_hermit()

    def _ask_konclude(self, classes: Sequence[str], ask_hermit: Callable[[], None], deadline: float) -> None:
        if (konclude := self._konclude) and classes:
            found = konclude.beside(
                lambda: konclude.ancestors(self.problem.about(classes), classes, deadline), ask_hermit, deadline
            )
            for term in self.undecided(found or ()):
                self._learn(term, (found or {})[term])
                self.known.is_from_konclude = True

    def _learn(self, term: str, classes: Sequence[str]) -> None:
        found = {THING, *(each for each in classes if not each.startswith(_NOT_THE_USERS))}
        self.known.possible[term] = found & self.known.possible.get(term, found)

    def _settle(self, is_wanted: Callable[[str, str], bool], deadline: float) -> None:
        """Decides whether one satisfiable class is below another, for each wanted pair that is still in doubt."""
        if not (doubts := self._doubts(self.known.possible, is_wanted)):
            return
        search = self._start(doubts)
        with self._memory.keeping(self.known):
            while doubts:
                for goal in self._impossible(search, self._next_doubts(doubts), deadline):
                    self.known.proved.setdefault(goal.inside, []).append(goal.outside or "")
                doubts = self._doubts(doubts, is_wanted)

    def equivalents(self, classes: Collection[str], deadline: float) -> list[set[str]]:
        """The groups of these classes and owl:Thing that have the same members, and can have some."""
        self.decide(classes, deadline)
        wanted, possible = {THING, *classes}, self.known.possible
        if possible:
            # Whatever is above owl:Thing is above every class, so it seldom needs a model of its own.
            possible[THING] = set.intersection(*possible.values())
        self.decide([THING], deadline)

        def may_be_same(lower: str, upper: str) -> bool:
            return lower in possible.get(upper, ()) and lower in wanted and upper in wanted

        self._settle(may_be_same, deadline)
        groups = ({each for each in possible.get(term, ()) if may_be_same(term, each)} for term in (THING, *classes))
        return list({min(group): group for group in groups if len(group) > 1}.values())

    def parents(self, classes: Collection[str], deadline: float) -> dict[str, list[str]]:
        """For each of these classes that can have members, its equivalents and direct parents among them."""
        self.decide(classes, deadline)
        wanted, possible = set(classes), self.known.possible
        self._settle(lambda lower, upper: lower in wanted and upper in wanted, deadline)
        above = {term: possible[term] & wanted for term in classes if term in possible}
        strictly = {term: {each for each in above[term] if term not in above[each]} for term in above}
        parents = {}
        for term in above:
            direct = above[term] - {term}
            for each in sorted(strictly[term], key=lambda each: -len(above[each])):
                if each in direct:
                    direct -= strictly[each]
            parents[term] = sorted(direct)
        return parents

    def _ancestors(self, term: str) -> Collection[str]:
        """The class and those that are known to be above it."""
        return reachable([term, THING], lambda each: (*self._stated.get(each, ()), *self.known.proved.get(each, ())))

    def _doubts(self, classes: Collection[str], is_wanted: Callable[[str, str], bool]) -> dict[str, set[str]]:
        doubts = {}
        for term in classes:
            wanted = {each for each in self.known.possible[term] if each != term and is_wanted(term, each)}
            if wanted and (unknown := wanted.difference(self._ancestors(term))):
                doubts[term] = unknown
        return doubts

    def _next_doubts(self, doubts: dict[str, set[str]]) -> list[Goal]:
        """For each class its narrowest doubt that no parent shares, since a yes for a parent holds for its children."""
        possible, goals = self.known.possible, []
        for term in _parents_first(doubts, self._stated):
            parents = (each for each in self._stated.get(term, ()) if term not in possible.get(each, (term,)))
            if own := doubts[term].difference(*(doubts.get(each, ()) for each in parents)):
                goals.append(Goal(term, max(own, key=lambda each: (len(possible.get(each, ())), each))))
        return goals or [Goal(term, min(doubts[term])) for term in doubts]

    def _start(self, classes: Collection[str]) -> Search:
        self._hermit.start()
        self._search = Search(self._hermit, self.problem, classes)
        return self._search

    def _impossible(
        self, search: Search, goals: Sequence[Goal], deadline: float, is_open: Callable[[Goal], bool] = lambda _: True
    ) -> Iterator[Goal]:
        """Learns from the models of the other goals."""
        suspects = self._refuted(search, goals, deadline, is_open, is_model=True)
        if self._weaker is None:
            yield from suspects
            return
        if not (doubtful := list(suspects)):
            return
        for problem in self._weaker():
            if problem.is_whole:
                # An edit can undo a model of the data itself, and leave the summary as it was.
                self._memory.keep_no_more()
            self._search = search = Search(self._hermit, problem, [goal.inside for goal in doubtful])
            refuted = set()
            for goal in self._refuted(search, doubtful, deadline, is_open, is_model=problem.is_whole):
                refuted.add(goal)
                yield goal
            if not (doubtful := [goal for goal in doubtful if goal not in refuted and is_open(goal)]):
                return

    def _refuted(
        self, search: Search, goals: Sequence[Goal], deadline: float, is_open: Callable[[Goal], bool], *, is_model: bool
    ) -> Iterator[Goal]:
        for goal, classes in search.results(goals, deadline, is_open):
            if classes is None:
                yield goal
            elif is_model:
                self._learn(goal.inside, classes)


def _stated_parents(problem: Problem) -> dict[str, list[str]]:
    def conjuncts(expression: Argument) -> Iterator[str]:
        if isinstance(expression, NamedNode):
            yield expression.value
        elif isinstance(expression, Expression) and expression.kind == "ObjectIntersectionOf":
            for each in expression.args:
                yield from conjuncts(each)

    parents: dict[str, list[str]] = defaultdict(list)
    for part in problem.parts:
        kind, args = part.expression
        if kind == "SubClassOf" and isinstance(args[0], NamedNode):
            parents[args[0].value] += conjuncts(args[1])
    return dict(parents)


def _parents_first(classes: Collection[str], parents: dict[str, list[str]]) -> list[str]:
    """Depth first, so that a run of classes has much in common, and a model of them all is small."""
    children: dict[str, list[str]] = defaultdict(list)
    tops, wanted = list[str](), set(classes)
    for term in classes:
        above = [each for each in parents.get(term, ()) if each in wanted]
        (children[above[0]] if above else tops).append(term)
    ordered: dict[str, None] = {}
    # Classes on a cycle are below no top.
    pending = [*reversed(list(classes)), *reversed(tops)]
    while pending:
        if (term := pending.pop()) not in ordered:
            ordered[term] = None
            pending += reversed(children[term])
    return list(ordered)
