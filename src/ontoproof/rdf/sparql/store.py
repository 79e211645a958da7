"""Running a query in pyoxigraph, and reading the answer of a server."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import IO, cast

import pyoxigraph
from pyoxigraph import QueryBoolean, QuerySolutions

from ontoproof.rdf.sparql.checking import QueryError, check_query
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple

__all__ = ["Answer", "QueryBoolean", "QuerySolutions", "Store", "as_stored", "parse_results"]


@dataclass(frozen=True)
class Answer:
    """The result of a query. An ASK has `boolean`; a CONSTRUCT or DESCRIBE has `is_graph` and three columns."""

    columns: tuple[str, ...] = ()
    rows: tuple[tuple[Term | None, ...], ...] = ()
    boolean: bool | None = None
    is_graph: bool = False
    # For each row, a number that it shares with the rows it ties with, where the columns do not show that.
    ranks: tuple[int, ...] | None = None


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


def parse_results(body: IO[bytes], extension: str) -> QuerySolutions | QueryBoolean:
    """A server's answer, read as it is iterated. Raises SyntaxError."""
    return pyoxigraph.parse_query_results(body, pyoxigraph.QueryResultsFormat.from_extension(extension))
