"""The rows of an AtoM file, which remember the cells that were read, and elements made from those cells."""

import pickle
import re
import sys
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

from ontoproof.archive.atom.columns import NOT_KEPT, Layout
from ontoproof.archive.dating import dating
from ontoproof.archive.importing.document import Document
from ontoproof.archive.importing.languages import language_tag
from ontoproof.archive.importing.nodes import Node
from ontoproof.base.findings import counted
from ontoproof.base.rule import Rule
from ontoproof.base.scratch import Database, Spill
from ontoproof.operations.importing.spans import read_normal
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.folding import squeezed
from ontoproof.operations.importing.table.rules import shown
from ontoproof.operations.importing.table.sheets import FaultyCell, Row, Sheet, column_letters
from ontoproof.operations.importing.wordings import read_date

_PLACEHOLDER = "NULL"
_NUMBERS = ("legacyId", "parentId")


class Cells:
    """Those of every row, on disk. A tree takes its rows in any order."""

    def __init__(self) -> None:
        self._database, self._count = Database(), 0
        self._table = self._database.new_table("(serial INTEGER PRIMARY KEY, cells)")
        self.of = lru_cache(maxsize=64)(self._of)

    def add(self, cells: dict[str, str]) -> int:
        """Gives the row's serial number."""
        self._database.insert(self._table, [(self._count, pickle.dumps(cells))])
        self._count += 1
        return self._count - 1

    def _of(self, serial: int) -> dict[str, str]:
        ((pickled,),) = self._database.run(f"SELECT cells FROM {self._table} WHERE serial = ?", serial)
        cells: dict[str, str] = pickle.loads(pickled)
        return cells


@dataclass(eq=False, slots=True)
class Entry:
    sheet: Sheet
    document: Document
    number: int
    places: dict[str, int]
    _store: Cells
    # Among all the rows of the import. Elements have it as their line, for a tree may go on in another file.
    serial: int
    culture: str = ""
    translations: tuple["Entry", ...] = ()
    # A bit for each column that has been read, by its number.
    _read: int = 0

    @property
    def cells(self) -> dict[str, str]:
        """By the column's name."""
        return self._store.of(self.serial)

    @property
    def versions(self) -> list["Entry"]:
        return [self, *self.translations]

    def __getitem__(self, column: str) -> str:
        if column not in self.places:
            return ""
        self._read |= 1 << self.places[column]
        return self.cells.get(column, "")

    def values(self, column: str) -> list[str]:
        return [value for (value,) in self.side_by_side(column)]

    def side_by_side(self, *columns: str) -> list[tuple[str, ...]]:
        """The first values of these columns, then the second ones, and so on."""
        if self.places.keys().isdisjoint(columns):
            return []
        lists = [[part.strip() for part in self[name].split("|")] if self[name] else [] for name in columns]
        filled = {name: len(values) for name, values in zip(columns, lists, strict=True) if values}
        if len(set(filled.values())) > 1:
            counts = ", ".join(f"{count} in {self.sheet.headings[self.places[name]]}" for name, count in filled.items())
            self.warn(
                min(filled, key=filled.__getitem__),
                f"the numbers of values differ ({counts}), and they were paired from the left",
                f"Put {_PLACEHOLDER} where one is missing.",
            )
        rows = (
            tuple("" if each == _PLACEHOLDER else each for each in row) for row in zip_longest(*lists, fillvalue="")
        )
        return list(filter(any, rows))

    def wordings(self, column: str) -> Iterator[tuple["Entry", str]]:
        """The text in each language that has its own."""
        for version in self.versions if column in self.places else ():
            if version[column] and (version is self or version[column] != self[column]):
                yield version, version[column]

    def element(self, tag: str, *content: Node | str, **attributes: str) -> Node:
        return Node(tag, attributes, self.serial, 0, list(content))

    def prose(self, tag: str, body: str, **attributes: str) -> Node:
        """An element with the text's language, paragraphs and lines."""
        paragraphs = []
        for paragraph in re.split(r"\n\s*\n", body):
            lines = [part for line in paragraph.split("\n") for part in (self.element("lb"), line)]
            paragraphs.append(self.element("p", *lines[1:]))
        return self.element(tag, *paragraphs, lang=self.culture, **attributes)

    def date(self, tag: str, wording: str, start: str, end: str, **attributes: str) -> Node:
        start, end = self._in_iso(start), self._in_iso(end)
        normal = f"{start or '..'}/{end or '..'}" if start or end else ""
        if wording and normal and not (start and end):
            # One end is often filled in only to sort by. The wording says whether the other is open.
            reading, known = read_date(wording, (self.culture,) if self.culture else ()), read_normal(start or end)
            normal = "" if reading and known and reading.span.overlap(known) else start or end
        return self.element(tag, wording, normal=normal, lang=self.culture, **attributes)

    def _in_iso(self, day: str) -> str:
        """A spreadsheet saves 1930-06-25 in its own way. What could be two days is left, to be reported."""
        if not day or read_normal(day):
            return day
        found = dating(day, [self.culture] if self.culture else [])
        return found.span.edtf() if found.span and found.span.start == found.span.end and not found.doubts else day

    def report(self, rule: Rule, column: str, message: str, help: str = "") -> None:
        self.sheet.report(rule, message, self.number, self.places.get(column), help)

    def warn(self, column: str, message: str, help: str = "") -> None:
        self.report(rules.DOUBTFUL_READING, column, message, help)

    def tell_of_withholding(self, column: str) -> None:
        if column in self.cells and self.sheet.is_first("for staff", column):
            message = "the column is kept for staff, and is not published"
            self.sheet.report(rules.READING, message, None, self.places[column])

    def report_unread(self) -> None:
        for version in self.versions:
            for column, cell in version.cells.items():
                is_read = version._read >> self.places[column] & 1
                if not is_read and (version is self or cell != self.cells.get(column)):
                    why = "nothing in the row goes with it" if version is self else f"row {self.number} settles it"
                    version.warn(column, f"{shown(cell)} was not carried over: {why}")


