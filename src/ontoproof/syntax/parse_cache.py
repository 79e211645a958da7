"""The parsed form of a large file, kept on disk for as long as the file is unchanged."""

import json
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import cast

import numpy as np

from ontoproof.base import cache_store, files, journal, limits
from ontoproof.base.paths import file_iri
from ontoproof.rdf.columns.file_table import FileTable
from ontoproof.rdf.columns.spellings import Arrays
from ontoproof.rdf.terms import BlankNode
from ontoproof.syntax.decoding import as_utf_8, decode
from ontoproof.syntax.readers._turtle_segments import Mark, Segments
from ontoproof.syntax.reading import read_document, read_source
from ontoproof.syntax.source import Document, Locate, Positions, Role, Source

_ALIGNMENT = 64


def read_through_cache(path: Path, role: Role, file_number: int, locate: Locate) -> Source:
    """As `read_source` with a table. Only a file that has no finding and includes no other is kept."""
    with suppress(OSError):
        if source := _recalled(path, role, file_number):
            return source
    source = read_source(path, role, file_number, locate, as_table=True)
    if isinstance(source.triples, FileTable) and not (source.findings or source.contexts or source.included):
        _remember(source, file_number)
    return source


def _key(path: Path, digest: str) -> str:
    return cache_store.key_for(file_iri(path), digest)


def _remember(source: Source, file_number: int) -> None:
    table, positions = cast("FileTable", source.triples), source.document.positions
    saved = {name: np.ascontiguousarray(array) for name, array in table.saved().items()}
    has_blank_nodes = any(type(term) is BlankNode for term in table.spellings.examples)
    header = {
        "syntax": source.syntax,
        "prefixes": source.document.prefixes,
        # Blank nodes are named after it.
        "file_number": file_number if has_blank_nodes else None,
        "segments": (positions.marks, positions.quads) if isinstance(positions, Segments) else None,
        "arrays": [(name, array.dtype.str, array.shape) for name, array in saved.items()],
    }
    parts: list[bytes | memoryview] = [
        json.dumps(header).encode() + b"\n",
        *(array.data.cast("B") for array in saved.values()),
    ]
    padded = [each for part in parts for each in (part, bytes(-len(part) % _ALIGNMENT))]
    cache_store.put_large(file_iri(source.path), _key(source.path, source.digest), padded)


def _recalled(path: Path, role: Role, file_number: int) -> Source | None:
    if files.size(path) > limits.MAX_FILE_BYTES or not cache_store.has_large(file_iri(path)):
        return None
    with journal.recording() as seen:
        content = journal.read_bytes(path)
    digest = "".join(seen.values())
    if (body := cache_store.get_large(file_iri(path), _key(path, digest))) is None:
        return None
    end = body.index(b"\n") + 1
    header, saved = json.loads(body[:end]), Arrays()
    if header["file_number"] not in (None, file_number):
        return None
    for name, kind, shape in header["arrays"]:
        start = end + -end % _ALIGNMENT
        saved[name] = np.frombuffer(body, kind, np.prod(shape), start).reshape(shape)
        end = start + saved[name].nbytes
    table = FileTable.restored(saved)

    @cache
    def positions() -> Positions:
        if not header["segments"]:
            return read_document(decode(content), path)[1].positions
        marks, quads = header["segments"]
        return Segments(as_utf_8(content), table, list(map(Mark._make, marks)), quads=quads)

    document = Document(table, header["prefixes"], lambda index, part: positions()(index, part))
    return Source(path, header["syntax"], role, document, [], digest)
