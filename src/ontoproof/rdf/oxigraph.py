"""pyoxigraph: RDF terms, parsing and serialising."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress, islice
from operator import attrgetter
from typing import IO, Protocol, cast

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, QueryBoolean, QuerySolutions

__all__ = [
    "STREAMING_JSON_LD",
    "BlankNode",
    "Literal",
    "NamedNode",
    "Parser",
    "QueryBoolean",
    "QuerySolutions",
    "serialize",
]

Term = NamedNode | BlankNode | Literal
Subject = NamedNode | BlankNode
Triple = tuple[Subject, NamedNode, Term]
# In place of an extension: JSON-LD whose triples come out as they are read, which needs its keys in a certain order.
STREAMING_JSON_LD = "streaming jsonld"
_BATCH = 50_000


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


def _format(extension: str) -> pyoxigraph.RdfFormat:
    if extension == STREAMING_JSON_LD:
        return pyoxigraph.RdfFormat.STREAMING_JSON_LD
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

    def as_n_quads(self, counter: Iterator[int]) -> Iterator[bytes]:
        """In batches, with no Python object that outlives a triple. It takes a number above 0 for each triple."""
        quads = compress(self._quads, counter)
        while batch := pyoxigraph.serialize(islice(quads, _BATCH), format=pyoxigraph.RdfFormat.N_QUADS):
            yield batch

    def past_errors(self) -> Iterator[Triple | SyntaxError]:
        """For finding faults only: the triples around an error may not be what the document says."""
        while True:
            try:
                yield from self
            except SyntaxError as error:
                yield error
            else:
                return

    @property
    def base(self) -> str | None:
        return self._quads.base_iri

    @property
    def prefixes(self) -> dict[str, str]:
        return dict(self._quads.prefixes)


def serialize(triples: Iterable[Triple], extension: str, prefixes: Mapping[str, str]) -> bytes:
    statements = (pyoxigraph.Triple(*triple) for triple in triples)
    return pyoxigraph.serialize(statements, format=_format(extension), prefixes=dict(prefixes)) or b""


def in_batches(triples: Sequence[Triple]) -> Iterator[bytes]:
    """As N-Triples."""
    return (serialize(triples[start : start + _BATCH], "nt", {}) for start in range(0, len(triples), _BATCH))


def parse_objects(spellings: Sequence[bytes | memoryview]) -> list[Term]:
    """Terms from the N-Triples that pyoxigraph itself wrote for them, which is not checked again."""
    text = b".\n<a:> <a:> ".join([b"#", *spellings, b"<a:> ."])
    quads = pyoxigraph.parse(text, pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)
    return cast("list[Term]", list(map(attrgetter("object"), islice(quads, len(spellings)))))


def resolved_iri(reference: str, base: str | None) -> NamedNode:
    """Raises ValueError. Python's urljoin knows only some schemes, and drops an empty fragment."""
    try:
        return NamedNode(reference)
    except ValueError:
        if base is None or any(character in reference for character in "<>\\"):
            raise
    try:
        return cast("NamedNode", next(iter(Parser(f"<{reference}> a 0 .", "ttl", base)))[0])
    except SyntaxError as error:
        raise ValueError(str(error.msg).rpartition(": ")[2]) from None


def is_engine_function(name: NamedNode) -> bool:
    try:
        pyoxigraph.Store().query(f"ASK {{ FILTER ({name}(1)) }}")
    except RuntimeError:
        return False
    return True


def call_engine_function(name: NamedNode, arguments: Iterable[Term]) -> Term | None:
    spelt = ", ".join("BNODE()" if isinstance(each, BlankNode) else str(each) for each in arguments)
    solutions = cast("QuerySolutions", pyoxigraph.Store().query(f"SELECT ({name}({spelt}) AS ?v) {{}}"))
    return cast("Term | None", next(solutions)[0])


def stored_form(term: Term) -> Term:
    """As a pyoxigraph store respells it. Baselines hold the answers of queries in this form."""
    if not isinstance(term, Literal) or term.language or term.datatype.value.endswith("#string"):
        return term
    store, node = pyoxigraph.Store(), NamedNode("urn:x")
    store.add(pyoxigraph.Quad(node, node, term))
    return cast("Term", next(iter(store)).object)


def parse_results(body: IO[bytes], extension: str) -> QuerySolutions | QueryBoolean:
    """A server's answer, read as it is iterated. Raises SyntaxError."""
    return pyoxigraph.parse_query_results(body, pyoxigraph.QueryResultsFormat.from_extension(extension))
