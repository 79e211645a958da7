"""Shapes that use themselves. SHACL leaves their meaning open; here a node fits unless something shows it does not."""

from collections import defaultdict
from collections.abc import Iterable, Set
from graphlib import CycleError, TopologicalSorter

from ontoproof.checks.shapes.model import Failing, Fault, Shape
from ontoproof.rdf.terms import Term, Triple

_Question = tuple[Shape, Term]
# Nodes are tried this many at a time, and all of them again when an answer that one rests on changes.
_TOGETHER = 64


class _Trial:
    def __init__(self, shape: Shape, nodes: Iterable[Term]) -> None:
        self.shape, self.nodes = shape, set(nodes)


class _Search:
    """The questions that some questions lead to, each taken to be answered yes until it is tried."""

    def __init__(self) -> None:
        self.fits: dict[_Question, bool] = {}
        self.askers: dict[_Question, dict[_Trial, None]] = defaultdict(dict)
        self.untried: dict[Shape, list[Term]] = defaultdict(list)
        self.asking: _Trial | None = None

    def ask(self, question: _Question) -> bool:
        if question not in self.fits:
            self.fits[question] = True
            self.untried[question[0]].append(question[1])
        if self.asking:
            self.askers[question][self.asking] = None
        return self.fits[question]


class Recursion:
    """Works from a queue, so a chain of any length is followed to its end."""

    def __init__(self, failing_now: Failing) -> None:
        self._failing_now = failing_now
        self._settled: dict[_Question, bool] = {}
        self._searches: dict[frozenset[Shape], _Search] = {}

    def failing(self, shape: Shape, nodes: Set[Term]) -> set[Term]:
        listed = list(nodes)
        unsettled = [(shape, node) for node in listed if (shape, node) not in self._settled]
        if search := self._searches.get(shape.cycle):
            doubted = {question[1] for question in unsettled if not search.ask(question)}
            return doubted | {node for node in listed if not self._settled.get((shape, node), True)}
        if unsettled:
            search = self._searches[shape.cycle] = _Search()
            try:
                for question in unsettled:
                    search.ask(question)
                self._settle(search, shape.cycle)
            finally:
                del self._searches[shape.cycle]
        return {node for node in listed if not self._settled[shape, node]}

    def _settle(self, search: _Search, cycle: frozenset[Shape]) -> None:
        changed: list[_Question] = []
        negations = _negations(cycle)
        # To tell a paradox, it must be known which node asked what.
        size = 1 if negations else _TOGETHER
        while search.untried:
            shape, nodes = search.untried.popitem()
            for start in range(0, len(nodes), size):
                changed += self._changes(search, _Trial(shape, nodes[start : start + size]))
        if negations:
            _refuse_paradox(search, negations)
        while changed:
            doubted = dict.fromkeys(asker for question in changed for asker in search.askers.get(question, ()))
            changed = [question for trial in doubted for question in self._changes(search, trial)]
        self._settled |= search.fits

    def _changes(self, search: _Search, trial: _Trial) -> list[_Question]:
        search.asking, shape = trial, trial.shape
        failed = set(self._failing_now(shape, trial.nodes))
        changed = {
            (shape, node): node not in failed for node in trial.nodes if search.fits[shape, node] == (node in failed)
        }
        search.fits |= changed
        return list(changed)


def _negations(cycle: frozenset[Shape]) -> list[Triple]:
    constraints = (constraint for shape in cycle for constraint in shape.constraints)
    return [each.statement for each in constraints if each.negates and not cycle.isdisjoint(each.uses)]


def _refuse_paradox(search: _Search, negations: list[Triple]) -> None:
    askers = {
        question: [(trial.shape, node) for trial in trials for node in trial.nodes]
        for question, trials in search.askers.items()
    }
    try:
        TopologicalSorter(askers).prepare()
    except CycleError:
        raise Fault(
            "the shape depends on its own failure, and the data loops, so there is no single verdict",
            min(negations, key=str),
            "Use sh:class here, or sh:or in place of sh:xone, so that no negation leads back to the shape.",
        ) from None
