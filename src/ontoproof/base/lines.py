"""Offsets in a text as lines and columns."""

import re
from bisect import bisect_left, bisect_right
from contextlib import suppress


class Lines:
    def __init__(self, text: str) -> None:
        self._starts = [0, *(match.end() for match in re.finditer("\n", text)), len(text) + 1]

    def position(self, start: int, end: int) -> tuple[int, int, int]:
        """The line and column of `start`, and the column of `end` or of the end of that line."""
        line = bisect_right(self._starts, start)
        line_start = self._starts[line - 1]
        return line, start - line_start + 1, min(end, self._starts[line] - 1) - line_start + 1

    def place(self, offset: int) -> tuple[int, int]:
        return self.position(offset, offset)[:2]

    def offset(self, line: int, column: int) -> int:
        return self._starts[min(line, len(self._starts)) - 1] + column - 1


def line_and_column(text: str, offset: int) -> tuple[int, int]:
    """For a single offset, without indexing the text."""
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


class EncodedLines:
    """The lines of a text in UTF-8 that may be too long to decode and split for the sake of a few."""

    _BLOCK = 1 << 16

    def __init__(self, content: bytes) -> None:
        self._content, self._before = content, [0]

    def line(self, number: int) -> str:
        """Empty if there is no such line, or if it is not UTF-8."""
        content, before, block = self._content, self._before, self._BLOCK
        while before[-1] < number and (start := (len(before) - 1) * block) < len(content):
            before.append(before[-1] + content.count(b"\n", start, start + block))
        if number > before[-1] + 1:
            return ""
        first = max(bisect_left(before, number - 1) - 1, 0)
        start = first * block
        for _ in range(number - 1 - before[first]):
            start = content.index(b"\n", start) + 1
        with suppress(UnicodeError):
            return content[start : end if (end := content.find(b"\n", start)) >= 0 else None].decode()
        return ""
