"""Patterns as automata: whether a text matches one, and which texts match some and not others."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count, islice, pairwise

from ontoproof.checks.reasoning.intervals import Intervals, holds
from ontoproof.checks.reasoning.patterns import CHARACTERS, Characters, Choice, Piece, Repeat, read_pattern

_MOST_STATES = 100_000

# What is still to be matched. A repeat that is under way comes with the number of turns that it has had.
Rest = tuple[Piece | tuple[Repeat, int], ...]
# Each is empty or begins with characters.
State = frozenset[Rest]
# The last character of a text and all before it, so that texts share their beginnings.
Trail = tuple["Trail", int] | None


class TooLarge(Exception):
    """Too many states or lengths to go through."""


def _unfolded(rests: Iterable[Rest]) -> State:
    waiting, seen = list(rests), set[Rest]()
    while waiting:
        if (rest := waiting.pop()) in seen:
            continue
        seen.add(rest)
        first, after = rest[0] if rest else None, rest[1:]
        if isinstance(first, Choice):
            waiting += (branch + after for branch in first.branches)
        elif isinstance(first, (Repeat, tuple)):
            repeat, turns = first if isinstance(first, tuple) else (first, 0)
            if turns >= repeat.least:
                waiting.append(after)
            if turns != repeat.most:
                turns = min(turns + 1, repeat.least) if repeat.most is None else turns + 1
                waiting.append((repeat.body, (repeat, turns), *after))
    return frozenset(rest for rest in seen if not rest or isinstance(rest[0], Characters))


@lru_cache(maxsize=1024)
def _start(pattern: str) -> State:
    return _unfolded([(read_pattern(pattern),)])


@lru_cache(maxsize=1 << 16)
def _step(state: State, code: int) -> State:
    return _unfolded(
        rest[1:] for rest in state if rest and isinstance(rest[0], Characters) and holds(rest[0].members, code)
    )


def matches(pattern: str, text: str) -> bool:
    state = _start(pattern)
    for character in text:
        state = _step(state, ord(character))
    return () in state


@lru_cache(maxsize=1024)
def _alike(classes: frozenset[Characters]) -> list[Intervals]:
    """All characters, in groups that none of these classes tells apart."""
    sets = [CHARACTERS, *(each.members for each in classes)]
    groups = defaultdict[tuple[bool, ...], Intervals](list)
    edges = {edge for each in sets for first, last in each for edge in (first, last + 1)}
    for low, end in pairwise(sorted(edges)):
        groups[tuple(holds(each, low) for each in sets)].append((low, end - 1))
    return [group for signature, group in groups.items() if signature[0]]


class Automaton:
    """Runs several patterns at once, over the texts that match all the required ones. Raises TooLarge."""

    def __init__(self, required: Sequence[str], others: Sequence[str]) -> None:
        patterns = [*required, *others]
        states = [tuple(map(_start, patterns))]
        numbers = {states[0]: 0}
        self._moves: list[list[tuple[Intervals, int]]] = []
        # For each state in which a text may end, the other patterns that it matches.
        self.endings: dict[int, frozenset[str]] = {}
        for number, state in enumerate(states):
            if number > _MOST_STATES:
                raise TooLarge
            matched = frozenset(pattern for pattern, each in zip(patterns, state, strict=True) if () in each)
            if matched.issuperset(required):
                self.endings[number] = matched
            self._moves.append([])
            firsts = (rest[0] for each in state for rest in each if rest)
            for group in _alike(frozenset(first for first in firsts if isinstance(first, Characters))):
                following = tuple(_step(each, group[0][0]) for each in state)
                if all(following[: len(required)]):
                    if following not in numbers:
                        numbers[following] = len(states)
                        states.append(following)
                    self._moves[-1].append((group, numbers[following]))

    def texts(
        self, is_wanted: Callable[[frozenset[str]], bool], most: int, shortest: int = 0, longest: int | None = None
    ) -> list[str]:
        """All the wanted texts with these lengths. If there are `most` or more, that many, of any length."""
        ends = {state for state, matched in self.endings.items() if is_wanted(matched)}
        useful = self._leading_to(ends)
        # A text with more characters than there are states has a loop, which yields enough texts in any wide span.
        if shortest > len(useful) and (longest is None or longest - shortest > len(useful) * (most + 1)):
            shortest, longest = len(useful), None
        found: list[Trail] = []
        layer: dict[int, list[Trail]] = {0: [None]} if 0 in useful else {}
        for length in count():
            if length >= shortest:
                found += (trail for state in ends.intersection(layer) for trail in layer[state])
            if not layer or len(found) >= most or length == longest:
                break
            if length > len(useful) and max(length, shortest) > 2 * _MOST_STATES:
                raise TooLarge
            layer = self._advanced(layer, useful, most)
        return list(map(_spelled, found[:most]))

    def _leading_to(self, ends: set[int]) -> set[int]:
        sources = defaultdict[int, list[int]](list)
        for source, moves in enumerate(self._moves):
            for _, target in moves:
                sources[target].append(source)
        found, waiting = set(ends), list(ends)
        while waiting:
            new = set(sources[waiting.pop()]) - found
            found |= new
            waiting += new
        return found

    def _advanced(self, layer: dict[int, list[Trail]], useful: set[int], most: int) -> dict[int, list[Trail]]:
        following = defaultdict[int, list[Trail]](list)
        for state, trails in layer.items():
            for group, target in self._moves[state]:
                if target in useful:
                    following[target] += islice(_extended(trails, group), most - len(following[target]))
        return following


def _extended(trails: list[Trail], group: Intervals) -> Iterator[Trail]:
    return ((trail, code) for trail in trails for low, high in group for code in range(low, high + 1))


def _spelled(trail: Trail) -> str:
    codes = []
    while trail:
        trail, code = trail
        codes.append(code)
    return "".join(map(chr, reversed(codes)))
