"""XML Schema patterns in the dialect that HermiT reads, which has no \\d or \\p{..} and gives @, & and ~ a meaning."""

import re
from functools import cache
from itertools import groupby

import regex

_ALPHABET = "\t\n\r" + "".join(map(chr, (*range(0x20, 0xD800), *range(0xE000, 0xFFFE))))
_NAME_START = r"\p{L}\p{Nl}_:"
_CLASS_ESCAPES = {
    "d": r"\p{Nd}",
    "s": r" \t\n\r",
    "W": r"\p{P}\p{Z}\p{C}",
    "i": _NAME_START,
    "c": _NAME_START + r"\p{Nd}\p{M}.\-",
}
_CONTROL_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}
_ESCAPE = re.compile(r"\\(?:[pP]\{[\w-]+\}|.)", re.DOTALL)
_OPERATOR = re.compile(r"[()|*+?]|\{[0-9]{1,4}(?:,[0-9]{0,4})?\}")


def hermit_pattern(pattern: str) -> str:
    """Every character class is written out as ranges. Raises ValueError for what is no XML Schema pattern."""
    parts: list[str] = []
    place = 0
    while place < len(pattern):
        if pattern.startswith("(?", place):
            raise ValueError("XML Schema has no (? groups")
        if operator := _OPERATOR.match(pattern, place):
            # HermiT has no empty alternatives.
            if operator[0] in "|)" and parts[-1:] in ([], ["|"], ["("]):
                parts.append("()")
            parts.append(operator[0])
            place = operator.end()
            continue
        if pattern[place] == "[":
            members, place = _group(pattern, place + 1)
        elif pattern[place] == ".":
            members, place = frozenset(_ALPHABET) - {"\n", "\r"}, place + 1
        else:
            members, place = _single(pattern, place)
        parts.append(_as_ranges(members))
    return "".join(parts) + "()" * (parts[-1:] in ([], ["|"]))


def _single(pattern: str, place: int) -> tuple[frozenset[str], int]:
    if pattern[place] != "\\":
        if ord(pattern[place]) > 0xFFFF:
            raise ValueError("it holds a character beyond the Basic Multilingual Plane")
        return frozenset(pattern[place]), place + 1
    escape = _ESCAPE.match(pattern, place)
    if escape is None:
        raise ValueError("it ends in a backslash")
    return _escaped(escape[0]), escape.end()


@cache
def _escaped(escape: str) -> frozenset[str]:
    letter = escape[1]
    if letter in _CONTROL_ESCAPES or not letter.isalnum():
        return frozenset(_CONTROL_ESCAPES.get(letter, letter))
    if letter.swapcase() in _CLASS_ESCAPES:
        return frozenset(_ALPHABET) - _escaped("\\" + letter.swapcase())
    if letter not in _CLASS_ESCAPES and len(escape) == 2:
        raise ValueError(f"XML Schema has no {escape}")
    try:
        return frozenset(
            regex.findall(f"[{_CLASS_ESCAPES.get(letter) or escape.replace('{Is', '{Block=')}]", _ALPHABET)
        )
    except regex.error:
        raise ValueError(f"{escape} is not a known category or block") from None


def _group(pattern: str, place: int) -> tuple[frozenset[str], int]:
    """The members of a class in brackets, from just after the opening one, and the place after the closing one."""
    is_negated = pattern.startswith("^", place)
    place += is_negated
    members, subtracted = set[str](), frozenset[str]()
    while not pattern.startswith("]", place):
        if place >= len(pattern):
            raise ValueError("a [ is never closed")
        if pattern.startswith("-[", place):
            subtracted, place = _group(pattern, place + 2)
            continue
        first, place = _single(pattern, place)
        if len(first) == 1 and re.compile(r"-[^\[\]]").match(pattern, place):
            last, place = _single(pattern, place + 1)
            first = frozenset(map(chr, range(ord(min(first)), ord(min(last)) + 1)))
        members |= first
    return frozenset(
        set(_ALPHABET) - members if is_negated else members.intersection(_ALPHABET)
    ) - subtracted, place + 1


def _as_ranges(members: frozenset[str]) -> str:
    numbered = enumerate(sorted(members))
    runs = ([each for _, each in run] for _, run in groupby(numbered, key=lambda pair: ord(pair[1]) - pair[0]))
    # In this dialect # is the pattern that nothing matches.
    return "[" + "".join(f"\\{run[0]}-\\{run[-1]}" for run in runs) + "]" if members else "#"
