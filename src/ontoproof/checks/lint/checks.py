"""Finds the checks in the rules' files, and runs them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby

from ontoproof.base.discovery import modules_of
from ontoproof.base.findings import Finding
from ontoproof.checks.lint.check import Check, Walk
from ontoproof.checks.lint.order import REPORT_ORDER
from ontoproof.checks.lint.scope import Scope

_Step = Callable[..., Iterable[Finding]]


def built_in_checks() -> dict[str, Check]:
    """By the rule's name, followed by the function's unless that is `check`. They are in the order of the report."""
    checks = {
        module.__name__.rpartition(".")[2].replace("_", "-") + ("" if name == "check" else f".{name}"): value
        for module in modules_of("ontoproof.checks.lint.rules")
        for name, value in vars(module).items()
        if isinstance(value, Check)
    }
    return {name: checks[name] for name in REPORT_ORDER} | checks


def run_checks(scope: Scope, checks: Iterable[Check]) -> list[Finding]:
    try:
        return [finding for step in _steps(checks, 0) for finding in step(scope)]
    finally:
        # Much of it points back at the scope, and would otherwise wait for the garbage collector.
        scope.shared_work.clear()


def _steps(checks: Iterable[Check], depth: int) -> list[_Step]:
    """Neighbours that have the same walk become one step."""
    steps: list[_Step] = []
    for walks, group in groupby(checks, lambda check: check.walks[depth : depth + 1]):
        if walks:
            steps.append(partial(_walk, walks[0], _steps(group, depth + 1)))
        else:
            steps += (check.function for check in group)
    return steps


def _walk(walk: Walk, steps: Sequence[_Step], scope: Scope, *outer: object) -> Iterator[Finding]:
    for item in walk(scope, *outer):
        for step in steps:
            yield from step(scope, item)
