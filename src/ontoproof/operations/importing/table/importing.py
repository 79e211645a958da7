"""Importing tables: from files and a project to statements and findings. Nothing is printed or written here."""

import codecs
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from ontoproof.base import limits
from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Finding
from ontoproof.base.paths import display_path
from ontoproof.base.scratch import reporting_no_room
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.columns import Headings
from ontoproof.operations.importing.table.delimited import read_delimited
from ontoproof.operations.importing.table.folding import squeezed
from ontoproof.operations.importing.table.iris import Iris, default_base
from ontoproof.operations.importing.table.links import Linker
from ontoproof.operations.importing.table.literals import language_tag
from ontoproof.operations.importing.table.mapping import Mapping, MappingFile, Settings
from ontoproof.operations.importing.table.mapping_checks import check_mapping
from ontoproof.operations.importing.table.model import Dialect, Model
from ontoproof.operations.importing.table.records import Records, RowReader
from ontoproof.operations.importing.table.rules import Problem
from ontoproof.operations.importing.table.sheets import Row, Sheet, find_header
from ontoproof.operations.importing.table.table import Table
from ontoproof.operations.importing.table.violations import shape_findings
from ontoproof.operations.importing.table.vocabulary import Vocabulary
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.tag_case import TagCase
from ontoproof.workspace.project import Project

Progress = Callable[[str], None]
_ROWS_BETWEEN_REPORTS = 2000
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Options:
    mapping: MappingFile | None = None
    # These, `base` and `encoding` take precedence over the mapping.
    settings: Settings = field(default_factory=Settings)
    base: str | None = None
    encoding: str | None = None
    # By heading, the class of the records to make for unknown names.
    create: dict[str, str] = field(default_factory=dict)
    sheets: tuple[str, ...] = ()
    timeout: float | None = None
    model: Model = field(default_factory=Model)
    skip_shapes: bool = False


@dataclass(frozen=True)
class Imported:
    # The document, piece by piece. It can be read once.
    turtle: Iterator[bytes]
    triples: int
    rows: int
    findings: list[Finding]
    sheets: list[Sheet]

    @property
    def failed(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)


def import_tables(files: Sequence[Path], project: Project, options: Options, progress: Progress) -> Imported:
    """Faults in the tables become findings; faults in the options or the mapping raise OntoproofError."""
    reader = _Reader(Vocabulary(project, options.model), options, progress)
    base = project.prefixes.expand(options.base or reader.mapping.base or default_base(project))
    tags = TagCase(lambda: records.statements.typed_tags())
    prefixes = Prefixes([project.prefixes.namespaces, {"data": base, "date": f"{base}date/"}], tags)
    iris = Iris(base, prefixes)
    records = Records(reader.vocabulary, iris)
    sheets = [sheet for path in {path.resolve(): path for path in files}.values() for sheet in reader.sheets(path)]
    reader.check_sheet_names(sheets)
    foreign = {sheet: header for sheet in sheets if (header := reader.header_in_dialect(sheet))}
    if foreign and options.model.dialect:
        progress("Converting")
        for triple, sheet, row in options.model.dialect.read(foreign, project, options.base and base, options.settings):
            records.state(triple, sheet, row)
        records.rows += sum(len(sheet.rows) for sheet in foreign)
    own = [sheet for sheet in sheets if sheet.rows and sheet not in foreign]
    tables = [table for sheet in own if (table := reader.read_rows(sheet, records))]
    linker = Linker(records)
    for done, reference in enumerate(records.references):
        if not done % _ROWS_BETWEEN_REPORTS:
            progress(f"Linking records, {done:,} of {len(records.references):,}")
        linker.link(reference)
    linker.report_created()
    records.report_classless()
    if records.statements and options.skip_shapes:
        sheets[0].report(rules.READING, "no record was checked against the shapes", help="`ontoproof check` does that.")
    findings = [finding for sheet in sheets for finding in sheet.findings]
    if records.statements and not options.skip_shapes:
        progress("Checking the shapes")
        timeout = options.timeout or project.config.check.timeout
        findings += shape_findings(project, records.statements, tables, prefixes.namespaces, timeout)
    order: dict[str | None, int] = {sheet.label: number for number, sheet in enumerate(sheets)}
    findings.sort(key=lambda each: (order.get(each.file, len(order)), each.line or 0, each.column or 0))
    progress("Sorting the statements")
    return Imported(*records.statements.as_turtle(prefixes), records.rows, list(dict.fromkeys(findings)), sheets)


@contextmanager
def _rereadable(file: IO[bytes], start: bytes) -> Iterator[IO[bytes]]:
    """A pipe is copied. Its `start` has been read already."""
    if file.seekable():
        yield file
        return
    with reporting_no_room(), tempfile.TemporaryFile() as copy:
        copy.write(start)
        shutil.copyfileobj(file, copy)
        yield copy


