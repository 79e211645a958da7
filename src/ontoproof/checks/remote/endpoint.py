"""A SPARQL server whose answers are known to be whole. Every method may raise NotChecked."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property
from itertools import chain, islice
from typing import IO, TypeVar

from ontoproof.base.abandoning import stop_if_abandoned
from ontoproof.checks.remote.address import DEFAULT_GRAPH, NAMED_GRAPH, read_address
from ontoproof.checks.remote.errors import (
    Incomplete,
    Miscounted,
    NotChecked,
    Refused,
    TooLarge,
    Unavailable,
    Unsupported,
)
from ontoproof.checks.remote.results import Labels, read_boolean, read_rows
from ontoproof.checks.remote.spellings import Spellings
from ontoproof.checks.remote.transport import ABOUT_THE_WAY, Parameters, Transport
from ontoproof.rdf.sparql.tree import Row
from ontoproof.rdf.terms import Literal, NamedNode, Term

Item = TypeVar("Item")
Result = TypeVar("Result")

# The most rows that are held in memory at once, of data that is too large to copy.
MOST_ROWS = 200_000
# Below this, a limit on rows is not worked round.
LEAST_ROW_LIMIT = 100
# A URN, because some servers would download a graph that they lack.
_NO_GRAPH = "urn:uuid:0b1f6d0e-6f0c-4c58-9d55-0e7a3f5c9a41"
_ANY = "?s ?p ?o"


def values(names: Sequence[str], rows: Iterable[Sequence[Term]]) -> str:
    """A VALUES clause. No term may be a blank node."""
    if len(names) == 1:
        return f"VALUES {names[0]} {{ {' '.join(str(term) for (term,) in rows)} }}"
    spelt = " ".join(f"({' '.join(map(str, row))})" for row in rows)
    return f"VALUES ({' '.join(names)}) {{ {spelt} }}"


def union(patterns: Iterable[str]) -> str:
    return " UNION ".join(f"{{ {pattern} }}" for pattern in patterns)


def pages(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    remaining = iter(items)
    while page := list(islice(remaining, size)):
        yield page


def number_in(row: Row, name: str) -> int:
    if name not in row or not row[name].value.isdecimal():
        raise Incomplete("the server gave no count of the rows, so its answer cannot be known to be whole")
    return int(row[name].value)


class Endpoint:
    """Queries have no prologue, so that they can be put inside others. Use it in a `with` block."""

    def __init__(self, url: str, timeout: float, at_once: int = 1) -> None:
        address = read_address(url)
        self.graphs = address.graphs
        self.name = address.shown + "".join(f", graph <{each}>" for each in self.graphs)
        self._transport, self._at_once = Transport(address, timeout, at_once), at_once
        self._parameters: Parameters = address.parameters
        self._outage: Unavailable | None = None
        self._probed: dict[str, list[Row] | None] = {}
        self.spellings = Spellings(self.probe, self.in_data)
        # The graphs that each pattern must name, on a server that takes no notice of default-graph-uri.
        self.named_graphs: list[str] = []
        # The most rows that the server sends, once an answer has been cut.
        self.row_limit: int | None = None

    def __enter__(self) -> "Endpoint":
        return self

    def __exit__(self, *_exception: object) -> None:
        self._transport.close()

    def find_data(self) -> None:
        """Settles how the graphs that the URL names are reached. Each must hold something."""
        is_filled = self._first_answer()
        if not (graphs := self.graphs):
            # A server that overlooks the parameter would have all its graphs checked together.
            if self._parameters:
                message = f"the default graph is checked, and {NAMED_GRAPH} alone leaves that empty"
                raise Unavailable(message, f"Name the graph with {DEFAULT_GRAPH}.")
            if not is_filled:
                remedy = f"If the data is in a named graph, add ?{DEFAULT_GRAPH}=IRI to the URL."
                raise Unavailable("the server's default graph is empty", remedy)
        elif not (is_filled and self._honours(graphs)):
            self._parameters, self.named_graphs = (), graphs
            if self._holds(f"GRAPH <{_NO_GRAPH}> {{ {_ANY} }}", ()):
                raise Unsupported("the server does not keep graphs apart: it finds data in one that does not exist")
            for graph in graphs:
                if not self._holds(f"GRAPH <{graph}> {{ {_ANY} }}", ()):
                    raise Unavailable(f"the server's graph <{graph}> is empty or absent", f"Correct {DEFAULT_GRAPH}.")

    def _first_answer(self) -> bool:
        """Whether there is any data. Settles the way in which queries are sent."""
        errors: list[NotChecked] = []
        for way in self._transport.ways:
            self._transport.way, self._outage = way, None
            try:
                return self._holds(_ANY, self._parameters)
            except NotChecked as error:
                errors.append(error)
                if error.status not in ABOUT_THE_WAY:
                    break
        raise errors[0] if errors[-1].status in ABOUT_THE_WAY else errors[-1]

    def _honours(self, graphs: list[str]) -> bool:
        """A server may overlook the parameter, or all of several but the first or the last."""

        def is_filled(*names: str) -> bool:
            return self._holds(_ANY, [(DEFAULT_GRAPH, name) for name in names])

        try:
            return not is_filled(_NO_GRAPH) and (
                len(graphs) == 1 or all(is_filled(_NO_GRAPH, each, f"{_NO_GRAPH}:") for each in graphs)
            )
        except (Refused, Unavailable):
            self._outage = None
            return False

    def _holds(self, pattern: str, parameters: Parameters) -> bool:
        with self._send(f"ASK {{ {pattern} }}", parameters) as body:
            return read_boolean(body)

    def in_data(self, pattern: str) -> str:
        """A triple pattern, as it is matched in the graphs that are checked."""
        return union(f"GRAPH <{graph}> {{ {pattern} }}" for graph in self.named_graphs) or f"{pattern} ."

    def side_by_side(self, work: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """In order, and only a few ahead of what has been taken."""
        with ThreadPoolExecutor(self._at_once) as pool:
            started = deque[Future[Result]]()
            for item in items:
                stop_if_abandoned()
                started.append(pool.submit(work, item))
                if len(started) > self._at_once:
                    yield started.popleft().result()
            while started:
                yield started.popleft().result()

    def ask(self, query: str) -> bool:
        with self._send(query, self._parameters) as body:
            return read_boolean(body)

    def probe(self, query: str) -> list[Row] | None:
        """The few rows of a query that tries the server, just as they came; None if it is refused."""
        if query not in self._probed:
            try:
                with self._send(query, self._parameters, is_probe=True) as body:
                    self._probed[query] = list(read_rows(body))
            except Refused:
                self._probed[query] = None
        return self._probed[query]

    def select(self, query: str) -> list[Row]:
        expected = self.count(f"{{ {query} }}")
        if expected <= min(MOST_ROWS, self.row_limit or MOST_ROWS):
            rows = list(self.unchecked(query)) if expected else []
            if self.is_whole(len(rows), expected):
                return rows
        limit = f"the server's limit is {self.row_limit:,}" if self.row_limit else f"the limit is {MOST_ROWS:,}"
        raise TooLarge(f"it needs {expected:,} rows at once, and {limit}")

    def stream(self, pattern: str, name: str) -> Iterator[Term]:
        """The values of a variable, each once and any number of them, from disk."""
        query = f"SELECT DISTINCT ?{name} {{ {pattern} }}"
        if not (expected := self.count(f"{{ {query} }}")):
            return
        if expected <= (self.row_limit or expected):
            with self._send(query, self._parameters) as body:
                if self.is_whole(sum(name in row for row in read_rows(body)), expected):
                    body.seek(0)
                    yield from (row[name] for row in self._repaired(read_rows(body)))
                    return
        others = self.select(f"SELECT DISTINCT ?{name} {{ {pattern} FILTER (!isIRI(?{name})) }}")
        received = 0
        for term in chain(
            (row[name] for row in others), self.listed(f"{pattern} FILTER (isIRI(?{name}))", name, expected)
        ):
            received += 1
            yield term
        if received != expected:
            raise Miscounted(expected, received)

    def listed(self, pattern: str, name: str, size: int) -> Iterator[NamedNode]:
        """The IRIs, `size` at most, that a pattern gives a variable, from one pass over the data.

        Many are joined in each row, so that they are within the server's limit. The caller must count them.
        """
        digits = 1
        while 16 ** (digits + 1) < min(size, self.row_limit or size):
            digits += 1
        query = (
            f'SELECT (GROUP_CONCAT(STR(?{name}); separator=" ") AS ?_iris) '
            f"{{ {{ SELECT DISTINCT ?{name} {{ {pattern} }} }} "
            f"BIND (SUBSTR(MD5(STR(?{name})), 1, {digits}) AS ?_part) }} GROUP BY ?_part"
        )
        for row in self.unchecked(query):
            try:
                yield from map(NamedNode, filter(None, row["_iris"].value.split(" ")))
            except (KeyError, ValueError):
                raise Refused("the server cannot list the IRIs that exceed its limit on rows") from None

    def is_whole(self, received: int, expected: int) -> bool:
        """If not, the answer shows the server's limit on rows. A limit too low to work with is an error."""
        if received != expected:
            if not LEAST_ROW_LIMIT <= received < expected:
                raise Miscounted(expected, received)
            self.row_limit = received
        return received == expected

    def unchecked(self, query: str, labels: Labels | None = None) -> Iterator[Row]:
        """For a caller that counts the rows itself."""
        with self._send(query, self._parameters) as body:
            yield from self._repaired(read_rows(body, labels))

    def _repaired(self, rows: Iterable[Row]) -> Iterator[Row]:
        repaired = self.spellings.repaired
        return ({name: repaired(term) if type(term) is Literal else term for name, term in row.items()} for row in rows)

    def count(self, pattern: str) -> int:
        """Many servers cap their rows and say nothing. No cap shortens a count, which is one row."""
        with self._send(f"SELECT (COUNT(*) AS ?_rows) WHERE {{ {pattern} }}", self._parameters) as body:
            rows = list(read_rows(body))
        return number_in(rows[0] if len(rows) == 1 else {}, "_rows")

    @cached_property
    def _percent_sign(self) -> str:
        """Some servers decode a form twice, and so would read another IRI than was sent."""
        for spelling in ("%", "%25"):
            with self._transport.send(f'SELECT ("{spelling}41" AS ?text) {{}}', self._parameters) as body:
                if [row.get("text") for row in read_rows(body)] == [Literal("%41")]:
                    return spelling
        raise Unsupported("the server misreads a % in a query")

    def _send(self, query: str, parameters: Parameters, *, is_probe: bool = False) -> IO[bytes]:
        if self._outage:
            raise self._outage
        try:
            text = query.replace("%", self._percent_sign) if "%" in query else query
            return self._transport.send(text, parameters, is_probe=is_probe)
        except Unavailable as error:
            self._outage = error
            raise
