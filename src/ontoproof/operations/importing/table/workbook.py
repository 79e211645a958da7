"""XLSX workbooks, read row by row and written, with openpyxl. No other module imports it."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from ontoproof.base.findings import counted
from ontoproof.base.paths import display_path
from ontoproof.base.scratch import NoRoom
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.rules import Problem
from ontoproof.operations.importing.table.sheets import (
    DateCell,
    FaultyCell,
    Merge,
    NumberCell,
    Row,
    Sheet,
    cleaned,
    column_letters,
)

MAX_UNPACKED_BYTES = 512 * 1024**2
# A spreadsheet keeps this many digits of a number, and turns the rest into zeros.
_EXACT_DIGITS = 15
_ESCAPED_CONTROL = re.compile("_x(00[01][0-9A-Fa-f])_")
_QUOTED_IN_FORMAT = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.')


class _Parser(WorkSheetParser):
    """The public streaming interface hides merged cells, and takes a formula with no result for an empty cell."""

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        if cell["value"] is None and element.find(FORMULA_TAG) is not None:
            is_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
            cell["data_type"] = "s" if is_empty_text else "f"
        return cell


def read_workbook(path: Path, wanted: Sequence[str], on_row: Callable[[int], None]) -> list[Sheet]:
    """The sheets that are `wanted`, or all that are not hidden. Raises Problem."""
    try:
        with path.open("rb") as file, warnings.catch_warnings():
            # They are about features that openpyxl could not write back.
            warnings.simplefilter("ignore")
            with zipfile.ZipFile(file) as archive:
                _check_archive(archive)
            book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
            names = {name.casefold() for name in wanted}
            chosen = [each for each in book.worksheets if not names or each.title.casefold() in names]
            if not chosen:
                raise Problem(f"it has none of the sheets that --sheet names, only {', '.join(book.sheetnames)}")
            return [_read_sheet(display_path(path), book, each, bool(names), on_row) for each in chosen]
    except (Problem, MemoryError, NoRoom):
        raise
    except Exception as error:
        # A damaged workbook surfaces as whatever the zip or XML code happened to raise.
        raise Problem(
            f"this is not a readable XLSX workbook ({type(error).__name__}: {str(error).partition(chr(10))[0][:100]})",
            "Open it in a spreadsheet program and save it again as XLSX or CSV.",
        ) from error


def _check_archive(archive: zipfile.ZipFile) -> None:
    if "content.xml" in archive.namelist():
        raise Problem("this is an OpenDocument file", "Save it as XLSX or CSV.")
    # zipfile never unpacks a member beyond its declared size.
    size = sum(each.file_size for each in archive.infolist())
    if size > MAX_UNPACKED_BYTES:
        raise Problem(
            f"the workbook unpacks to {size // 1024**2:,} MiB, and the limit is {MAX_UNPACKED_BYTES // 1024**2} MiB",
            "Split it, or save its sheets as CSV.",
        )


def _read_sheet(file: str, book: Any, source: Any, is_named: bool, on_row: Callable[[int], None]) -> Sheet:
    sheet = Sheet(file, source.title)
    if source.sheet_state != "visible" and not is_named:
        sheet.report(rules.DOUBTFUL_READING, "the sheet is hidden, and was left out", help="--sheet reads it.")
        return sheet
    formats = [_number_format(book, style.numFmtId) for style in book._cell_styles] or [""]
    with source._get_source() as stream:
        parser = _Parser(stream, source._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        for number, cells in parser.parse():
            if filled := {each["column"]: text for each in cells if (text := _text(each, formats))}:
                sheet.rows.append(Row(number, filled))
            parser.row_dimensions.clear()
            on_row(number)
    sheet.merges = [Merge(*each.bounds) for each in parser.merged_cells.mergeCell] if parser.merged_cells else []
    _report_extras(sheet, parser)
    return sheet


def _report_extras(sheet: Sheet, parser: _Parser) -> None:
    advice = "Put what should be imported in a column of its own."
    if links := len(parser.hyperlinks.hyperlink):
        sheet.report(rules.READING, f"of {counted(links, 'hyperlink')}, only the text was read", help=advice)
    if parser.legacy_drawing:
        sheet.report(rules.READING, "comments on cells were not read", help=advice)


def _number_format(book: Any, number: int) -> str:
    is_built_in = number < BUILTIN_FORMATS_MAX_SIZE
    return str(
        BUILTIN_FORMATS.get(number, "") if is_built_in else book._number_formats[number - BUILTIN_FORMATS_MAX_SIZE]
    )


def _text(cell: dict[str, Any], formats: list[str]) -> str:
    value, kind = cell["value"], cell["data_type"]
    if kind == "f":
        return FaultyCell("the formula has no saved result; open the workbook in a spreadsheet program and save it")
    if kind == "e":
        return FaultyCell(f"the cell holds the spreadsheet's error {value}; mend it there and save again")
    if value is None:
        return ""
    if isinstance(value, str):
        return cleaned(_ESCAPED_CONTROL.sub(lambda found: chr(int(found[1], 16)), value))
    if isinstance(value, bool):
        return str(value).lower()
    number_format = formats[cell["style_id"] or 0]
    if isinstance(value, int | float):
        return _number(value, number_format)
    if isinstance(value, datetime.timedelta):
        return DateCell(f"PT{round(value.total_seconds())}S")
    return DateCell(_moment(value, number_format))


def _number(value: float, number_format: str) -> str:
    if abs(value) >= 10**_EXACT_DIGITS:
        return FaultyCell(f"the spreadsheet kept only {_EXACT_DIGITS} digits of {value:.0f}; type it again as text")
    text = format(Decimal(f"{value:.{_EXACT_DIGITS}g}"), "f")
    if text.isdigit() and (mask := _digit_mask(number_format)):
        digits = text.zfill(mask.count("0"))
        surplus = len(digits) - mask.count("0")
        return mask.replace("0", "{}").format(digits[: surplus + 1], *digits[surplus + 1 :])
    return NumberCell(text)


@lru_cache(maxsize=256)
def _digit_mask(number_format: str) -> str:
    """For a format that shows a number as a code, such as 00000 or 000-00."""
    mask = number_format.replace("\\", "").replace('"', "")
    return mask if re.fullmatch("0[0 -]*0", mask) else ""


def _moment(value: datetime.date | datetime.time, number_format: str) -> str:
    if isinstance(value, datetime.time):
        return value.isoformat()
    codes, text = _QUOTED_IN_FORMAT.sub("", number_format).lower(), value.isoformat()
    if "h" in codes or not text.endswith("T00:00:00"):
        return text
    # "May 1968" is stored as the first of May.
    return text[: 10 if "d" in codes or "y" not in codes else 7 if "m" in codes else 4]


def empty_workbook(title: str, headings: dict[str, str]) -> bytes:
    """`headings` come with the notes to show on them. Columns are text, which keeps zeros and runs no formula."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = re.sub(r"[\\/*?:\[\]]", " ", title)[:31]
    sheet.freeze_panes = "A2"
    for column, (heading, note) in enumerate(headings.items(), 1):
        cell = sheet.cell(1, column, heading)
        cell.data_type, cell.font = "s", Font(bold=True)
        dimensions = sheet.column_dimensions[column_letters(column)]
        dimensions.width, dimensions.number_format = max(16, len(heading) + 4), "@"
        if note:
            cell.comment = Comment(note, "Ontoproof", height=120, width=320)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
