"""The project's shapes applied to what was imported, with each violation at its cell."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ontoproof.base.findings import Finding
from ontoproof.checks.shapes.discovery import is_meant_as_shapes
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.rules.shape_violation import SHAPE_VIOLATION
from ontoproof.checks.shapes.validation import run_validation
from ontoproof.operations.importing.table.sheets import Sheet
from ontoproof.operations.importing.table.statements import Stated, Statements
from ontoproof.operations.importing.table.table import Table
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.source import Document, Part, Position, Role, Source
from ontoproof.workspace.large_files import numbered_together
from ontoproof.workspace.project import Project

# From this many statements on, they are held as columns, like those of a large file.
MANY = 50_000
_LINES_AT_ONCE = 20_000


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
    as_tables = len(statements) >= MANY
    own = {sheet: _source(sheet, each, prefixes, as_tables) for sheet, each in statements.by_sheet()}
    # Put first, so that a statement which the project repeats is still found at its cell.
    sources = [*own.values(), *project.sources]
    sources = numbered_together(sources) if as_tables else sources
    for sheet, source in zip(own, sources, strict=False):
        source.name = sheet.label
    whole = replace(project, sources=sources)
    inputs = Inputs.of(whole)
    if not inputs.shapes.all:
        return []
    by_label = {table.sheet.label: table for table in tables}
    labels, findings = {sheet.label for sheet in own}, []
    for finding in run_validation(inputs, timeout).findings:
        if finding.file in labels:
            table = by_label.get(finding.file)
            findings.append(_at_empty_cell(finding, table) if table and not finding.column else finding)
        elif cell := next((each for each in finding.related if each.file in labels), None):
            findings.append(replace(finding, file=cell.file, line=cell.line, column=cell.column, end_column=None))
        elif finding.rule != SHAPE_VIOLATION.name:
            findings.append(finding)
    return findings


def _source(sheet: Sheet, statements: Iterator[Stated], prefixes: Mapping[str, str], as_table: bool) -> Source:
    rows, columns = array("I"), array("I")

    def batches() -> Iterator[str]:
        while batch := list(islice(statements, _LINES_AT_ONCE)):
            rows.extend(row for _, row, _ in batch)
            columns.extend(column for _, _, column in batch)
            yield "".join(line for line, _, _ in batch)

    triples = _in_a_table(batches()) if as_table else list(Parser("".join(batches()), "nt", "urn:"))

    def position(index: int, _part: Part) -> Position:
        return rows[index], columns[index] or None, None

    return Source(Path(sheet.file), "table", Role.DATA, Document(triples, prefixes, position))


def _in_a_table(batches: Iterator[str]) -> Sequence[Triple]:
    from ontoproof.rdf.columns.file_table import FileTable

    return FileTable.from_n_quads(map(str.encode, batches)) or []


def _at_empty_cell(finding: Finding, table: Table) -> Finding:
    """A missing value has no statement to point at, but the finding's identity spells its path."""
    fields = [each for each in table.fields if each.column.link and str(each.column.link) in finding.identity]
    # Of several parts that have the property, the subject's IRI ends with the name of the one at fault.
    fields.sort(key=lambda each: not (finding.subject or "").endswith(f"/{each.column.setting.of}"))
    return replace(finding, column=fields[0].number) if fields else finding
