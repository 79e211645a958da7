"""The statements of an import, kept in a temporary database so that memory does not grow with the input."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import groupby
from operator import itemgetter

from ontoproof.archive.importing.spelling import PREFIXES, Statement
from ontoproof.base.errors import OntoproofError
from ontoproof.rdf.turtle_writer import INDENT

# The section of what several descriptions may share, which sorts after all the others.
SHARED = "\x7f"
_RECENT = 20_000


class Spool:
    """Subjects come out by section, then by IRI. A statement made twice comes out once."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("", isolation_level=None)
        self._database.executescript("""
            PRAGMA cache_size = -16000;
            CREATE TABLE blocks (section, subject, lines);
            CREATE TABLE facts (topic, key, value, PRIMARY KEY (topic, key, value)) WITHOUT ROWID;
            CREATE TABLE codes (holder, code, section, subject, file, line);
        """)
        self._recent: set[tuple[str, str]] = set()

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        self._database.execute("BEGIN")
        try:
            yield
        except BaseException:
            self._database.rollback()
            self._recent.clear()
            raise
        self._database.commit()

    def add(self, section: str, subject: str, statements: Iterable[Statement]) -> None:
        lines = "\n".join(f"{INDENT}{predicate} {value} ;" for predicate, value in statements if value)
        if section == SHARED:
            if (subject, lines) in self._recent:
                return
            if len(self._recent) > _RECENT:
                self._recent.clear()
            self._recent.add((subject, lines))
        if lines:
            self._database.execute("INSERT INTO blocks VALUES (?, ?, ?)", (section, subject, lines))

    def remember(self, topic: str, key: str, value: str = "") -> bool:
        """Whether the fact is new."""
        return self._database.execute("INSERT OR IGNORE INTO facts VALUES (?, ?, ?)", (topic, key, value)).rowcount > 0

    def recall(self, topic: str, key: str) -> list[str]:
        rows = self._database.execute("SELECT value FROM facts WHERE topic = ? AND key = ?", (topic, key))
        return [value for (value,) in rows]

    def count(self, topic: str, key: str) -> int:
        """How often this has been asked, counting from one."""
        if self.remember(topic, key, "1"):
            return 1
        (number,) = self._database.execute(
            "UPDATE facts SET value = value + 1 WHERE topic = ? AND key = ? RETURNING value", (topic, key)
        ).fetchall()[0]
        return int(number)

    def claim_code(self, holder: str, code: str, section: str, subject: str, file: str, line: int) -> None:
        self._database.execute(
            "INSERT INTO codes VALUES (?, ?, ?, ?, ?, ?)", (holder, code, section, subject, file, line)
        )

    def claimed_codes(self) -> Iterator[tuple[str, str, str, str, int, bool]]:
        """Each code with its section, subject, file and line, and whether no other unit of its holder claims it."""
        yield from self._database.execute("""
            SELECT code, section, subject, file, line, COUNT(*) OVER (PARTITION BY holder, code) = 1
            FROM codes ORDER BY section
        """)

    def turtle(self) -> Iterator[bytes]:
        yield "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items()).encode()
        rows = self._database.execute(
            "SELECT section, subject, lines FROM blocks ORDER BY section, rtrim(subject, '>'), rowid"
        )
        for (section, subject), blocks in groupby(rows, itemgetter(0, 1)):
            lines = list(dict.fromkeys(line for block in blocks for line in block[2].split("\n")))
            # What is shared must not depend on the order of the files.
            lines.sort(key=None if section == SHARED else _rank)
            yield "\n".join(["", subject, *lines, f"{INDENT}.\n"]).encode()


@contextmanager
def open_spool() -> Iterator[Spool]:
    try:
        with closing(Spool()) as spool:
            yield spool
    except sqlite3.OperationalError as error:
        raise OntoproofError(f"temporary files cannot be written: {error}; set TMPDIR to a folder with room") from error


def _rank(line: str) -> bool:
    return not line.startswith((f"{INDENT}a ", f"{INDENT}arch:hasIdentifier "))
