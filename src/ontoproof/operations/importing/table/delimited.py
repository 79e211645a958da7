"""CSV and TSV files, whatever their encoding and delimiter."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from ontoproof.base import csv_reading
from ontoproof.base.errors import EncodingError
from ontoproof.base.findings import counted
from ontoproof.base.paths import display_path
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
from ontoproof.syntax.decoding import decode

_DELIMITERS = ",;\t|"
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_SAMPLE = 4096
_CODE_PAGES = ("windows-1251", "windows-1252")
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
# How exporters make a spreadsheet keep leading zeros.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_ERROR_VALUE = re.compile(r"#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|Н/Д|ССЫЛКА!|ЗНАЧ!|ДЕЛ/0!|ИМЯ\?|ЧИСЛО!|#{4,})")


def read_delimited(path: Path, content: bytes, encoding: str | None, score: HeaderScore) -> Sheet:
    """The delimiter is the one under which most headings are known. Raises Problem."""
    sheet = Sheet(display_path(path))
    text = _decoded(content, encoding, sheet, score)
    lines = io.StringIO(text).readlines()
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, lines = declared[1], lines[1:]
    else:
        delimiter = _best_delimiter(lines, score, "\t" if path.suffix.lower() in (".tsv", ".tab") else ",")[1]
    widths = {}
    for row, width in _rows(lines, delimiter, sheet):
        sheet.rows.append(row)
        widths[row.number] = width
    best, header = find_header(sheet.rows, score)
    if best:
        _check_widths(sheet, header, widths, delimiter)
    return sheet


def _decoded(content: bytes, encoding: str | None, sheet: Sheet, score: HeaderScore) -> str:
    # A file that proves to be Unicode is read so, for --encoding may be meant for another file of the run.
    with suppress(EncodingError):
        if not _is_binary(text := decode(content)):
            return text
    if _is_damaged_utf8(content):
        return decode(content.decode("utf-8", "replace").encode())
    if encoding:
        try:
            return decode(content.decode(encoding).encode())
        except (UnicodeError, EncodingError):
            raise Problem(f"the file's encoding is not {encoding}", "Name the right one with --encoding.") from None
    if b"\0" in content:
        raise Problem(
            "this is not text in a known encoding",
            "Save it as CSV in UTF-8 or as XLSX. For UTF-16 with no byte-order mark, add --encoding utf-16-le.",
        )
    readings = {name: decode(content.decode(name, "replace").encode()) for name in _CODE_PAGES}
    scores = {name: _best_delimiter(io.StringIO(text).readlines(), score, ",")[0] for name, text in readings.items()}
    if len(set(scores.values())) > 1:
        chosen = max(scores, key=scores.__getitem__)
        sheet.report(rules.READING, f"read as {chosen}, in which the headings are known", help="--encoding sets it.")
        return readings[chosen]
    raise _unknown_encoding(content)


def _is_binary(text: str) -> bool:
    start = text[:_SAMPLE]
    return 10 * len(_CONTROL.findall(start)) > len(start)


def _is_damaged_utf8(content: bytes) -> bool:
    """In a code page, letters hardly ever happen to form UTF-8. So a few bad bytes spoil only their own cells."""
    text = content.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - bad > 2 * bad > 0 and not _is_binary(text)


def _unknown_encoding(content: bytes) -> Problem:
    escaped = content.decode("utf-8", "surrogateescape")
    found = re.search('[A-Za-z]{0,20}[\udc80-\udcff][^,;\t\r\n"]{0,30}', escaped)
    sample = found[0].encode("utf-8", "surrogateescape") if found else content[:30]
    line = escaped.count("\n", 0, found.start() if found else 0) + 1
    readings = " and ".join(f"{shown(sample.decode(name, 'replace'))} in {name}" for name in _CODE_PAGES)
    return Problem(
        f"the file is not UTF-8, and does not say what its encoding is: line {line} reads {readings}",
        "Name the right one, as in --encoding windows-1251, or save the file as CSV in UTF-8.",
    )


def _best_delimiter(lines: list[str], score: HeaderScore, usual: str) -> tuple[int, str]:
    def merit(delimiter: str) -> tuple[int, int, bool]:
        rows = [row for row, _ in islice(_rows(lines, delimiter, Sheet("")), HEADER_SEARCH)]
        best, header = find_header(rows, score)
        return best, len(rows[header].cells) if rows else 0, delimiter == usual

    (best, _, _), delimiter = max((merit(delimiter), delimiter) for delimiter in _DELIMITERS)
    return best, delimiter


def _rows(lines: list[str], delimiter: str, sheet: Sheet) -> Iterator[tuple[Row, int]]:
    """Each filled row with its width. After broken quotes, reading goes on from the next line."""
    start = number = 0
    while start < len(lines):
        offset = start
        rest = map(lines.__getitem__, range(offset, len(lines)))
        reader = csv_reading.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            for fields in reader:
                start, number = offset + reader.line_num, number + 1
                if cells := _cells(fields):
                    yield Row(number, cells), len(fields)
        except csv_reading.Error:
            line, start, number = lines[start], start + 1, number + 1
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


def _check_widths(sheet: Sheet, header: int, widths: dict[int, int], delimiter: str) -> None:
    """In a row that is too wide, any value may have moved to a wrong column."""
    width, named = widths[sheet.rows[header].number], max(sheet.rows[header].cells)
    kept = sheet.rows[: header + 1]
    for row in sheet.rows[header + 1 :]:
        counts = f"the row has {counted(widths[row.number], 'cell')} and the header has {width}"
        if max(row.cells, default=0) > width:
            sheet.report(rules.BAD_ROW, counts, row.number, help=f"Put quotes around a cell that holds {delimiter!r}.")
            continue
        if widths[row.number] < named and sheet.is_first("short"):
            advice = "Check that no cell is missing from this and any later short row."
            sheet.report(rules.DOUBTFUL_READING, f"{counts}; the last were taken as empty", row.number, help=advice)
        if row.cells:
            kept.append(row)
    sheet.rows = kept