def entries_of(
    sheet: Sheet, header: Row, layout: Layout, document: Document, store: Cells, ignored: Collection[str], language: str
) -> list[Entry]:
    """The rows under the header. `ignored` has squeezed headings and letters of columns."""
    sheet.headings = {number: " ".join(text.split()) for number, text in header.cells.items()}
    if above := sum(row.number < header.number for row in sheet.leading_rows):
        message = f"this is the header; left out: {counted(above, 'filled row')} above it"
        sheet.report(rules.READING, message, header.number)
    sheet.rows = Spill(row for row in sheet.rows if row.number > header.number and row.cells != header.cells)
    if not sheet.rows:
        sheet.report(rules.DOUBTFUL_READING, "there are no rows under the header")
    places = _places(sheet, header.number, layout, ignored)
    entries = []
    for row in sheet.rows:
        cells = {}
        for column, number in places.items():
            if isinstance(cell := row.cells.get(number, ""), FaultyCell):
                sheet.report(rules.BAD_CELL, cell, row.number, number)
            elif cell and cell != _PLACEHOLDER:
                # Programs take a column of numbers with gaps for decimals.
                cells[column] = re.sub(r"^([0-9]+)\.0$", r"\1", cell) if column in _NUMBERS else str(cell)
        if not cells:
            continue
        entry = Entry(sheet, document, row.number, places, store, store.add(cells))
        entry.culture = sys.intern(language_tag(entry["culture"].partition("@")[0] or language))
        if entry["culture"] and not entry.culture:
            entry.report(rules.BAD_CELL, "culture", f"{shown(entry['culture'])} is not a language code such as en")
        entries.append(entry)
    return entries


def _places(sheet: Sheet, header: int, layout: Layout, ignored: Collection[str]) -> dict[str, int]:
    used, places = {number for row in sheet.rows for number in row.cells}, dict[str, int]()
    # Of two columns with one meaning, the one with values counts.
    for number in sorted(used | sheet.headings.keys(), key=lambda number: (number not in used, number)):
        heading = sheet.headings.get(number, "")
        name, column = heading or column_letters(number), layout.column(heading)
        if squeezed(name) in ignored:
            continue
        if column and column not in (*places, *NOT_KEPT):
            places[column] = number
        elif number in used and column in NOT_KEPT:
            sheet.report(rules.READING, "the column is AtoM's own bookkeeping, and was left out", header, number)
        elif number in used:
            message = (
                f"AtoM's {layout.name} have no column {shown(heading)}" if heading else "the column has no heading"
            )
            if column:
                message = f"column {column_letters(places[column])} has the same meaning, so this one was left out"
            advice = f'Move its values to another column, or leave it out with --ignore "{name}".'
            sheet.report(rules.UNKNOWN_COLUMN, message, header, number, advice)
    return places


def with_translations(entries: Sequence[Entry], *keys: str) -> list[Entry]:
    """A row translates an earlier one in another culture that has its value in the first of `keys` that it fills."""
    originals, latest = [], dict[tuple[Sheet, str, str], Entry]()
    for entry in entries:
        key = next(((entry.sheet, column, entry[column]) for column in keys if entry[column]), None)
        original = latest.get(key) if key else None
        if original and all(version.culture != entry.culture for version in original.versions):
            original.translations += (entry,)
            continue
        if key and original:
            entry.warn(key[1], f"row {original.number} also has {shown(key[2])}; they were read as two records")
        if key:
            latest[key] = entry
        originals.append(entry)
    return originals
