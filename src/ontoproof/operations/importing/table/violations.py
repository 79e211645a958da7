"""The project's shapes applied to what was imported, with each violation at its cell."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ontoproof.base.findings import Finding
from ontoproof.checks.shapes.inputs import Inputs, is_meant_as_shapes
from ontoproof.checks.shapes.rules.shape_violation import SHAPE_VIOLATION
from ontoproof.checks.shapes.validation import run_validation
from ontoproof.operations.importing.table.sheets import Sheet
from ontoproof.operations.importing.table.statements import Stated, Statements
from ontoproof.operations.importing.table.table import Table
from ontoproof.rdf.graph import Graph
from ontoproof.syntax.source import Document, Part, Position, Role, Source
from ontoproof.workspace.project import Project


def shape_findings(
    project: Project,
    statements: Statements,
    tables: Sequence[Table],
    prefixes: Mapping[str, str],
    timeout: float,
) -> list[Finding]:
    """Violations that the tables have no part in are left to `check`. A shape that could not be run is reported."""
    graphs = (Graph((link, link, link) for link in statements.links), *(each.graph for each in project.sources))
    if not any(map(is_meant_as_shapes, graphs)):
        return []
    sources = [_source(sheet, each, prefixes) for sheet, each in statements.by_sheet()]
    # Put first, so that a statement which the project repeats is still found at its cell.
    whole = replace(project, sources=[*sources, *project.sources])
    inputs = Inputs.of(whole)
    if not inputs.shapes.all:
        return []
    by_label = {table.sheet.label: table for table in tables}
    labels, findings = {source.name for source in sources}, []
    for finding in run_validation(inputs, timeout).findings:
        if finding.file in labels:
            table = by_label.get(finding.file)
            findings.append(_at_empty_cell(finding, table) if table and not finding.column else finding)
        elif cell := next((each for each in finding.related if each.file in labels), None):
            findings.append(replace(finding, file=cell.file, line=cell.line, column=cell.column, end_column=None))
        elif finding.rule != SHAPE_VIOLATION.name:
            findings.append(finding)
    return findings


def _source(sheet: Sheet, statements: Iterable[Stated], prefixes: Mapping[str, str]) -> Source:
    triples, rows, columns = [], array("L"), array("I")
    for triple, row, column in statements:
        triples.append(triple)
        rows.append(row)
        columns.append(column)

    def position(index: int, _part: Part) -> Position:
        return rows[index], columns[index] or None, None

    source = Source(Path(sheet.file), "table", Role.DATA, Document(triples, prefixes, position))
    source.name = sheet.label
    return source


def _at_empty_cell(finding: Finding, table: Table) -> Finding:
    """A missing value has no statement to point at, but the finding's identity spells its path."""
    fields = [each for each in table.fields if each.column.link and str(each.column.link) in finding.identity]
    # Of several parts that have the property, the subject's IRI ends with the name of the one at fault.
    fields.sort(key=lambda each: not (finding.subject or "").endswith(f"/{each.column.setting.of}"))
    return replace(finding, column=fields[0].number) if fields else finding
