"""Collections that move to temporary files as they grow. The files have no name, so nothing is ever left behind."""

import pickle
import sqlite3
import tempfile
import weakref
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from itertools import chain, count
from typing import IO, Any, Generic, TypeVar

from ontoproof.base.errors import OntoproofError

Item = TypeVar("Item")
Member = TypeVar("Member", bound=Hashable)

# How many items of a Spill, and how many members of an Index, stay in memory.
BATCH, RECENT = 500, 10_000
# Several times as fast as one row at a time, and within the 999 values that any SQLite takes.
_ROWS_AT_ONCE = 100
_HASHES = 1 << 20


class NoRoom(OntoproofError):
    def __init__(self, reason: object) -> None:
        super().__init__(f"temporary files cannot be written: {reason}; set TMPDIR to a folder with room")


@contextmanager
def reporting_no_room() -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.OperationalError) as error:
        raise NoRoom(getattr(error, "strerror", None) or error) from error


class Spill(Generic[Item]):
    """A list that is appended to, and read from its start any number of times. What is read may be a copy."""

    def __init__(self, items: Iterable[Item] = ()) -> None:
        self._last: list[Item] = []
        self._sizes: list[int] = []
        self._length = 0
        for item in items:
            self.append(item)

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Item]:
        offset = 0
        for size in self._sizes:
            with reporting_no_room():
                self._file.seek(offset)
                batch = self._file.read(size)
            offset += size
            yield from pickle.loads(batch)
        yield from self._last

    def append(self, item: Item) -> None:
        if len(self._last) >= BATCH:
            batch = pickle.dumps(self._last)
            with reporting_no_room():
                self._file.seek(0, 2)
                self._file.write(batch)
                self._file.flush()
            self._sizes.append(len(batch))
            self._last = []
        self._last.append(item)
        self._length += 1

    @cached_property
    def _file(self) -> IO[bytes]:
        file = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, _discard, file)
        return file


def _discard(file: IO[bytes]) -> None:
    # Closing tries once more to write what a full disk has refused.
    with suppress(OSError):
        file.close()


class Database:
    """SQLite, for looking up and for sorting. It has no file until its cache is full."""

    def __init__(self) -> None:
        self._connection = sqlite3.connect("", isolation_level=None, check_same_thread=False)
        weakref.finalize(self, self._connection.close)
        self._connection.executescript("PRAGMA cache_size = -16000; PRAGMA journal_mode = OFF; BEGIN")
        self._numbers = count()

    def new_table(self, definition: str) -> str:
        name = f"table{next(self._numbers)}"
        self.run(f"CREATE TABLE {name} {definition}")
        return name

    def run(self, query: str, *arguments: object) -> list[Any]:
        try:
            return self._connection.execute(query, arguments).fetchall()
        except sqlite3.OperationalError as error:
            raise NoRoom(error) from error

    def stream(self, query: str, *arguments: object) -> Iterator[Any]:
        with reporting_no_room():
            cursor = self._connection.execute(query, arguments)
            while rows := cursor.fetchmany(BATCH):
                yield from rows

    def insert(self, table: str, rows: Sequence[Sequence[object]]) -> None:
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            some, marks = rows[start : start + _ROWS_AT_ONCE], f"({','.join('?' * len(rows[0]))})"
            self.run(f"INSERT INTO {table} VALUES {','.join([marks] * len(some))}", *chain.from_iterable(some))


class Index(Generic[Member]):
    """For each key, its distinct members in the order in which they were added."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._table = database.new_table("(key, round, members, PRIMARY KEY (key, round)) WITHOUT ROWID")
        self._query = f"SELECT members FROM {self._table} WHERE key = ? ORDER BY round"
        self._added = self._rounds = 0
        # Which hashes the stored keys have. It spares most of the queries that would find nothing.
        self._hashes = bytearray()
        self._recent: dict[str, dict[Member, None]] = {}
        self._recalled: dict[str, dict[Member, None]] = {}

    def __getitem__(self, key: str) -> Collection[Member]:
        recent = self._recent.get(key)
        if not self._rounds or not self._hashes[hash(key) % _HASHES]:
            return recent or ()
        if (stored := self._recalled.get(key)) is None:
            if len(self._recalled) >= RECENT:
                self._recalled.clear()
            rows = self._database.run(self._query, key)
            stored = self._recalled[key] = {member: None for (members,) in rows for member in pickle.loads(members)}
        return stored | recent if recent else stored

    def first(self, key: str) -> Member | None:
        return next(iter(self[key]), None)

    def add(self, key: str, member: Member) -> None:
        if self._added >= RECENT:
            self._store()
        self._recent.setdefault(key, {})[member] = None
        self._added += 1

    def _store(self) -> None:
        recent, self._hashes = self._recent, self._hashes or bytearray(_HASHES)
        for key in recent:
            self._hashes[hash(key) % _HASHES] = 1
        rows = [(key, self._rounds, pickle.dumps(recent[key])) for key in sorted(recent)]
        self._database.insert(self._table, rows)
        self._recent, self._recalled, self._added, self._rounds = {}, {}, 0, self._rounds + 1
