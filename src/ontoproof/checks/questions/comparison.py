"""Comparing an answer with its expected rows."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ontoproof.checks.questions.answer_csv import ExpectedRow, cell_text
from ontoproof.checks.questions.cells import cell_matches
from ontoproof.rdf.terms import Term

Row = tuple[Term | None, ...]


@dataclass(frozen=True)
class Difference:
    missing: Sequence[ExpectedRow] = ()
    extra: Sequence[Row] = ()
    # With the same rows in another order: the first expected row that is out of place, and the row found there.
    misplaced: tuple[ExpectedRow, Row] | None = None

    def __bool__(self) -> bool:
        return bool(self.missing or self.extra or self.misplaced)


def _row_matches(expected: ExpectedRow, row: Row) -> bool:
    return all(map(cell_matches, expected.cells, row))


def compare(expected: Sequence[ExpectedRow], rows: Sequence[Row], order_keys: Sequence[object] | None) -> Difference:
    """As multisets; with `order_keys`, one for each row, in order too, except among rows whose keys tie."""
    # A row of empty cells is a spreadsheet's padding, unless the answer has such rows.
    if all(any(map(cell_text, row)) for row in rows):
        expected = [row for row in expected if any(cell.strip() for cell in row.cells)]
    missing, extra = _unmatched(expected, rows)
    if missing or extra or order_keys is None:
        return Difference(missing, extra)
    start = 0
    for end in range(1, len(rows) + 1):
        if end == len(rows) or order_keys[end] != order_keys[start]:
            missing, extra = _unmatched(expected[start:end], rows[start:end])
            if missing:
                return Difference(misplaced=(missing[0], extra[0]))
            start = end
    return Difference()


def _unmatched(expected: Sequence[ExpectedRow], rows: Sequence[Row]) -> tuple[list[ExpectedRow], list[Row]]:
    by_text: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in rows:
        by_text[tuple(map(cell_text, row))].append(row)
    respelt = [row for row in expected if not (by_text.get(row.cells) and by_text[row.cells].pop() is not None)]
    extra = [row for group in by_text.values() for row in group]
    # Only rows that agree in their IRIs can match, which keeps the second pass short.
    iri_columns = [
        place
        for place, column in enumerate(zip(*extra, strict=True))
        if all(str(term).startswith("<") for term in column)
    ]
    candidates: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in extra:
        candidates[tuple(cell_text(row[place]) for place in iri_columns)].append(row)
    missing = []
    for wanted in respelt:
        group = candidates[tuple(wanted.cells[place].strip() for place in iri_columns)]
        match = next((place for place, row in enumerate(group) if _row_matches(wanted, row)), None)
        if match is None:
            missing.append(wanted)
        else:
            del group[match]
    return missing, sorted(
        (row for group in candidates.values() for row in group), key=lambda row: tuple(map(cell_text, row))
    )
