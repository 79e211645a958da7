"""pyoxigraph: RDF terms, parsing and serialising."""

from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Protocol, cast

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode

__all__ = ["BlankNode", "Literal", "NamedNode", "Parser", "serialize"]

Term = NamedNode | BlankNode | Literal
Subject = NamedNode | BlankNode
Triple = tuple[Subject, NamedNode, Term]


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


def _format(extension: str) -> pyoxigraph.RdfFormat:
    found = pyoxigraph.RdfFormat.from_extension(extension)
    assert found is not None
    return found


class Parser:
    """The triples of a document, in the order in which the parser meets them. Graph names are dropped.

    Raises SyntaxError on bad input. An RDF 1.2 triple term comes through as an object that is no Term.
    """

    def __init__(self, content: str | Readable, extension: str, base: str, *, lenient: bool = False) -> None:
        source = cast("str | IO[bytes]", content)
        self._quads = pyoxigraph.parse(source, _format(extension), base_iri=base, lenient=lenient)

    def __iter__(self) -> Iterator[Triple]:
        return cast("Iterator[Triple]", ((quad.subject, quad.predicate, quad.object) for quad in self._quads))

    @property
    def prefixes(self) -> dict[str, str]:
        return dict(self._quads.prefixes)


def serialize(triples: Iterable[Triple], extension: str, prefixes: Mapping[str, str]) -> bytes:
    statements = (pyoxigraph.Triple(*triple) for triple in triples)
    return pyoxigraph.serialize(statements, format=_format(extension), prefixes=dict(prefixes)) or b""
