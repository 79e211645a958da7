"""Reading XML Schema's regular expressions."""

import re
from dataclasses import dataclass
from functools import cache

from ontoproof.base.xml_names import NAME_PART, NAME_START
from ontoproof.checks.reasoning.intervals import Intervals, common, merged, without

CHARACTERS = [(0, 0xD7FF), (0xE000, 0x10FFFF)]
_CLASS_ESCAPES = {"d": r"\p{Nd}", "s": r" \t\n\r", "W": r"\p{P}\p{Z}\p{C}", "i": f":{NAME_START}", "c": f":{NAME_PART}"}
_CONTROL_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}
_ESCAPE = re.compile(r"\\(?:[pP]\{[\w-]+\}|.)", re.DOTALL)
_QUANTIFIER = re.compile(r"[*+?]|\{([0-9]{1,12})(,([0-9]{0,12}))?\}")
_SIGNS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_RANGE_DASH = re.compile(r"-[^\[\]]")


@dataclass(eq=False)
class Characters:
    members: Intervals


@dataclass(eq=False)
class Choice:
    branches: list[tuple["Piece", ...]]


@dataclass(eq=False)
class Repeat:
    body: "Piece"
    least: int
    most: int | None


Piece = Characters | Choice | Repeat


@cache
def read_pattern(pattern: str) -> Choice:
    """Raises ValueError for what is no XML Schema pattern."""
    choice, place = _choice(pattern, 0)
    if place < len(pattern):
        raise ValueError("a ) closes nothing")
    return choice


def _choice(pattern: str, place: int) -> tuple[Choice, int]:
    branches: list[list[Piece]] = [[]]
    while place < len(pattern) and pattern[place] != ")":
        if pattern[place] == "|":
            branches.append([])
            place += 1
            continue
        piece, place = _atom(pattern, place)
        if quantifier := _QUANTIFIER.match(pattern, place):
            piece, place = Repeat(piece, *_counts(quantifier)), quantifier.end()
        branches[-1].append(piece)
    return Choice(list(map(tuple, branches))), place


def _counts(quantifier: re.Match[str]) -> tuple[int, int | None]:
    if quantifier[0] in _SIGNS:
        return _SIGNS[quantifier[0]]
    least, most = quantifier[1], quantifier[3] if quantifier[2] else quantifier[1]
    if most and int(most) < int(least):
        raise ValueError(f"{quantifier[0]} counts backwards")
    return int(least), int(most) if most else None


def _atom(pattern: str, place: int) -> tuple[Piece, int]:
    if pattern.startswith("(?", place):
        raise ValueError("XML Schema has no (? groups")
    if quantifier := _QUANTIFIER.match(pattern, place):
        raise ValueError(f"{quantifier[0]} has nothing to repeat; XML Schema has no lazy or possessive quantifiers")
    if pattern[place] == "(":
        choice, place = _choice(pattern, place + 1)
        if place == len(pattern):
            raise ValueError("a ( is never closed")
        return choice, place + 1
    if pattern[place] == ".":
        return Characters(without(CHARACTERS, [(10, 10), (13, 13)])), place + 1
    members, place = _group(pattern, place + 1) if pattern[place] == "[" else _single(pattern, place)
    return Characters(members), place


def _only(character: str) -> Intervals:
    return [(ord(character), ord(character))]


def _single(pattern: str, place: int) -> tuple[Intervals, int]:
    if pattern[place] != "\\":
        return _only(pattern[place]), place + 1
    escape = _ESCAPE.match(pattern, place)
    if escape is None:
        raise ValueError("it ends in a backslash")
    return _escaped(escape[0]), escape.end()


@cache
def _every_character() -> str:
    return "".join(map(chr, range(CHARACTERS[-1][1] + 1)))


@cache
def _escaped(escape: str) -> Intervals:
    letter = escape[1]
    if letter in _CONTROL_ESCAPES or not letter.isalnum():
        return _only(_CONTROL_ESCAPES.get(letter, letter))
    if letter.swapcase() in _CLASS_ESCAPES:
        return without(CHARACTERS, _escaped("\\" + letter.swapcase()))
    if letter not in _CLASS_ESCAPES and len(escape) == 2:
        raise ValueError(f"XML Schema has no {escape}")
    if letter in "sic":
        return _group(_CLASS_ESCAPES[letter] + "]", 0)[0]
    import regex

    try:
        runs = regex.finditer(
            f"[{_CLASS_ESCAPES.get(letter) or escape.replace('{Is', '{Block=')}]+", _every_character()
        )
    except regex.error:
        raise ValueError(f"{escape} is not a known category or block") from None
    return common(CHARACTERS, [(run.start(), run.end() - 1) for run in runs])


def _group(pattern: str, place: int) -> tuple[Intervals, int]:
    """The members of a class in brackets, from just after the opening one, and the place after the closing one."""
    is_negated = pattern.startswith("^", place)
    place += is_negated
    listed: Intervals = []
    subtracted: Intervals = []
    while not pattern.startswith("]", place):
        if place >= len(pattern):
            raise ValueError("a [ is never closed")
        if pattern.startswith("-[", place):
            subtracted, place = _group(pattern, place + 2)
            continue
        first, place = _single(pattern, place)
        if _is_one(first) and _RANGE_DASH.match(pattern, place):
            last, place = _single(pattern, place + 1)
            if not _is_one(last) or last < first:
                raise ValueError("a range of characters must run from one character to a later one")
            first = [(first[0][0], last[0][0])]
        listed += first
    members = (without if is_negated else common)(CHARACTERS, merged(listed))
    return without(members, subtracted), place + 1


def _is_one(members: Intervals) -> bool:
    return len(members) == 1 and members[0][0] == members[0][1]
