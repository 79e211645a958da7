"""A grid of cells as any reader delivers it, with what was found wrong in it."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from ontoproof.base.findings import Finding, Location
from ontoproof.base.rule import Rule
from ontoproof.base.scratch import Spill
from ontoproof.operations.importing.table.rules import Problem

# How many filled rows may stand above the header.
HEADER_SEARCH = 50

_EDGES = re.compile(
    r"^[\s\u200b\u200e\u200f\u2060\ufeff]+|(?<![\s\u200b\u200e\u200f\u2060\ufeff])[\s\u200b\u200e\u200f\u2060\ufeff]+$"
)


class NumberCell(str):
    """A workbook's number, spelt with a decimal point."""


class DateCell(str):
    """A workbook's date or time, spelt as in ISO 8601, to the precision that the sheet shows."""


class FaultyCell(str):
    """A cell that holds no usable value. The text says why, and how to mend it."""


class Row(NamedTuple):
    # As a spreadsheet program numbers it, from 1.
    number: int
    # The filled cells, by column from 1.
    cells: dict[int, str]


class Merge(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int


# How many of a row's cells are known headings.
HeaderScore = Callable[[Row], int]


@dataclass(eq=False)
class Sheet:
    file: str
    # Empty for a text file.
    name: str = ""
    rows: Spill[Row] = field(default_factory=Spill)
    merges: Sequence[Merge] = ()
    headings: dict[int, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    _said: set[object] = field(default_factory=set)

    @property
    def label(self) -> str:
        """What findings have as their file."""
        return f"{self.file}[{self.name}]" if self.name else self.file

    @property
    def leading_rows(self) -> list[Row]:
        """Those of which one may be the header."""
        return list(islice(self.rows, HEADER_SEARCH))

    def report(
        self, rule: Rule, message: str, row: int | None = None, column: int | None = None, help: str = ""
    ) -> None:
        self.findings.append(rule.finding(message, Location(self.label, row, column), help=help))

    def report_problem(self, problem: Problem, row: int | None = None, column: int | None = None) -> None:
        self.report(problem.rule, problem.message, row, column, problem.help)

    def is_first(self, *topic: object) -> bool:
        """For what holds of a whole column, and is said only at its first cell."""
        is_new = topic not in self._said
        self._said.add(topic)
        return is_new

    def texts_in(self, column: int) -> Iterator[str]:
        """What was typed as text in a column."""
        return (cell for row in self.rows if type(cell := row.cells.get(column)) is str)


def find_header(rows: Sequence[Row], score: HeaderScore) -> tuple[int, int]:
    """The best score among the leading rows, and the index of the first row that has it."""
    scores = [score(row) for row in rows[:HEADER_SEARCH]] or [0]
    return max(scores), scores.index(max(scores))


def cleaned(text: str) -> str:
    """Without what a spreadsheet does not show: space at the ends, and two ways to spell one letter or line end."""
    if "\r" in text:
        text = re.sub("\r\n?", "\n", text)
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", _EDGES.sub("", text))


def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, last = divmod(column - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters
