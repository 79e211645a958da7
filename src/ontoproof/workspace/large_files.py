"""The larger files of a large project are read into tables, which the cache keeps while a file is unchanged."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import cast

from ontoproof.base import files
from ontoproof.rdf.groups import is_table
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Locate, Role, Source
from ontoproof.workspace.imports import ReadSource
from ontoproof.workspace.layout import Layout

# In bytes. Below these, loading Arrow and setting up a table take longer than they save.
LARGE_PROJECT, LARGE_FILE = 3_000_000, 30_000
_DWARFS = 40


def _size(path: Path) -> int:
    with suppress(OSError):
        return files.size(path)
    return 0


def reader_for(layout: Layout, *, use_cache: bool = False) -> ReadSource:
    sizes = [size for size in map(_size, (*layout.ontology, *layout.data)) if size >= LARGE_FILE]
    if sum(sizes) < LARGE_PROJECT:
        return read_source
    # Several tables have to be numbered afresh, which is not worth it for a few small ones beside a huge one.
    largest = max(sizes, default=0)
    return partial(_read, largest if largest > _DWARFS * (sum(sizes) - largest) else LARGE_FILE, use_cache)


def _read(least: int, use_cache: bool, path: Path, role: Role, file_number: int, locate: Locate) -> Source:
    if role not in (Role.ONTOLOGY, Role.DATA) or _size(path) < least:
        return read_source(path, role, file_number, locate)
    if not use_cache or files.unsaved_content(path) is not None:
        return read_source(path, role, file_number, locate, as_table=True)
    from ontoproof.syntax.parse_cache import read_through_cache

    return read_through_cache(path, role, file_number, locate)


def numbered_together(sources: Sequence[Source]) -> list[Source]:
    """The same files with one numbering, in which every term's number depends on the files alone."""
    large = [source for source in sources if is_table(source.triples)]
    if not large:
        return list(sources)
    from ontoproof.rdf.columns.file_table import FileTable

    tables = FileTable.numbered_together([cast("FileTable", source.triples) for source in large])
    renewed = {
        source: replace(source, document=replace(source.document, triples=table))
        for source, table in zip(large, tables, strict=True)
        if table is not source.triples
    }
    for source in sources:
        if source not in large:
            tables[0].numbering.take_in(source.triples)
    return [renewed.get(source, source) for source in sources]
