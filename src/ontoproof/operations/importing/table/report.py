"""The findings of an import, placed as a spreadsheet's user would look for them."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping

from ontoproof.base.findings import SEVERITIES, Finding, Location, counted
from ontoproof.operations.importing.table.importing import Imported
from ontoproof.operations.importing.table.sheets import Sheet, column_letters

# How many findings of one rule are shown for one column, unless all are asked for.
_SHOWN = 5


def as_lines(imported: Imported, *, show_all: bool = False) -> Iterator[str]:
    sheets: dict[str | None, Sheet] = {sheet.label: sheet for sheet in imported.sheets}
    seen = Counter[tuple[Location, str]]()
    # Errors come last, where a terminal leaves the reader.
    for finding in sorted(imported.findings, key=lambda each: -SEVERITIES.index(each.severity)):
        label = f"{finding.severity}[{finding.rule}]"
        group = Location(finding.file, None, finding.column), label
        seen[group] += 1
        if show_all or seen[group] <= _SHOWN:
            yield f"{_place(finding.location, sheets)}: {label}: {finding.message}"
            yield from (f"    {_place(each.location, sheets)}: {each.message}" for each in finding.related)
            yield from [f"  help: {finding.help.strip()}"] if finding.help else ()
    for (location, label), number in seen.items():
        if number > _SHOWN and not show_all:
            yield f"{_place(location, sheets)}: {number - _SHOWN:,} more of {label}; --all shows them"


def totals(imported: Imported) -> str:
    counts = Counter(finding.severity for finding in imported.findings)
    return ", ".join(counted(counts[severity], severity) for severity in SEVERITIES[:2] if counts[severity])


def _place(location: Location, sheets: Mapping[str | None, Sheet]) -> str:
    if not (sheet := sheets.get(location.file)):
        return str(location)
    parts = [sheet.file, sheet.name and f"sheet {sheet.name}", f"row {location.line}" if location.line else ""]
    if column := location.column:
        heading = f" ({sheet.headings[column]})" if column in sheet.headings else ""
        parts.append(f"column {column_letters(column)}{heading}")
    return ", ".join(filter(None, parts))


def as_json(imported: Imported) -> str:
    sheets: dict[str | None, Sheet] = {sheet.label: sheet for sheet in imported.sheets}

    def described(finding: Finding) -> dict[str, object]:
        sheet = sheets.get(finding.file)
        column = finding.column if sheet else None
        return {
            "rule": finding.rule,
            "severity": finding.severity,
            "message": finding.message,
            "file": sheet.file if sheet else finding.file,
            "sheet": sheet.name if sheet and sheet.name else None,
            "row": finding.line,
            "column": column_letters(column) if column else None,
            "heading": sheet.headings.get(column or 0) if sheet else None,
            "help": finding.help.strip(),
        }

    report = {
        "version": 1,
        "status": "failed" if imported.failed or not imported.triples else "passed",
        "rows": imported.rows,
        "triples": imported.triples,
        "findings": list(map(described, imported.findings)),
    }
    return json.dumps(report, ensure_ascii=False, indent=1) + "\n"
