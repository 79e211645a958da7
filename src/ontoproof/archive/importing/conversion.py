"""Finding aids and authority records to one Turtle document."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ontoproof.archive.importing.authority_record import convert_authority_record, register_authority_record
from ontoproof.archive.importing.descriptions import AUTHORITY_RECORD, FINDING_AID, KINDS, descriptions
from ontoproof.archive.importing.document import Described, Document
from ontoproof.archive.importing.earlier import read_earlier, recall_earlier
from ontoproof.archive.importing.finding_aid import convert_finding_aid, survey_codes
from ontoproof.archive.importing.index_terms import settle_labels
from ontoproof.archive.importing.outcome import FileOutcome
from ontoproof.archive.importing.spelling import text
from ontoproof.archive.importing.spool import Spool, open_spool
from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.paths import display_path
from ontoproof.rdf.terms import NamedNode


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
    stable_iris: bool = False,
    has_old_model: bool = False,
    earlier: Sequence[Path] = (),
    on_progress: Callable[[str], None] = lambda _activity: None,
) -> Iterator[Conversion]:
    """A file that fails adds nothing, and does not stop the others. The result agrees with the `earlier` data."""
    _check_base(base)
    with open_spool() as spool:
        documents = {
            path: Document(
                base,
                skip_internal,
                spool,
                FileOutcome(display_path(path)),
                stable_iris=stable_iris,
                has_old_model=has_old_model,
            )
            for path in paths
        }
        with spool.all_or_nothing():
            recall_earlier(spool, map(read_earlier, earlier), base)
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
        with spool.all_or_nothing():
            settle(spool, {document.outcome.file: document for document in documents.values()})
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
    with closing(descriptions(path, FileOutcome(""))) as found:
        for number, (root, events) in enumerate(found):
            document.outcome.kind = document.outcome.kind or KINDS[root.name]
            if KINDS[root.name] == AUTHORITY_RECORD:
                list(events)
                register_authority_record(document, root)
            elif document.stable_iris:
                survey_codes(document, events, number)
            else:
                # A response is in one format, so nothing more is to be learnt from the rest.
                break


def _convert_file(path: Path, document: Document, on_progress: Callable[[str], None]) -> None:
    outcome, size = document.outcome, max(path.stat().st_size, 1)

    def show(read: int) -> None:
        on_progress(f"Reading {outcome.file}: {read / size:.0%}, {outcome.components:,} components")

    with closing(descriptions(path, outcome, show)) as found:
        for number, (root, events) in enumerate(found):
            outcome.descriptions += 1
            if KINDS[root.name] != outcome.kind:
                raise ReadError("the response holds both finding aids and authority records", root.line, root.column)
            if outcome.kind == FINDING_AID:
                convert_finding_aid(document, root, events, number)
            else:
                list(events)
                convert_authority_record(document, root)


def settle(spool: Spool, documents: dict[str, Document]) -> None:
    """What cannot be decided until every file has been read. `documents` are by file."""
    _settle_codes(spool, documents)
    settle_labels(spool)


def _settle_codes(spool: Spool, documents: dict[str, Document]) -> None:
    """Only a code that is unique in its finding aid can be a reference code; "Folder 1" is seldom one."""
    for code, section, subject, file, line, is_internal, is_unique in spool.claimed_codes():
        unit = Described(documents[file], subject, section)
        with spool.for_staff(is_internal):
            if is_unique:
                unit.state("arch:hasIdentifier", text(code))
            else:
                unit.identify("unitid", code)
                unit.document.outcome.remark("code-repeated", line, f"'{code}'")
            unit.save()
