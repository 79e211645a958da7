"""Finding models for many goals at once: as many in each as HermiT manages quickly, and the hard ones last."""

from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from ontoproof.checks.reasoning.encoding import encode_axiom
from ontoproof.checks.reasoning.hermit.client import HermiT, usual_seconds
from ontoproof.checks.reasoning.problem import Problem

_FIRST_SIZE = 64
_STEP = 4


class Goal(NamedTuple):
    """Something in one class and, if `outside` is given, not in another. Classes are IRIs."""

    inside: str
    outside: str | None = None


class Search:
    def __init__(self, hermit: HermiT, problem: Problem, classes: Collection[str]) -> None:
        """Every goal must lie inside one of `classes`."""
        self._hermit = hermit
        self._groups = [
            (group, hermit.encoded(problem.about(group), encode_axiom)) for group in problem.groups(classes)
        ]
        # The goals that have been tried alone and given up on, and those that were tried last.
        self.hard: dict[Goal, None] = {}
        self.in_hand: list[Goal] = []
        self._size = _FIRST_SIZE

    def results(
        self, goals: Sequence[Goal], deadline: float, is_open: Callable[[Goal], bool]
    ) -> Iterator[tuple[Goal, Sequence[str] | None]]:
        """Each goal with the classes of its member in a model, or with None if it can have none.

        A goal that is no longer open when its turn comes is passed over.
        """
        for group, axioms in self._groups:
            yield from self._results(axioms, deque(goal for goal in goals if goal.inside in group), deadline, is_open)

    def _results(
        self, axioms: Sequence[str], pending: deque[Goal], deadline: float, is_open: Callable[[Goal], bool]
    ) -> Iterator[tuple[Goal, Sequence[str] | None]]:
        patience = 2 * usual_seconds(len(axioms))
        while pending:
            postponed: list[Goal] = []
            while batch := _take(pending, self._size, is_open):
                is_last = len(batch) == 1 and not pending and not postponed
                self.in_hand = batch
                allowed = None if is_last else patience + usual_seconds(len(batch)) - usual_seconds(0)
                answer = self._hermit.find_model(axioms, batch, deadline, allowed)
                if not answer.has_model and len(batch) > 1:
                    pending.extendleft(reversed(batch))
                    self._size = max(1, len(batch) // _STEP)
                elif answer.has_model is None:
                    postponed += batch
                    self.hard[batch[0]] = None
                else:
                    for goal in batch:
                        self.hard.pop(goal, None)
                    if answer.has_model and answer.was_quick and len(batch) == self._size:
                        self._size *= _STEP if self._size >= _FIRST_SIZE else 2
                    yield from zip(batch, answer.classes if answer.has_model else [None], strict=True)
            pending, patience = deque(postponed), patience * _STEP


def _take(pending: deque[Goal], most: int, is_open: Callable[[Goal], bool]) -> list[Goal]:
    batch: list[Goal] = []
    while pending and len(batch) < most:
        if is_open(goal := pending.popleft()):
            batch.append(goal)
    return batch
