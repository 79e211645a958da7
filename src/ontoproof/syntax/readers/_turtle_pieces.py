"""Reading a large Turtle-family document into a table, in pieces side by side where a process may be forked.

A piece is read under the prefixes and the base that the document begins with. It is read again if the piece before it
ends with others. A piece that parses ends between two statements, so the pieces together say what the whole does.
"""

import os
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from functools import partial
from itertools import count, pairwise
from typing import NamedTuple

from ontoproof.base.bounded import Forked, WorkDied
from ontoproof.base.process import may_fork
from ontoproof.rdf.columns.encoding import Encoded, encoded, with_unnamed_apart
from ontoproof.rdf.columns.file_table import FileTable
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.readers._turtle_segments import Feed, Mark, end_of_segment

SMALLEST_PIECE, _MOST_PIECES = 2_000_000, 8


class _Directives(NamedTuple):
    prefixes: dict[str, str]
    base: str


class _Piece(NamedTuple):
    batches: list[Encoded]
    marks: list[Mark]
    end: Mark
    directives: _Directives


def read_table(
    content: bytes, extension: str, base: str, blank_prefix: str
) -> tuple[Sequence[Triple], list[Mark], dict[str, str]]:
    """The triples, where their segments begin, and the prefixes. Raises SyntaxError, or TypeError for RDF 1.2."""
    pieces, number = None, min(os.cpu_count() or 1, len(content) // SMALLEST_PIECE, _MOST_PIECES)
    # In TriG most statements stand inside braces.
    if number > 1 and may_fork() and extension != "trig":
        # The error may be a cut inside a string. If it is real, only the whole text gives its line.
        with suppress(SyntaxError, WorkDied):
            pieces = _side_by_side(content, extension, base, number)
    pieces = pieces or [_read(content, extension, 0, len(content), _Directives({}, base))]
    marks, triples, lines = list[Mark](), 0, 0
    for piece in pieces:
        marks += (Mark(triples + each.triples, each.bytes, lines + each.lines) for each in piece.marks)
        triples, lines = triples + piece.end.triples, lines + piece.end.lines
    table = FileTable.from_batches([batch for piece in pieces for batch in piece.batches], blank_prefix)
    return table or [], marks, pieces[-1].directives.prefixes


def _side_by_side(content: bytes, extension: str, base: str, number: int) -> list[_Piece]:
    cuts = {end_of_segment(content, len(content) * each // number) for each in range(number)}
    spans = list(pairwise(sorted({*cuts, len(content)})))
    pieces = [_read(content, extension, 0, min(cuts), _Directives({}, base))]
    opening = pieces[0].directives
    with ExitStack() as stack:
        aside = {
            span: stack.enter_context(Forked(partial(_read, content, extension, *span, opening))) for span in spans[1:]
        }
        for span in spans:
            directives = pieces[-1].directives
            is_read = span in aside and directives == opening
            pieces.append(aside[span].result() if is_read else _read(content, extension, *span, directives))
    return pieces


def _read(content: bytes, extension: str, start: int, end: int, directives: _Directives) -> _Piece:
    # Each triple takes a number, and so does each look at how many there have been.
    taken, looks = count(1), count(1)
    preamble = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in directives.prefixes.items())
    feed = Feed(content, lambda: next(taken) - next(looks), start, end, preamble.encode())
    parser = Parser(feed, extension, directives.base)
    batches = list(map(encoded, parser.as_n_quads(taken)))
    if start:
        # Forked processes draw the same random names for the blank nodes that have none.
        batches = with_unnamed_apart(batches, memoryview(content)[start:end], str(start))
    return _Piece(batches, feed.marks, feed.mark(), _Directives(parser.prefixes, parser.base or directives.base))
