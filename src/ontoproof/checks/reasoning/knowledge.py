"""What a survey has proved, and how much of it still holds after the axioms have been edited."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

from ontoproof.base import cache_store
from ontoproof.checks.reasoning.parts import Part
from ontoproof.checks.reasoning.problem import Problem

# Looking for the classes that an edit reaches stops being worth it after this many modules.
_MOST_MODULES = 400


@dataclass
class Knowledge:
    # For each class that can have members, at least all the classes that are above it.
    possible: dict[str, set[str]] = field(default_factory=dict)
    empty: set[str] = field(default_factory=set)
    # Classes that have been shown to be above each, beyond the stated ones.
    proved: dict[str, list[str]] = field(default_factory=dict)
    is_from_konclude: bool = False


class Memory:
    """A model holds until an axiom is added to its class's module. A proof holds until one is removed from it."""

    def __init__(self, problem: Problem, name: str | None, cache_scope: object, *, is_exact: bool) -> None:
        self._problem, self._name, self._scope, self._is_exact = problem, name, cache_scope, is_exact

    @cached_property
    def _digests(self) -> dict[str, list[Part]]:
        digests: dict[str, list[Part]] = {}
        for part in self._problem.parts:
            digests.setdefault(hashlib.blake2b(repr(part.expression).encode(), digest_size=12).hexdigest(), []).append(
                part
            )
        return digests

    @cached_property
    def _key(self) -> str:
        return cache_store.key_for("survey", self._name or sorted(self._digests), self._scope)

    def recall(self) -> Knowledge:
        if self._scope is None or (entry := cache_store.get(self._key)) is None:
            return Knowledge()
        before, names = set(entry["axioms"]), entry["names"]
        added = {part for digest, parts in self._digests.items() if digest not in before for part in parts}
        stale = self._reaching([names[number] for number, _ in entry["possible"]], added)
        possible = {names[number]: set(map(names.__getitem__, above)) for number, above in entry["possible"]}
        for term in stale:
            del possible[term]
        if self._is_exact and entry["premises"] is not None and self._digests.keys() >= set(entry["premises"]):
            return Knowledge(possible, set(entry["empty"]), entry["proved"], entry["konclude"])
        return Knowledge(possible, is_from_konclude=entry["konclude"])

    def keep_no_more(self) -> None:
        self._scope = None

    def _reaching(self, classes: Sequence[str], added: set[Part]) -> set[str]:
        """At least the classes whose modules hold an added part."""
        groups, found, tried = [self._problem.may_reach(classes, added)] if added else [], set[str](), 0
        while groups:
            group, tried = groups.pop(), tried + 1
            if tried <= _MOST_MODULES and added.isdisjoint(self._problem.module(group)):
                continue
            if len(group) <= 1 or tried > _MOST_MODULES:
                found.update(group)
            else:
                groups += group[len(group) // 2 :], group[: len(group) // 2]
        return found

    @contextmanager
    def keeping(self, known: Knowledge) -> Iterator[None]:
        """Also after a time-out, so that the next run goes on from there."""
        try:
            yield
        finally:
            if self._scope is not None and not self._problem.rewriter.cut_short:
                numbers: dict[str, int] = {}
                possible = [
                    (numbers.setdefault(term, len(numbers)), [numbers.setdefault(each, len(numbers)) for each in above])
                    for term, above in known.possible.items()
                ]
                entry = {
                    "axioms": list(self._digests),
                    "names": list(numbers),
                    "possible": possible,
                    "konclude": known.is_from_konclude,
                }
                proofs = {"empty": list(known.empty), "proved": known.proved, "premises": self._premises(known)}
                cache_store.put(self._key, entry | proofs)

    def _premises(self, known: Knowledge) -> list[str] | None:
        """None for a summary, whose proofs rest on data that is not among its axioms."""
        used = self._problem.module([*known.empty, *known.proved])
        return (
            [digest for digest, parts in self._digests.items() if not used.isdisjoint(parts)]
            if self._is_exact
            else None
        )
