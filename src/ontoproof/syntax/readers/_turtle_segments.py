"""A Turtle document in segments, so that placing one triple of a huge file means walking only its own segment."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from ontoproof.rdf.terms import Triple
from ontoproof.syntax.readers._turtle_positions import TurtlePositions
from ontoproof.syntax.source import Part, Position

_SEGMENT_LENGTH = 16_384
# Nearly always the end of a statement. Where it is not, the segments on either side fail to match their triples.
_LIKELY_END = re.compile(r"\.\n(?=\S|\n)")


def _cut(text: str) -> Iterator[bytes]:
    start = 0
    while start < len(text):
        match = _LIKELY_END.search(text, start + _SEGMENT_LENGTH)
        end = match.end() if match else len(text)
        yield text[start:end].encode()
        start = end


class Segments:
    """The parser reads from it while `triples` fills, which shows the triples that each segment holds."""

    def __init__(self, text: str, triples: Sequence[Triple], *, quads: bool = False) -> None:
        self._uncut, self._triples, self._quads = _cut(text), triples, quads
        self._segments: list[bytes] = []
        self._first_triples: list[int] = []
        self._unread = memoryview(b"")
        self._walked: dict[tuple[int, int], tuple[TurtlePositions, int]] = {}

    def read(self, size: int, /) -> bytes:
        if not self._unread and (segment := next(self._uncut, None)):
            self._segments.append(segment)
            self._first_triples.append(len(self._triples))
            self._unread = memoryview(segment)
        chunk, self._unread = self._unread[:size], self._unread[size:]
        return bytes(chunk)

    def __call__(self, index: int, part: Part) -> Position | None:
        number = bisect_right(self._first_triples, index) - 1
        for first, last in ((number, number), (max(0, number - 2), number + 2), (0, len(self._segments))):
            positions, lines_before = self._walk(first, last)
            if position := positions(index - self._first_triples[first], part):
                return position[0] + lines_before, position[1], position[2]
        return None

    def _walk(self, first: int, last: int) -> tuple[TurtlePositions, int]:
        if (first, last) not in self._walked:
            end = self._first_triples[last + 1] if last + 1 < len(self._segments) else None
            text, triples = (
                b"".join(self._segments[first : last + 1]).decode(),
                self._triples[self._first_triples[first] : end],
            )
            self._walked[first, last] = TurtlePositions(text, triples, quads=self._quads), self._lines_before[first]
        return self._walked[first, last]

    @cached_property
    def _lines_before(self) -> list[int]:
        return [0, *accumulate(segment.count(b"\n") for segment in self._segments)]
