"""A SPARQL server whose answers are known to be whole. Every method may raise NotChecked."""

from collections.abc import Iterable, Iterator, Sequence
from typing import IO

from ontoproof.base.findings import counted
from ontoproof.checks.remote.address import read_address
from ontoproof.checks.remote.errors import Incomplete, TooLarge, Unavailable
from ontoproof.checks.remote.results import read_boolean, read_rows
from ontoproof.checks.remote.transport import Transport
from ontoproof.checks.shapes.model import Row
from ontoproof.rdf.terms import Term

# The most rows that are held in memory at once.
MOST_ROWS = 200_000


def values(names: Sequence[str], rows: Iterable[Sequence[Term]]) -> str:
    """A VALUES clause. No term may be a blank node."""
    if len(names) == 1:
        return f"VALUES {names[0]} {{ {' '.join(str(term) for (term,) in rows)} }}"
    spelt = " ".join(f"({' '.join(map(str, row))})" for row in rows)
    return f"VALUES ({' '.join(names)}) {{ {spelt} }}"


def union(patterns: Iterable[str]) -> str:
    return " UNION ".join(f"{{ {pattern} }}" for pattern in patterns)


class Endpoint:
    """Queries have no prologue, so that they can be put inside others. Use it in a `with` block."""

    def __init__(self, url: str, timeout: float) -> None:
        address = read_address(url)
        self.name = address.shown
        self._transport = Transport(address, timeout)
        self._outage: Unavailable | None = None

    def __enter__(self) -> "Endpoint":
        return self

    def __exit__(self, *_exception: object) -> None:
        self._transport.close()

    def ask(self, query: str) -> bool:
        body, extension = self._send(query)
        with body:
            return read_boolean(body, extension)

    def select(self, query: str) -> list[Row]:
        if (expected := self._count(query)) > MOST_ROWS:
            raise TooLarge(f"it needs {expected:,} rows at once, and the limit is {MOST_ROWS:,}")
        return list(self._rows(query, expected))

    def stream(self, query: str) -> Iterator[Row]:
        """Any number of rows, from disk. That some are missing is raised after the last."""
        return self._rows(query, self._count(query))

    def _count(self, query: str) -> int:
        """Many servers cap their rows and say nothing. No cap shortens a count, which is one row."""
        body, extension = self._send(f"SELECT (COUNT(*) AS ?_rows) WHERE {{ {query} }}")
        with body:
            counts = [row["_rows"].value for row in read_rows(body, extension) if "_rows" in row]
        if len(counts) != 1 or not counts[0].isdecimal():
            raise Incomplete("the server gave no count of the rows, so its answer cannot be known to be whole")
        return int(counts[0])

    def _rows(self, query: str, expected: int) -> Iterator[Row]:
        if not expected:
            return
        body, extension = self._send(query)
        received = 0
        with body:
            for row in read_rows(body, extension):
                if (received := received + 1) <= expected:
                    yield row
        if received != expected:
            cause = "it cuts its results short, or its data" if received < expected else "its data"
            raise Incomplete(
                f"the server counted {counted(expected, 'row')} but sent {received:,}: {cause} is changing"
            )

    def _send(self, query: str) -> tuple[IO[bytes], str]:
        if self._outage:
            raise self._outage
        try:
            return self._transport.send(query)
        except Unavailable as error:
            self._outage = error
            raise
