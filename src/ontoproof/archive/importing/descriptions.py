"""The finding aids and authority records in a file: its root, or the records of an OAI-PMH response."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from itertools import takewhile
from pathlib import Path

from ontoproof.archive.importing.finding_aid import is_unit
from ontoproof.archive.importing.nodes import Node
from ontoproof.archive.importing.outcome import FileOutcome
from ontoproof.archive.importing.prose import line_of
from ontoproof.archive.importing.xml_stream import Event, stream
from ontoproof.base.errors import ReadError

FINDING_AID, AUTHORITY_RECORD = "finding aid", "authority record"
KINDS = {"ead": FINDING_AID, "eac-cpf": AUTHORITY_RECORD, "eac": AUTHORITY_RECORD}
# Harvesters save a whole response, or a part of one.
_ENVELOPES = ("oai-pmh", "getrecord", "listrecords", "record", "metadata")
_GIVE = "Give files whose root is <ead>, <eac-cpf> or <eac>, or OAI-PMH responses that hold these."


def descriptions(
    path: Path, outcome: FileOutcome, on_progress: Callable[[int], None] = lambda _read: None
) -> Generator[tuple[Node, Iterator[Event]]]:
    """The root of each, and the events of its units. An authority record is whole once those have been read."""
    current: Node | None = None

    def is_detached(node: Node, parent: Node, depth: int) -> bool:
        nonlocal current
        if depth <= 2 and parent.name == "listrecords":
            _forget_last_record(parent)
        # A description may wrap another, which is none of the file's own.
        if depth <= len(_ENVELOPES) and node.name in KINDS and parent.name == "metadata":
            current = node
            return True
        if depth == 1 and parent.name in KINDS:
            current = parent
        return current is not None and current.name == "ead" and is_unit(node, parent)

    with closing(stream(path, is_detached, on_progress)) as events:
        outer = next(events)[1]
        if outer.name not in (*KINDS, *_ENVELOPES):
            message = f"this is neither a finding aid nor an authority record: its root is <{outer.tag}>"
            raise ReadError(message, outer.line, outer.column, help=_GIVE)
        if outer.name in KINDS:
            yield outer, (event for event in events if event[1] is not outer)
            return
        is_empty = True
        for _, root in events:
            if root is not outer:
                is_empty, inner = False, takewhile(("close", root).__ne__, events)
                yield root, inner
                for _ in inner:
                    pass
        if error := outer.child("error"):
            raise ReadError(f"the OAI-PMH response is an error, {error.get('code')}: {line_of(error)}", error.line)
        if is_empty:
            raise ReadError("the OAI-PMH response holds no finding aid or authority record", outer.line, help=_GIVE)
        _remark_on_envelope(outer, outcome)


def _forget_last_record(records: Node) -> None:
    """Unless it is one to be reported. Otherwise the headers of a large harvest would pile up."""
    content = records.content
    while content and (isinstance(last := content[-1], str) or (last.name == "record" and not _is_skipped(last))):
        content.pop()


def _is_skipped(record: Node) -> bool:
    """A description is taken out of its record, which is left empty."""
    metadata = record.child("metadata")
    return not metadata or bool(metadata.children())


def _remark_on_envelope(envelope: Node, outcome: FileOutcome) -> None:
    for record in filter(_is_skipped, envelope.descendants("record")):
        name = line_of(header.child("identifier")) if (header := record.child("header")) else ""
        outcome.remark("record-skipped", record.line, f"'{name}'")
    for token in filter(line_of, envelope.descendants("resumptiontoken")):
        outcome.remark("list-continues", token.line, f"'{line_of(token)}'")
