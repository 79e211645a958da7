"""Version numbers and dates in the names of files and folders."""

import glob
import re
from collections.abc import Collection
from pathlib import Path, PurePath
from typing import NamedTuple

from ontoproof.base import files

_NUMBER = re.compile(r"(?i)(?:(?:^|(?<=[-_ .]))(?:version|release|rel|ver|v|r)?[-_ .]?|v)(\d+(?:[-_.]\d+)*)(?![\d])")
_ANY_NUMBER = "[0-9]*"
_NUMBER_SHAPES = ("[0-9][0-9][0-9][0-9]*", "[0-9]*[-_.][0-9]*", "[0-9]")


class Versioned(NamedTuple):
    """A name, cut around its number."""

    before: str
    number: tuple[int, ...]
    after: str
    # What is left without the number and its `v`.
    plain: str

    @property
    def pattern(self) -> str:
        """Matches this name's other versions."""
        return f"{glob.escape(self.before)}{_ANY_NUMBER}"


def numbers_in(text: str) -> tuple[int, ...]:
    return tuple(int(digits[:18]) for digits in re.findall(r"\d+", text))


def versioned(name: str) -> Versioned | None:
    """None for a name with no number, and for one that a number only puts in order, such as `01-core`."""
    found = _NUMBER.search(name)
    if not found or (found[0].isdigit() and found.start() == 0 and found.end() < len(name)):
        return None
    plain = f"{name[: found.start()].rstrip('-_ .')}{name[found.end() :]}"
    return Versioned(name[: found.start(1)], numbers_in(found[1]), name[found.end() :], plain)


def narrowed(pattern: str, versions: Collection[PurePath]) -> str:
    """`[0-9]*` would also take tomorrow's `3d.ttl` or `02-trees`, so it follows the shape of today's numbers."""
    start, _, end = pattern.rpartition(_ANY_NUMBER)
    shapes = () if start.endswith("v") else (f"{start}{number}{end}" for number in _NUMBER_SHAPES)
    return next((shape for shape in shapes if all(path.match(shape) for path in versions)), pattern)


def later_versions(path: Path) -> list[Path]:
    """The files and folders beside one that are named like it, with a higher number."""
    if not (own := versioned(path.name)):
        return []
    others = files.matching(path.parent, own.pattern)
    return [other for other in others if (its := versioned(other.name)) and its.number > own.number]
