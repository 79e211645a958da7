"""Version numbers, and the size of the step between two."""

import re
from typing import NamedTuple

from ontoproof.base.errors import OntoproofError
from ontoproof.operations.diff.changes import Bump

_PART = "(0|[1-9][0-9]{0,8})"
_NUMBER = re.compile(rf"v?{_PART}\.{_PART}\.{_PART}")


class Number(NamedTuple):
    major: int
    minor: int
    patch: int

    def __str__(self) -> str:
        return f"{self.major}.{self.minor}.{self.patch}"

    def after(self, bump: Bump) -> "Number":
        """The lowest number that may follow this one."""
        if bump == Bump.MAJOR:
            return Number(self.major + 1, 0, 0)
        if bump == Bump.MINOR:
            return Number(self.major, self.minor + 1, 0)
        return Number(self.major, self.minor, self.patch + 1)


def as_number(text: str) -> Number | None:
    match = _NUMBER.fullmatch(text)
    return Number(*map(int, match.groups())) if match else None


def parse_number(text: str) -> Number:
    if number := as_number(text):
        return number
    raise OntoproofError(f"'{text}' is not a version; write three numbers, MAJOR.MINOR.PATCH, such as 1.2.0")
