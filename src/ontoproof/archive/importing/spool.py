"""The statements of an import, kept in a temporary database so that memory does not grow with the input."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import groupby
from operator import itemgetter

from ontoproof.archive.importing.marks import DECLARATION, MARK, marks
from ontoproof.archive.importing.spelling import PREFIXES, Statement
from ontoproof.base.scratch import NoRoom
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
            CREATE TABLE blocks (section, subject, lines, is_internal);
            CREATE TABLE facts (topic, key, value, PRIMARY KEY (topic, key, value)) WITHOUT ROWID;
            CREATE TABLE counts (topic, key, number, PRIMARY KEY (topic, key)) WITHOUT ROWID;
            CREATE TABLE codes (top, code, section, subject, file, line, is_internal);
        """)
        self._recent: set[tuple[str, str, bool]] = set()
        self._is_internal = False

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

    @contextmanager
    def for_staff(self, is_internal: bool = True) -> Iterator[None]:
        """What is added within the block comes out marked, unless it is also added outside one."""
        before, self._is_internal = self._is_internal, is_internal
        try:
            yield
        finally:
            self._is_internal = before

    def add(self, section: str, subject: str, statements: Iterable[Statement]) -> None:
        lines = "\n".join(f"{predicate} {value}" for predicate, value in statements if value)
        block = subject, lines, self._is_internal
        if section == SHARED:
            if block in self._recent:
                return
            if len(self._recent) > _RECENT:
                self._recent.clear()
            self._recent.add(block)
        if lines:
            self._database.execute("INSERT INTO blocks VALUES (?, ?, ?, ?)", (section, *block))

    def remember(self, topic: str, key: str, value: str = "") -> bool:
        """Whether the fact is new."""
        return self._database.execute("INSERT OR IGNORE INTO facts VALUES (?, ?, ?)", (topic, key, value)).rowcount > 0

    def recall(self, topic: str, key: str) -> list[str]:
        rows = self._database.execute("SELECT value FROM facts WHERE topic = ? AND key = ?", (topic, key))
        return [value for (value,) in rows]

    def first_values(self, topic: str) -> list[tuple[str, str]]:
        """Each key with the value that sorts first, which does not depend on the order of the files."""
        return self._database.execute(
            "SELECT key, MIN(value) FROM facts WHERE topic = ? GROUP BY key", (topic,)
        ).fetchall()

    def count(self, topic: str, key: str, step: int = 1) -> int:
        """The sum of the steps so far, this one included."""
        (number,) = self._database.execute(
            "INSERT INTO counts VALUES (?, ?, ?) ON CONFLICT (topic, key) DO UPDATE "
            "SET number = number + ? RETURNING number",
            (topic, key, step, step),
        ).fetchall()[0]
        return int(number)

    def claim_code(self, top: str, code: str, section: str, subject: str, file: str, line: int) -> None:
        claim = top, code, section, subject, file, line, self._is_internal
        self._database.execute("INSERT INTO codes VALUES (?, ?, ?, ?, ?, ?, ?)", claim)

    def claimed_codes(self) -> Iterator[tuple[str, str, str, str, int, bool, bool]]:
        """Each code with its section, subject, file and line, whether it is internal, and whether it can be kept.

        That of a top unit can, and any other that is claimed once in its finding aid.
        """
        yield from self._database.execute("""
            SELECT code, section, subject, file, line, MIN(is_internal),
                subject = top OR COUNT(*) OVER (PARTITION BY top, code) = 1
            FROM codes GROUP BY section, subject ORDER BY section
        """)

    def turtle(self) -> Iterator[bytes]:
        yield "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items()).encode()
        if self._database.execute("SELECT 1 FROM blocks WHERE is_internal").fetchone():
            self.add(SHARED, *DECLARATION)
        rows = self._database.execute(
            "SELECT section, subject, lines, is_internal FROM blocks ORDER BY section, rtrim(subject, '>'), rowid"
        )
        for (section, subject), group in groupby(rows, itemgetter(0, 1)):
            blocks = [(lines.split("\n"), is_internal) for _, _, lines, is_internal in group]
            lines = list(dict.fromkeys(line for block, _ in blocks for line in block))
            # What is shared must not depend on the order of the files.
            lines.sort(key=None if section == SHARED else _rank)
            public = {line for block, is_internal in blocks if not is_internal for line in block}
            is_marked, axioms = marks(subject, lines, public) if len(public) < len(lines) else (False, [])
            yield _paragraph(subject, [*lines, MARK] if is_marked else lines)
            yield from (_paragraph("[]", axiom) for axiom in axioms)


@contextmanager
def open_spool() -> Iterator[Spool]:
    try:
        with closing(Spool()) as spool:
            yield spool
    except sqlite3.OperationalError as error:
        raise NoRoom(error) from error


def _paragraph(subject: str, lines: Iterable[str]) -> bytes:
    return "\n".join(["", subject, *(f"{INDENT}{line} ;" for line in lines), f"{INDENT}.\n"]).encode()


def _rank(line: str) -> bool:
    return not line.startswith(("a ", "arch:hasIdentifier "))
