"""Finding aids and authority records to one Turtle document."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ontoproof.archive.importing.authority_record import convert_authority_record, register_authority_record
from ontoproof.archive.importing.document import Described, Document
from ontoproof.archive.importing.finding_aid import convert_finding_aid, is_unit
from ontoproof.archive.importing.nodes import Node
from ontoproof.archive.importing.outcome import FileOutcome
from ontoproof.archive.importing.spelling import text
from ontoproof.archive.importing.spool import Spool, open_spool
from ontoproof.archive.importing.xml_stream import Event, stream
from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.paths import display_path
from ontoproof.rdf.terms import NamedNode

FINDING_AID, AUTHORITY_RECORD = "finding aid", "authority record"
_KINDS = {"ead": FINDING_AID, "eac-cpf": AUTHORITY_RECORD, "eac": AUTHORITY_RECORD}


@dataclass(frozen=True)
class Conversion:
    outcomes: list[FileOutcome]
    # The document, piece by piece. It can be read once, and only while the conversion is open.
    turtle: Iterator[bytes]


@contextmanager
def convert(
    paths: Sequence[Path],
    base: str,
    *,
    skip_internal: bool = False,
    on_progress: Callable[[str], None] = lambda _activity: None,
) -> Iterator[Conversion]:
    """A file that fails adds nothing, and does not stop the others."""
    _check_base(base)
    with open_spool() as spool:
        documents = {path: Document(base, skip_internal, spool, FileOutcome(display_path(path))) for path in paths}
        # Finding aids name the agents of the authority records, and those name the finding aids.
        for path, document in documents.items():
            on_progress(f"Opening {document.outcome.file}")
            with _recording_failure(document):
                _survey(path, document)
        for kind in (FINDING_AID, AUTHORITY_RECORD):
            for path, document in documents.items():
                if document.outcome.kind == kind and not document.outcome.error:
                    with _recording_failure(document):
                        _convert_file(path, document, on_progress)
        on_progress("Writing")
        _settle_codes(spool, {document.outcome.file: document for document in documents.values()})
        yield Conversion([document.outcome for document in documents.values()], spool.turtle())


def _check_base(base: str) -> None:
    with suppress(ValueError):
        if re.search("[/#:]$", NamedNode(base).value) and NamedNode(base + "unit/a"):
            return
    raise OntoproofError(
        f"--base must be an IRI that ends in /, # or :, such as https://example.org/archive/; got {base}"
    )


@contextmanager
def _recording_failure(document: Document) -> Iterator[None]:
    try:
        with document.spool.all_or_nothing():
            yield
    except ReadError as error:
        document.outcome = FileOutcome(document.outcome.file, error)


def _survey(path: Path, document: Document) -> None:
    if path.exists() and not path.is_file():
        raise ReadError("this is not an ordinary file, and it has to be read twice", help="Save it to a file first.")
    with closing(stream(path, lambda _node, _parent: False)) as events:
        root = _root(events)
        if root.name not in _KINDS:
            raise ReadError(
                f"this is neither a finding aid nor an authority record: its root is <{root.tag}>",
                root.line,
                root.column,
                help="Give files whose root is <ead>, <eac-cpf> or <eac>, one description to a file.",
            )
        document.outcome.kind = _KINDS[root.name]
        if document.outcome.kind == AUTHORITY_RECORD:
            list(events)
            register_authority_record(document, root)


def _convert_file(path: Path, document: Document, on_progress: Callable[[str], None]) -> None:
    outcome, size = document.outcome, max(path.stat().st_size, 1)
    is_finding_aid = outcome.kind == FINDING_AID

    def show(read: int) -> None:
        on_progress(f"Reading {outcome.file}: {read / size:.0%}, {outcome.components:,} components")

    with closing(stream(path, lambda node, parent: is_finding_aid and is_unit(node, parent), show)) as events:
        root = _root(events)
        if is_finding_aid:
            convert_finding_aid(document, root, events)
        else:
            list(events)
            convert_authority_record(document, root)


def _root(events: Iterator[Event]) -> Node:
    return next(events)[1]


def _settle_codes(spool: Spool, documents: dict[str, Document]) -> None:
    """Only a code that is unique can be a reference code; "Folder 1" is not one."""
    with spool.all_or_nothing():
        for code, section, subject, file, line, is_unique in spool.claimed_codes():
            unit = Described(documents[file], subject, section)
            if is_unique:
                unit.state("arch:hasIdentifier", text(code))
            else:
                unit.identify("unitid", code)
                unit.document.outcome.remark("code-repeated", line, f"'{code}'")
            unit.save()
