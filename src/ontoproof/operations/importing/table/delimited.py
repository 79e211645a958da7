"""CSV and TSV files, whatever their encoding and delimiter."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import IO

from ontoproof.base import csv_reading
from ontoproof.base.findings import counted
from ontoproof.base.paths import display_path
from ontoproof.base.scratch import Spill
from ontoproof.checks.questions.answer_csv import guarded
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.operations.importing.table.sheets import (
    HEADER_SEARCH,
    FaultyCell,
    HeaderScore,
    Row,
    Sheet,
    cleaned,
    find_header,
)
from ontoproof.syntax.decoding import encoding_of
from ontoproof.syntax.text_lines import Lines, chunks

_DELIMITERS = ",;\t|"
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_SAMPLE = 4096
_UNDECODED = re.compile('[A-Za-z]{0,20}[\udc80-\udcff][^,;\t\r\n"]{0,30}')
_CODE_PAGES = ("windows-1251", "windows-1252")
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
# How exporters make a spreadsheet keep leading zeros.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_ERROR_VALUE = re.compile(r"#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|Н/Д|ССЫЛКА!|ЗНАЧ!|ДЕЛ/0!|ИМЯ\?|ЧИСЛО!|#{4,})")


def read_delimited(path: Path, file: IO[bytes], encoding: str | None, score: HeaderScore) -> Sheet:
    """The delimiter is the one under which most headings are known. Raises Problem."""
    sheet = Sheet(display_path(path))
    lines = _decoded(file, encoding, sheet, score)
    if declared := _DECLARED_DELIMITER.match(next(iter(lines), "")):
        delimiter = declared[1]
    else:
        delimiter = _best_delimiter(lines, score, "\t" if path.suffix.lower() in (".tsv", ".tab") else ",")[1]
    rows = _rows(islice(lines, bool(declared), None), delimiter, sheet)
    leading = list(islice(rows, HEADER_SEARCH))
    best, index = find_header([row for row, _ in leading], score)
    if best:
        below = _within_width(chain(leading[index + 1 :], rows), *leading[index], delimiter, sheet)
        sheet.rows = Spill(chain((row for row, _ in leading[: index + 1]), below))
    else:
        sheet.rows = Spill(row for row, _ in chain(leading, rows))
    return sheet


def _decoded(file: IO[bytes], encoding: str | None, sheet: Sheet, score: HeaderScore) -> Lines:
    # A file that proves to be Unicode is read so, for --encoding may be meant for another file of the run.
    if (lines := Lines(file, encoding_of(next(chunks(file), b"")))).is_valid and not _is_binary(lines):
        return lines
    if _is_damaged_utf8(lines := Lines(file, "utf-8", "replace")):
        return lines
    if encoding:
        if (lines := Lines(file, encoding)).is_valid:
            return lines
        raise Problem(f"the file's encoding is not {encoding}", "Name the right one with --encoding.")
    if any(b"\0" in chunk for chunk in chunks(file)):
        raise Problem(
            "this is not text in a known encoding",
            "Save it as CSV in UTF-8 or as XLSX. For UTF-16 with no byte-order mark, add --encoding utf-16-le.",
        )
    readings = {name: Lines(file, name, "replace") for name in _CODE_PAGES}
    scores = {name: _best_delimiter(lines, score, ",")[0] for name, lines in readings.items()}
    if len(set(scores.values())) > 1:
        chosen = max(scores, key=scores.__getitem__)
        sheet.report(rules.READING, f"read as {chosen}, in which the headings are known", help="--encoding sets it.")
        return readings[chosen]
    raise _unknown_encoding(file)


def _is_binary(lines: Lines) -> bool:
    start = "".join(islice(chain.from_iterable(lines), _SAMPLE))
    return 10 * len(_CONTROL.findall(start)) > len(start)


def _is_damaged_utf8(lines: Lines) -> bool:
    """In a code page, letters hardly ever happen to form UTF-8. So a few bad bytes spoil only their own cells."""
    bad = beyond_ascii = 0
    for text in lines.pieces():
        bad += text.count("\ufffd")
        beyond_ascii += len(text) - len(text.encode("ascii", "ignore"))
    return beyond_ascii - bad > 2 * bad > 0 and not _is_binary(lines)


def _unknown_encoding(file: IO[bytes]) -> Problem:
    line, sample = 1, next(chunks(file))[:30]
    file.seek(0)
    for number, content in enumerate(file, 1):
        if found := _UNDECODED.search(content.decode("utf-8", "surrogateescape")):
            line, sample = number, found[0].encode("utf-8", "surrogateescape")
            break
    readings = " and ".join(f"{shown(sample.decode(name, 'replace'))} in {name}" for name in _CODE_PAGES)
    return Problem(
        f"the file is not UTF-8, and does not say what its encoding is: line {line} reads {readings}",
        "Name the right one, as in --encoding windows-1251, or save the file as CSV in UTF-8.",
    )


def _best_delimiter(lines: Lines, score: HeaderScore, usual: str) -> tuple[int, str]:
    def merit(delimiter: str) -> tuple[int, int, bool]:
        rows = [row for row, _ in islice(_rows(lines, delimiter, Sheet("")), HEADER_SEARCH)]
        best, header = find_header(rows, score)
        return best, len(rows[header].cells) if rows else 0, delimiter == usual

    (best, _, _), delimiter = max((merit(delimiter), delimiter) for delimiter in _DELIMITERS)
    return best, delimiter


def _rows(lines: Iterable[str], delimiter: str, sheet: Sheet) -> Iterator[tuple[Row, int]]:
    """Each filled row with its width. After broken quotes, reading goes on from the next line."""
    number, unread, again, taken = 0, iter(lines), list[str](), list[str]()

    def taking() -> Iterator[str]:
        while line := again.pop() if again else next(unread, ""):
            taken.append(line)
            yield line

    while True:
        try:
            for fields in csv_reading.reader(taking(), delimiter=delimiter, skipinitialspace=True, strict=True):
                number += 1
                taken.clear()
                if cells := _cells(fields):
                    yield Row(number, cells), len(fields)
            return
        except csv_reading.Error:
            line, number = taken[0], number + 1
            again += reversed(taken[1:])
            taken.clear()
            if (mended := _loosely_quoted(line, delimiter)) is not None:
                yield Row(number, _cells(mended)), len(mended)
            else:
                sheet.report(
                    rules.BAD_ROW,
                    f"a quotation mark is not closed, or text follows the closing one: {shown(line.strip())}",
                    number,
                    help='Put the whole cell in quotes and double those inside it: "a ""b"" c".',
                )


def _loosely_quoted(line: str, delimiter: str) -> list[str] | None:
    """A line whose only fault is a space after a closing quote or, in TSV, quotes that are part of the text."""
    with suppress(csv_reading.Error):
        tight = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', line)
        return list(next(csv_reading.reader([tight], delimiter=delimiter, skipinitialspace=True, strict=True)))
    fields = line.split(delimiter)
    return fields if delimiter == "\t" and not any(field.count('"') % 2 for field in fields) else None


def _cells(fields: list[str]) -> dict[int, str]:
    return {column: cell for column, field in enumerate(fields, 1) if field and (cell := _cell(cleaned(field)))}


def _cell(text: str) -> str:
    if "\ufffd" in text:
        return FaultyCell(f"{shown(text)} has lost a character to a wrong encoding; type it again")
    if control := _CONTROL.search(text):
        return FaultyCell(f"{shown(text)} holds the control character U+{ord(control[0]):04X}; type it again")
    if not text.startswith(("'", "=", "#")):
        return text
    if _ERROR_VALUE.fullmatch(text):
        return FaultyCell(f"the cell holds the spreadsheet's error {text}; mend it there and save again")
    if formula := _TEXT_FORMULA.fullmatch(text):
        return formula[1]
    return text[1:] if guarded(text[1:]) == text else text


def _within_width(
    rows: Iterable[tuple[Row, int]], header: Row, width: int, delimiter: str, sheet: Sheet
) -> Iterator[Row]:
    """In a row that is too wide, any value may have moved to a wrong column."""
    named = max(header.cells)

    def counts(cells: int) -> str:
        return f"the row has {counted(cells, 'cell')} and the header has {width}"

    for row, cells in rows:
        if max(row.cells, default=0) > width:
            advice = f"Put quotes around a cell that holds {delimiter!r}."
            sheet.report(rules.BAD_ROW, counts(cells), row.number, help=advice)
            continue
        if cells < named and sheet.is_first("short"):
            advice = "Check that no cell is missing from this and any later short row."
            sheet.report(
                rules.DOUBTFUL_READING, f"{counts(cells)}; the last were taken as empty", row.number, help=advice
            )
        if row.cells:
            yield row
