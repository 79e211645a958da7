"""How a rule's file declares its check."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from ontoproof.base.findings import Finding
from ontoproof.checks.lint.scope import Scope

Item = TypeVar("Item")
# Takes the scope, and the item of the walk around it if there is one.
Walk = Callable[..., Iterable[Any]]


@dataclass(frozen=True)
class Check:
    function: Callable[..., Iterable[Finding]]
    # Outermost first.
    walks: tuple[Walk, ...] = ()


def check_once(function: Callable[[Scope], Iterable[Finding]]) -> Check:
    """Marks a function that looks at the whole scope."""
    return Check(function)


def check_each(
    walk: Callable[..., Iterable[Item]], *, within: Walk | None = None
) -> Callable[[Callable[[Scope, Item], Iterable[Finding]]], Check]:
    """Marks a function that looks at each item of a walk, such as each label. Rules can share one pass over it.

    With `within`, the walk is made for each item of that other walk.
    """
    return lambda function: Check(function, (within, walk) if within else (walk,))
