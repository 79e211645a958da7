"""Offsets in a text as lines and columns."""

import re
from bisect import bisect_right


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