class _Reader:
    def __init__(self, vocabulary: Vocabulary, options: Options, progress: Progress) -> None:
        self.vocabulary, self._options, self._progress = vocabulary, options, progress
        self.mapping = options.mapping.mapping() if options.mapping else Mapping()
        self._encoding = options.encoding or self.mapping.encoding
        self._templates: dict[str, Mapping] = {}
        self._dialect: Dialect | None = None
        if options.mapping:
            check_mapping(options.mapping, self.mapping, vocabulary)
        elif options.model.hallmark in vocabulary.classes.terms:
            self._templates = {name: options.model.open_mapping(name).mapping() for name in options.model.mappings}
            self._dialect = None if options.settings.type else options.model.dialect
        self._check_options()

    def _check_options(self) -> None:
        settings = self._options.settings
        try:
            for name in filter(None, (settings.type, *self._options.create.values())):
                self.vocabulary.kind(name)
            if settings.language:
                language_tag(settings.language)
            if self._encoding:
                codecs.lookup(self._encoding)
                "".encode(self._encoding)
        except Problem as problem:
            raise OntoproofError(f"{problem.message}. {problem.help}".strip()) from None
        except (LookupError, UnicodeError):
            raise OntoproofError(
                f"{self._encoding} is not a known encoding; try windows-1251 or windows-1252"
            ) from None

    def check_sheet_names(self, sheets: Sequence[Sheet]) -> None:
        found = {sheet.name.casefold() for sheet in sheets}
        if missing := [name for name in self._options.sheets if name.casefold() not in found]:
            sheets[0].report(rules.UNREADABLE_TABLE, f"no workbook has a sheet named {' or '.join(missing)}")

    def sheets(self, path: Path) -> list[Sheet]:
        name = display_path(path)
        self._progress(f"Reading {name}")
        try:
            sheets = self._sheets(path, name)
            if any(sheet.rows or sheet.findings for sheet in sheets):
                return sheets
            raise Problem("the file is empty")
        except (Problem, OSError) as error:
            problem = error if isinstance(error, Problem) else Problem(f"it cannot be read: {error.strerror}")
            unread = Sheet(name)
            unread.report(rules.UNREADABLE_TABLE, problem.message, help=problem.help)
            return [unread]

    def _sheets(self, path: Path, name: str) -> list[Sheet]:
        def on_row(number: int) -> None:
            if not number % _ROWS_BETWEEN_REPORTS:
                self._progress(f"Reading {name}, row {number:,}")

        if path.stat().st_size > limits.MAX_FILE_BYTES:
            raise Problem(f"the file is larger than the limit of {limits.MAX_FILE_BYTES // 1024**3} GiB", "Split it.")
        with path.open("rb") as file:
            start = file.read(len(_ZIP))
            if start == _COMPOUND_FILE:
                raise Problem("this is an old XLS workbook, or one with a password", "Save it as plain XLSX or CSV.")
            if start != _ZIP:
                scores = [self._headings(each).score for each in self._possible_settings(path.stem)]
                scores += [self._dialect.score] if self._dialect else []
                with _rereadable(file, start) as whole:
                    return [read_delimited(path, whole, self._encoding, lambda row: max(each(row) for each in scores))]
        from ontoproof.operations.importing.table.workbook import read_workbook

        return read_workbook(path, self._options.sheets, on_row)

    def _possible_settings(self, sheet_name: str) -> Iterator[Settings]:
        for mapping in (self.mapping, *self._templates.values()):
            yield mapping.for_sheet(sheet_name).under(self._options.settings)

    def _headings(self, settings: Settings) -> Headings:
        return Headings(self.vocabulary, settings, self._options.create, self._templates)

    def header_in_dialect(self, sheet: Sheet) -> Row | None:
        """A table is in the dialect if more of its headings are known in that than in the ontology."""
        if not self._dialect:
            return None
        score, index = find_header(leading := sheet.leading_rows, self._dialect.score)
        usual = self._headings(self._options.settings).score
        return leading[index] if score and score > usual(leading[index]) else None

    def _mapping_for(self, sheet: Sheet) -> Mapping:
        name = self._whole_template(sheet) or self._trimmed_template(sheet)
        if not name:
            return self.mapping
        check_mapping(self._options.model.open_mapping(name), self._templates[name], self.vocabulary)
        sheet.report(rules.READING, f"read as the template {name}")
        return self._templates[name]

    def _trimmed_template(self, sheet: Sheet) -> str:
        """The one that has most of the headings, among them some that would otherwise be unknown."""
        usual, merits = self._headings(self._options.settings), {}
        for name, template in self._templates.items():
            headings = self._headings(template.under(self._options.settings))
            score, index = find_header(leading := sheet.leading_rows, headings.score)
            header, offered = leading[index], set(map(squeezed, template.columns))
            share = sum(headings.name_in(cell) in offered for cell in header.cells.values())
            if score > usual.score(header) and 2 * share > len(header.cells):
                merits[name] = score, share
        return max(merits, key=merits.__getitem__, default="")

    def _whole_template(self, sheet: Sheet) -> str:
        """It is known by the name of its sheet, or by having all its columns."""
        for name, template in self._templates.items():
            headings, wanted = self._headings(template), set(map(squeezed, template.columns))

            def is_header(row: Row, headings: Headings = headings, wanted: set[str] = wanted) -> bool:
                return len(row.cells) >= len(wanted) and wanted <= set(map(headings.name_in, row.cells.values()))

            if squeezed(sheet.name) == squeezed(name) or any(map(is_header, sheet.leading_rows)):
                return name
        return ""

    def read_rows(self, sheet: Sheet, records: Records) -> Table | None:
        settings = self._mapping_for(sheet).for_sheet(sheet.name or Path(sheet.file).stem).under(self._options.settings)
        try:
            table = Table(sheet, settings, self._headings(settings))
            if not sheet.rows:
                sheet.report(rules.DOUBTFUL_READING, "there are no rows under the header")
                return None
            rows = RowReader(records, table)
        except Problem as problem:
            # A workbook often has a sheet of instructions, in one column.
            is_prose = sheet.name and not sheet.headings and all(len(row.cells) == 1 for row in sheet.rows)
            sheet.report(
                rules.DOUBTFUL_READING if is_prose else rules.UNREADABLE_TABLE, problem.message, help=problem.help
            )
            return None
        for done, row in enumerate(sheet.rows):
            if not done % _ROWS_BETWEEN_REPORTS:
                self._progress(f"Converting {sheet.label}, row {done:,} of {len(sheet.rows):,}")
            rows.read(row)
        return table
