"""A sheet with its header found and each column's meaning settled."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ontoproof.base.findings import counted
from ontoproof.base.scratch import Spill
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.columns import Column, Headings
from ontoproof.operations.importing.table.conventions import Conventions
from ontoproof.operations.importing.table.folding import folded, squeezed
from ontoproof.operations.importing.table.mapping import Settings
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.operations.importing.table.sheets import FaultyCell, Merge, Row, Sheet, column_letters, find_header

_TOTALS = ("total", "totals", "grand total", "итого", "всего")


@dataclass(eq=False)
class Field:
    """A column of a sheet, in one of its meanings."""

    table: "Table"
    column: Column
    heading: str
    # None for a column that only the mapping has, to give a default.
    number: int | None
    row_number: int = 0

    def cell(self, row: Row) -> str:
        """The cell, or what stands in for it."""
        if cell := row.cells.get(self.number or 0):
            return cell
        return row.cells.get(self._otherwise or 0) or self.column.setting.default or ""

    def values(self, row: Row) -> list[str]:
        """Raises Problem."""
        self.row_number = row.number
        cell, separator = self.cell(row), self._separator
        if isinstance(cell, FaultyCell):
            raise Problem(cell)
        values = [cell] if cell else []
        if separator and separator in cell and type(cell) is str:
            pieces = cell.replace("\\" + separator, "\0").split(separator)
            values = [value for piece in pieces if (value := piece.replace("\0", separator).strip())]
        if self._replacements:
            return [new for value in values if (new := self._replacements.get(folded(value), value))]
        return values

    def remark(self, problem: Problem) -> None:
        """Says something of the whole column, at the first cell that shows it."""
        if self.table.sheet.is_first(self.number, problem.rule, problem.help):
            self.table.sheet.report_problem(problem, self.row_number, self.number)

    @cached_property
    def conventions(self) -> Conventions:
        return Conventions(self.table.settings, lambda: self.table.sheet.texts_in(self.number or 0), self.remark)

    @cached_property
    def has_leading_zeros(self) -> bool:
        return any(text.isdigit() and text[0] == "0" for text in self.table.sheet.texts_in(self.number or 0))

    @cached_property
    def _separator(self) -> str:
        given = (self.column.setting.separator, self.table.settings.separator)
        return next((each for each in given if each is not None), "|")

    @cached_property
    def _replacements(self) -> dict[str, str]:
        return {folded(old): new for old, new in self.column.setting.values.items()}

    @cached_property
    def _otherwise(self) -> int | None:
        return self.table.number_of(self.column.setting.otherwise)


class Table:
    """Leaves only the rows of data in the sheet. Raises Problem."""

    def __init__(self, sheet: Sheet, settings: Settings, headings: Headings) -> None:
        self.sheet, self.settings, self._headings = sheet, settings, headings
        header, index = self._take_header()
        # For each column, the first row that fills it.
        self._first_use: dict[int, int] = {}
        rows = self._with_merges_filled(islice(sheet.rows, index + 1, None), header)
        sheet.rows = Spill(map(self._noted, self._only_data(rows, header)))
        self.fields = list(self._fields(header))
        if settings.key and self.number_of(settings.key) is None:
            raise Problem(f"the key column {shown(settings.key)} is not in the header")

    def number_of(self, heading: str | None) -> int | None:
        """The first column with this heading, in any language."""
        wanted = squeezed(heading or "")
        names = (
            (number, (squeezed(text), self._headings.name_in(text))) for number, text in self.sheet.headings.items()
        )
        return next((number for number, spellings in names if wanted in spellings), None) if heading else None

    def _take_header(self) -> tuple[Row, int]:
        sheet, leading = self.sheet, self.sheet.leading_rows
        score, index = find_header(leading, self._headings.score)
        if not score:
            first = ", ".join(map(shown, list(leading[0].cells.values())[:4]))
            shipped = ", ".join(self._headings.vocabulary.model.mappings)
            raise Problem(
                f"nothing was read, for no header was found: no row names a property; the first has {first}",
                f"Map the headings with --mapping, which takes a file or one of {shipped}."
                + " Choose sheets with --sheet." * bool(sheet.name),
            )
        header = leading[index]
        if index:
            above = f"{counted(index, 'filled row')} above it, from {shown(next(iter(leading[0].cells.values())))}"
            sheet.report(rules.READING, f"this is the header; left out: {above}", header.number)
        sheet.headings = {number: " ".join(text.split()) for number, text in header.cells.items()}
        return header, index

    def _with_merges_filled(self, rows: Iterable[Row], header: Row) -> Iterator[Row]:
        beginning: dict[int, list[Merge]] = {}
        for merge in self.sheet.merges:
            if merge.top > header.number:
                beginning.setdefault(merge.top, []).append(merge)
        values: dict[Merge, str] = {}
        for row in rows:
            values = {merge: value for merge, value in values.items() if merge.top < row.number <= merge.bottom}
            row.cells.update((merge.left, value) for merge, value in values.items())
            for merge in beginning.get(row.number, ()):
                if value := row.cells.get(merge.left):
                    values[merge] = value
                    self._report_merge(merge)
            yield row

    def _report_merge(self, merge: Merge) -> None:
        area = f"{column_letters(merge.left)}{merge.top}:{column_letters(merge.right)}{merge.bottom}"
        readings = ["for each of their rows"] * (merge.bottom > merge.top)
        readings += ["in the first of their columns only"] * (merge.right > merge.left)
        message = f"the cells {area} are merged; their value was read {', '.join(readings)}"
        self.sheet.report(rules.DOUBTFUL_READING, message, merge.top, merge.left, "Unmerge them and fill each in.")

    def _only_data(self, rows: Iterable[Row], header: Row) -> Iterator[Row]:
        empty, last = set(map(folded, self.settings.empty)), None
        for row in rows:
            if empty:
                row = Row(row.number, {at: cell for at, cell in row.cells.items() if folded(cell) not in empty})
            if row.cells == header.cells:
                self.sheet.report(rules.READING, "the header is repeated here, and was left out", row.number)
            elif row.cells:
                yield from [last] if last else ()
                last = row
        if last and (first := next(iter(last.cells.values()))).casefold().rstrip(":") in _TOTALS:
            message = f"the last row begins with {shown(first)}, and was left out as a total"
            self.sheet.report(rules.DOUBTFUL_READING, message, last.number, help="If it is a record, move it up.")
        elif last:
            yield last

    def _noted(self, row: Row) -> Row:
        self._first_use |= dict.fromkeys(row.cells.keys() - self._first_use.keys(), row.number)
        return row

    def _fields(self, header: Row) -> Iterator[Field]:
        sheet, first_use = self.sheet, self._first_use
        for number in sorted(first_use.keys() - sheet.headings.keys()):
            if column_letters(number) not in self.settings.ignore:
                advice = f"Give it one, or leave it out with --ignore {column_letters(number)}."
                sheet.report(rules.UNKNOWN_COLUMN, "the column has no heading", first_use[number], number, advice)
        for number, heading in sheet.headings.items():
            try:
                yield from (Field(self, column, heading, number) for column in self._headings.columns(heading))
            except Problem as problem:
                if number in first_use and number != self.number_of(self.settings.key):
                    sheet.report(rules.UNKNOWN_COLUMN, problem.message, header.number, number, problem.help)
        for heading, settings in self.settings.columns.items():
            if self.number_of(heading) is None and any(each.default or each.otherwise for each in settings):
                yield from (Field(self, column, heading, None) for column in self._headings.columns(heading))
