"""A Turtle document in segments, so that placing one triple of a huge file means walking only its own segment."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ontoproof.rdf.terms import Triple
from ontoproof.syntax.readers._turtle_positions import TurtlePositions
from ontoproof.syntax.source import Part, Position

_SEGMENT_LENGTH = 16_384
# Nearly always the end of a statement. Where it is not, the segments on either side fail to match their triples.
_LIKELY_END = re.compile(rb"\.\n(?=\S|\n)")


class Mark(NamedTuple):
    """How much comes before a segment."""

    triples: int
    bytes: int
    lines: int


def end_of_segment(content: bytes, start: int) -> int:
    match = _LIKELY_END.search(content, start + _SEGMENT_LENGTH)
    return match.end() if match else len(content)


class Feed:
    """The parser reads from it. How many triples it has given by then shows those that each segment holds."""

    def __init__(
        self, content: bytes, count: Callable[[], int], start: int = 0, end: int | None = None, preamble: bytes = b""
    ) -> None:
        self.marks: list[Mark] = []
        self._content, self._count, self._unread = content, count, memoryview(preamble)
        self._place, self._end, self._lines = start, len(content) if end is None else end, 0

    def mark(self) -> Mark:
        return Mark(self._count(), self._place, self._lines)

    def read(self, size: int, /) -> bytes:
        if not self._unread and (start := self._place) < self._end:
            self.marks.append(self.mark())
            self._place = min(end_of_segment(self._content, start), self._end)
            self._lines += self._content.count(b"\n", start, self._place)
            self._unread = memoryview(self._content)[start : self._place]
        chunk, self._unread = self._unread[:size], self._unread[size:]
        return bytes(chunk)


class Segments:
    def __init__(self, content: bytes, triples: Sequence[Triple], marks: Sequence[Mark], *, quads: bool) -> None:
        self.marks, self.quads = marks, quads
        self._content, self._triples = content, triples
        self._walked: dict[tuple[int, int], TurtlePositions] = {}

    def __call__(self, index: int, part: Part) -> Position | None:
        number = bisect_right(self.marks, index, key=lambda mark: mark.triples) - 1
        for first, last in ((number, number), (max(0, number - 2), number + 2), (0, len(self.marks))):
            if position := self._walk(first, last)(index - self.marks[first].triples, part):
                return position[0] + self.marks[first].lines, position[1], position[2]
        return None

    def _walk(self, first: int, last: int) -> TurtlePositions:
        if (first, last) not in self._walked:
            start = self.marks[first]
            end = (
                self.marks[last + 1] if last + 1 < len(self.marks) else Mark(len(self._triples), len(self._content), 0)
            )
            text, triples = self._content[start.bytes : end.bytes].decode(), self._triples[start.triples : end.triples]
            self._walked[first, last] = TurtlePositions(text, triples, quads=self.quads)
        return self._walked[first, last]
