"""AtoM's files among the tables of an import: from their rows to statements and findings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count, islice
from pathlib import Path

from ontoproof.archive.atom import columns
from ontoproof.archive.atom.authorities import convert_authorities, convert_relation
from ontoproof.archive.atom.descriptions import convert_descriptions
from ontoproof.archive.atom.rows import Cells, Entry, entries_of, with_translations
from ontoproof.archive.importing.conversion import settle
from ontoproof.archive.importing.document import Document
from ontoproof.archive.importing.earlier import recall_earlier
from ontoproof.archive.importing.outcome import REMARKS, FileOutcome
from ontoproof.archive.importing.spool import open_spool
from ontoproof.archive.upgrading import is_outdated
from ontoproof.base import scratch
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.folding import squeezed
from ontoproof.operations.importing.table.mapping import Settings
from ontoproof.operations.importing.table.sheets import Row, Sheet
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.reading import read_document
from ontoproof.syntax.source import Role
from ontoproof.workspace.project import Project

# The columns that a remark may be about, by the first word of its name.
_ABOUT = {
    "access": ("accessConditions",),
    "code": ("identifier",),
    "date": ("eventDates", "datesOfExistence", "date", "eventStartDates", "startDate"),
    "id": ("identifier", "descriptionIdentifier"),
    "language": ("language",),
}
# Where a remark's own words would speak of XML.
_REWORDED = {
    "access-unread": 'may close the unit but has no status, so its files are published; begin it with "Closed"',
    "date-unread": "is kept as wording only, with no bounds",
    "date-contradiction": "disagrees with its start and end dates, which give the bounds",
    "date-unconverted": "has start and end dates that are not Gregorian; the wording was used",
}


@dataclass
class _Findings(FileOutcome):
    """Turns each remark into a finding at its cell."""

    # By their serial numbers.
    entries: list[Entry] = field(default_factory=list)

    def remark(self, name: str, line: int, example: str) -> None:
        # Drafts and the columns for staff are told of in AtoM's terms.
        if name != "internal":
            entry = self.entries[line]
            column = next(filter(entry.cells.get, _ABOUT.get(name.partition("-")[0], ())), "")
            rule = rules.READING if name == "code-repeated" else rules.DOUBTFUL_READING
            entry.report(rule, column, f"{example} {_REWORDED.get(name, REMARKS[name])}")


@dataclass(frozen=True)
class Atom:
    default_base: str

    def score(self, row: Row) -> int:
        layout = columns.layout_of(row.cells.values())
        return sum(bool(layout.column(heading)) for heading in row.cells.values()) if layout else 0

    def read(
        self, headers: Mapping[Sheet, Row], project: Project, base: str | None, settings: Settings
    ) -> Iterator[tuple[Triple, Sheet, int]]:
        base, ignored = base or self.default_base, set(map(squeezed, settings.ignore))
        root = project.layout.root
        with open_spool() as spool:
            found, findings, cells = defaultdict[columns.Layout, list[Entry]](list), _Findings(""), Cells()
            document = Document(base, False, spool, findings, has_old_model=bool(root and is_outdated(root)))
            for sheet, header in headers.items():
                if layout := columns.layout_of(header.cells.values()):
                    sheet.report(rules.READING, f"read as AtoM's {layout.name}, with IRIs that begin with {base}")
                    entries = entries_of(sheet, header, layout, document, cells, ignored, settings.language or "")
                    found[layout] += entries
                    findings.entries += entries
            keys = "legacyId", "descriptionIdentifier", "authorizedFormOfName"
            agents = with_translations(found[columns.AUTHORITIES], *keys)
            units = with_translations(found[columns.DESCRIPTIONS], "legacyId")
            with spool.all_or_nothing():
                recall_earlier(spool, (each.graph for each in project.sources_in(Role.DATA)), base, by_name=True)
                rows = convert_authorities(agents, found[columns.ALIASES])
                for relation in found[columns.RELATIONS]:
                    convert_relation(relation)
                rows |= convert_descriptions(units, project.graph, base)
                settle(spool, {findings.file: document})
            for entry in (*units, *(each for each in agents if each["authorizedFormOfName"])):
                entry.report_unread()
            first, header = next(iter(headers.items()))
            for triple in _parsed(spool.turtle(), len(project.sources) + 1, base):
                iri = triple[0].value
                about = rows.get(f"<{iri}>") or rows.get(f"<{iri.rpartition('/')[0]}>")
                yield (triple, about.sheet, about.number) if about else (triple, first, header.number)


def _parsed(turtle: Iterator[bytes], file_number: int, base: str) -> Iterator[Triple]:
    """Some paragraphs at a time, each lot as a file of its own so that its blank nodes are its own too."""
    prefixes, numbers = next(turtle), count(file_number)
    while paragraphs := b"".join(islice(turtle, scratch.BATCH)):
        yield from read_document((prefixes + paragraphs).decode(), Path("atom.ttl"), next(numbers), base)[1].triples
