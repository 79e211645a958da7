"""Comparing names as people do: without regard to case, spacing or the verb that a property's label starts with."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

_WORD_START = re.compile(r"(?<=[a-z0-9])(?=[A-Z])")
_LEADING_VERBS = ("has", "had", "is", "was", "имеет", "имел", "является")
# A Russian label puts its noun in the case that the verb asks for: "имеет дату" for the heading "Дата".
_RUSSIAN_ENDING = re.compile("(?<=[а-я]{2})(?:[ое]м|[аеиоуыьюяй]{1,2})$")


def folded(text: str) -> str:
    """For the names of records, where punctuation counts."""
    return " ".join(text.casefold().split())


def _words(name: str) -> list[str]:
    spaced = _WORD_START.sub(" ", unicodedata.normalize("NFKC", name)).casefold().replace("ё", "е")
    return re.findall(r"[^\W_]+", spaced)


def squeezed(name: str) -> str:
    """For headings and terms: `Has title`, `has_title` and `hasTitle` are one."""
    return "".join(_words(name)) or name.strip()


def without_verb(name: str) -> str:
    words = _words(name)
    kept = words[1:] if len(words) > 1 and words[0] in _LEADING_VERBS else words
    return "".join(_RUSSIAN_ENDING.sub("", word) for word in kept) or name.strip()


def nearest(name: str, choices: Iterable[str]) -> str:
    """A sentence naming a choice that is close enough to be a slip of the hand, if there is one."""
    by_folded = {folded(choice): choice for choice in choices}
    found = get_close_matches(folded(name), by_folded, n=1, cutoff=0.7)
    return f"Did you mean '{by_folded[found[0]]}'? " if found else ""
