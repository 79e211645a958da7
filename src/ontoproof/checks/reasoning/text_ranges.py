"""Sets of texts, each text with a label that says what it is: a string, a string in some language, an IRI or bytes."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from operator import eq
from typing import NamedTuple

from ontoproof.checks.reasoning.automata import Automaton, matches

# The datatype under which HermiT is given these values and ranges, as JSON.
TEXT_DATATYPE = "urn:ontoproof:text"


class Text(NamedTuple):
    label: str
    characters: str


class TextRange(NamedTuple):
    """A member matches all the patterns."""

    label_patterns: tuple[str, ...]
    patterns: tuple[str, ...] = ()
    shortest: int = 0
    longest: int | None = None

    def allows_length(self, length: int) -> bool:
        return self.shortest <= length and (self.longest is None or length <= self.longest)

    def has(self, text: Text) -> bool:
        return (
            self.allows_length(len(text.characters))
            and all(matches(pattern, text.label) for pattern in self.label_patterns)
            and all(matches(pattern, text.characters) for pattern in self.patterns)
        )


def some_members(inside: Sequence[TextRange], outside: Sequence[TextRange], most: int) -> list[Text]:
    """All the texts that are in every range of one list and none of the other, if there are fewer than `most`.

    If not, only the length of the result means anything.
    """
    return list(islice(_members(inside, outside, most), most))


_automaton = lru_cache(maxsize=256)(Automaton)


def _members(inside: Sequence[TextRange], outside: Sequence[TextRange], most: int) -> Iterator[Text]:
    ranges = [*inside, *outside]
    edges = {each.shortest for each in ranges} | {each.longest + 1 for each in ranges if each.longest is not None}
    starts = sorted(edges)
    spans = list(zip(starts, [*(start - 1 for start in starts[1:]), None], strict=True))
    labelling = _automaton(*(tuple(p for each in side for p in each.label_patterns) for side in (inside, outside)))
    for matched in dict.fromkeys(labelling.endings.values()):
        labels = labelling.texts(partial(eq, matched), most)
        for shortest, longest in spans:
            if all(each.allows_length(shortest) for each in inside):
                barred = [e for e in outside if e.allows_length(shortest) and matched.issuperset(e.label_patterns)]
                spelling = _automaton(*(tuple(p for each in side for p in each.patterns) for side in (inside, barred)))
                texts = spelling.texts(partial(_is_outside, barred), most, shortest, longest)
                yield from (Text(label, text) for label in labels for text in texts)


def _is_outside(ranges: Sequence[TextRange], matched: frozenset[str]) -> bool:
    return not any(matched.issuperset(each.patterns) for each in ranges)
