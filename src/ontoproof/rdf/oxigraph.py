"""pyoxigraph: RDF terms, parsing, serialising and SPARQL."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import IO, Protocol, cast

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, QueryBoolean, QuerySolutions

__all__ = [
    "Answer",
    "BlankNode",
    "Literal",
    "NamedNode",
    "Parser",
    "QueryBoolean",
    "QueryError",
    "QuerySolutions",
    "Store",
    "check_query",
    "serialize",
]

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


def parse_results(body: IO[bytes], extension: str) -> QuerySolutions | QueryBoolean:
    """A server's answer, read as it is iterated. Raises SyntaxError."""
    return pyoxigraph.parse_query_results(body, pyoxigraph.QueryResultsFormat.from_extension(extension))


class QueryError(Exception):
    """A query that cannot be run, with the place in its text where that is known."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, line, column)
        self.message, self.line, self.column = message, line, column

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Answer:
    """The result of a query. An ASK has `boolean`; a CONSTRUCT or DESCRIBE has `is_graph` and three columns."""

    columns: tuple[str, ...] = ()
    rows: tuple[tuple[Term | None, ...], ...] = ()
    boolean: bool | None = None
    is_graph: bool = False
    # For each row, a number that it shares with the rows it ties with, where the columns do not show that.
    ranks: tuple[int, ...] | None = None


_SERVICE = re.compile("(servic)(e)", re.IGNORECASE)


def check_query(text: str, base: str | None = None, prefixes: Mapping[str, str] | None = None) -> None:
    """Raises QueryError unless `text` is a SPARQL query that asks no other server.

    The parser itself decides what is a keyword: with every "service" respelt, names and strings still parse, and
    the keyword does not.
    """
    respelt = _SERVICE.sub(lambda match: match[1] + ("Q" if match[2] == "E" else "q"), text)
    known = {_SERVICE.sub(r"\1q", name): iri for name, iri in (prefixes or {}).items()}
    try:
        pyoxigraph.Store().query(respelt, base_iri=base, prefixes=known)
    except SyntaxError as error:
        raise _located(str(error.msg), text) from None
    except (OSError, RuntimeError, ValueError) as error:
        raise QueryError(str(error)) from None


_NOT_CODE = re.compile(
    r"""<[^<>"{}|^`\\\s]*>|#[^\n\r]*|'''.*?'''|\"\"\".*?\"\"\"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'""", re.DOTALL
)


def query_code(text: str) -> str:
    """The query with its IRIs, strings and comments blanked out, so that keywords can be found at their places."""
    return _NOT_CODE.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), text)


def _located(message: str, text: str) -> QueryError:
    def at(offset: int, reason: str) -> QueryError:
        return QueryError(reason, text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset))

    code = query_code(text)
    if service := re.search(r"(?<![\w?$:-])SERVICE(?![\w:-])", code, re.IGNORECASE):
        return at(service.start(), "SERVICE asks another server, and Ontoproof opens no connection")
    if update := re.search(r"(?<![\w?$:-])(INSERT|DELETE|LOAD|DROP|CLEAR)(?![\w:-])", code, re.IGNORECASE):
        return at(update.start(), "this is an update; only SELECT, ASK, CONSTRUCT and DESCRIBE are run")
    place = re.match(r"error at (\d+):(\d+): (.*)", message, re.DOTALL)
    if not place:
        return QueryError(message)
    expected = " ".join(place[3].split())
    if "Prefix not found" in expected:
        declared = set(re.findall(r"PREFIX\s*([\w.-]*):", code, re.IGNORECASE))
        for used in re.finditer(r"(?<![\w?$:.-])([^\W\d_][\w.-]*|):", code):
            if used[1] not in declared:
                return at(used.start(), f"the prefix {used[1]}: has not been declared")
    # The parser's longer lists of what it expected are character classes, which help nobody.
    reason = (
        expected
        if len(expected) < 100 and not re.search(r"\[|OPTIONAL", expected)
        else "the query cannot be read from here on"
    )
    return QueryError(reason, int(place[1]), int(place[2]))


class Store:
    """A graph that answers SPARQL. It respells literals, so nothing is ever written back from it."""

    def __init__(self, triples: Iterable[Triple] = ()) -> None:
        self._store = pyoxigraph.Store()
        self.add(triples)

    def __len__(self) -> int:
        return len(self._store)

    def add(self, triples: Iterable[Triple]) -> None:
        self._store.bulk_extend(pyoxigraph.Quad(*triple) for triple in triples)

    def query(self, text: str, base: str | None = None, prefixes: Mapping[str, str] | None = None) -> Answer:
        check_query(text, base, prefixes)
        try:
            result = self._store.query(text, base_iri=base, prefixes=dict(prefixes or {}))
            if isinstance(result, pyoxigraph.QueryBoolean):
                return Answer(boolean=bool(result))
            rows = cast("tuple[tuple[Term | None, ...], ...]", tuple(tuple(row) for row in result))
            if isinstance(result, pyoxigraph.QueryTriples):
                return Answer(("subject", "predicate", "object"), rows, is_graph=True)
            return Answer(tuple(variable.value for variable in result.variables), rows)
        except (OSError, RuntimeError, ValueError, SyntaxError) as error:
            raise QueryError(str(error)) from None


def as_stored(literal: Literal) -> Literal:
    """The spelling that a Store gives back for a literal."""
    node = NamedNode("urn:x")
    store = pyoxigraph.Store()
    store.add(pyoxigraph.Quad(node, node, literal))
    return cast("Literal", next(iter(store)).object)
