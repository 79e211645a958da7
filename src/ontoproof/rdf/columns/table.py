"""Triples as three columns of numbers. They become tuples of terms only as far as something reads them so."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial, reduce
from operator import itemgetter, or_
from typing import Any, cast, overload

import numpy as np

from ontoproof.rdf.columns import arrays
from ontoproof.rdf.columns.arrays import Column, Mask
from ontoproof.rdf.columns.digests import Digest, digest_of
from ontoproof.rdf.columns.nodes import Nodes
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.terms import NamedNode, Term, Triple

Columns = tuple[Column, Column, Column]
_DECODED_AT_ONCE = 4096
# Up to this many triples are handed out as a list.
_FEW = 64
_MANY = 1024
# The first few questions are answered by a scan, which costs far less than an index.
_SCANS = 12


class Table(Sequence[Triple]):
    def __init__(
        self, numbering: Numbering, make: Callable[[], Columns], size: int | None = None, digest: Digest | None = None
    ) -> None:
        """`make` is called when the columns are first needed. Only a table that is not empty may leave out `size`."""
        self.numbering, self._make, self._size, self.known_digest = numbering, make, size, digest
        self._lookups: dict[int, Lookup] = {}
        self._indexes: dict[int, Column] = {}
        self._pairs: dict[int, Column] = {}
        # A subject with many values has an index of its own, into its rows.
        self._hubs: dict[int, tuple[Column, Lookup]] = {}
        self._scans = 0

    @classmethod
    def linking(cls, numbering: Numbering, subjects: Column, predicate: Term, objects: Column) -> "Table":
        columns = subjects, np.broadcast_to(np.int64(numbering.number(predicate)), len(subjects)), objects
        return cls(numbering, lambda: columns, len(subjects))

    @classmethod
    def of(cls, numbering: Numbering, triples: Collection[Triple]) -> "Table":
        if isinstance(triples, Table) and triples.numbering is numbering:
            return triples

        def make() -> Columns:
            return cast("Columns", tuple(numbering.numbers(map(itemgetter(end), triples)) for end in range(3)))

        return cls(numbering, make, len(triples), lambda value: digest_of(triples, value))

    @classmethod
    def union(cls, predicate: NamedNode, parts: Sequence["Table"]) -> "Table":
        """The subjects and objects of tables that are not empty, linked by this predicate, each pair once."""
        numbering = parts[0].numbering

        def make() -> Columns:
            subjects, objects = (arrays.chained(part.columns[end] for part in parts) for end in (0, 2))
            # A pair can repeat only where two parts have its subject.
            nodes, holders = arrays.counted(
                np.sort(arrays.chained(part.at_end(0).numbers for part in parts), kind="stable")
            )
            if len(rows := np.flatnonzero(arrays.among(subjects, nodes[holders > 1]))):
                is_kept = np.ones(len(subjects), bool)
                is_kept[np.delete(rows, arrays.first_rows(subjects[rows], objects[rows]))] = False
                subjects, objects = subjects[is_kept], objects[is_kept]
            return cls.linking(numbering, subjects, predicate, objects).columns

        return cls(
            numbering, make, digest=lambda value: " ".join(filter(None, (digest_of(part, value) for part in parts)))
        )

    @classmethod
    def chained(cls, numbering: Numbering, parts: Sequence["Table"]) -> "Table":
        def make() -> Columns:
            return cast("Columns", tuple(arrays.chained(part.columns[end] for part in parts) for end in range(3)))

        return cls(numbering, make, sum(map(len, parts)))

    @cached_property
    def columns(self) -> Columns:
        return self._make()

    @property
    def subjects(self) -> Column:
        return self.columns[0]

    @property
    def objects(self) -> Column:
        return self.columns[2]

    @cached_property
    def find(self) -> Callable[[Term], int | None]:
        """Gives a term's number, if it has one. Some of the table's own get theirs only as its columns are made."""
        _ = self.columns
        return self.numbering.find

    @cached_property
    def nodes(self) -> Nodes:
        return self.at_end(0) | self.at_end(2)

    def at_end(self, end: int) -> Nodes:
        return Nodes(self.numbering, arrays.distinct(self.columns[end]).astype(np.int64, copy=False))

    def has_any(self, terms: Iterable[Term], *ends: int) -> Mask:
        """For each row, whether it has one of the terms at one of the ends."""
        numbers = arrays.distinct(arrays.column(each for each in map(self.find, terms) if each is not None))
        return reduce(or_, (arrays.among(self.columns[end], numbers) for end in ends))

    def pairs(self, start: int = 0) -> Column:
        """The set of the pairs of a subject and an object or, from end 2, of an object and a subject."""
        if start not in self._pairs:
            self._pairs[start] = arrays.distinct(arrays.paired(self.columns[start], self.columns[2 - start]))
        return self._pairs[start]

    def starting_with(self, nodes: Column, start: int = 0) -> Column:
        """Those of `pairs` that begin with a member of a set. The first few small sets get theirs without a sort."""
        if start in self._pairs or self._scans >= _SCANS or _SCANS * len(nodes) > len(self):
            return arrays.starting_with(nodes, self.pairs(start))
        self._scans += 1
        rows = arrays.among(self.columns[start], nodes)
        return arrays.distinct(arrays.paired(self.columns[start][rows], self.columns[2 - start][rows]))

    def by(self, end: int) -> Column:
        """The set of the pairs of a term at this end and its row."""
        if end not in self._indexes:
            self._indexes[end] = arrays.indexed(self.columns[end])
        return self._indexes[end]

    def lookup(self, end: int) -> "Lookup":
        if end not in self._lookups:
            self._lookups[end] = Lookup(self, end)
        return self._lookups[end]

    def at(self, rows: Column | Mask) -> "Table":
        return _Selection(self, np.flatnonzero(rows) if rows.dtype == bool else cast("Column", rows))

    def where(self, wanted: Mask) -> "Table":
        return self if wanted.all() else self.at(wanted)

    def turned(self) -> "Table":
        """Each triple from its object to its subject, unless that object is a literal."""
        rows = self.at(~self.numbering.are_literals(self.objects))
        return Table(self.numbering, lambda: rows.columns[::-1], len(rows), lambda _: f"^({digest_of(self)})")

    def rows_of(self, triple: Triple) -> Column:
        subject, predicate, value = map(self.find, triple)
        if subject is None or predicate is None or value is None:
            return arrays.NONE
        if subject not in self._hubs and len(rows := self.lookup(0).rows(subject)) > _MANY:
            self._hubs[subject] = rows, self.at(rows).lookup(2)
        if subject in self._hubs:
            rows, by_value = self._hubs[subject]
            rows = rows[by_value.rows(value)]
        return rows[(self.columns[1][rows] == predicate) & (self.objects[rows] == value)]  # type: ignore[no-any-return]

    def decoded(self, rows: Column | slice) -> list[Triple]:
        terms = self.numbering.terms(np.concatenate([each[rows] for each in self.columns]))
        size = len(terms) // 3
        return cast("list[Triple]", list(zip(terms[:size], terms[size:-size], terms[-size:], strict=True)))

    def __len__(self) -> int:
        return len(self.subjects) if self._size is None else self._size

    def __bool__(self) -> bool:
        return self._size != 0

    def __iter__(self) -> Iterator[Triple]:
        # A caller may want only the first.
        start, size = 0, 8
        while start < len(self):
            yield from self.decoded(slice(start, start + size))
            start, size = start + size, min(8 * size, _DECODED_AT_ONCE)

    @overload
    def __getitem__(self, place: int) -> Triple: ...
    @overload
    def __getitem__(self, place: slice) -> list[Triple]: ...
    def __getitem__(self, place: int | slice) -> Triple | list[Triple]:
        return self.decoded(place) if isinstance(place, slice) else self.decoded(arrays.column([place]))[0]

    def __contains__(self, triple: object) -> bool:
        wanted = cast("Triple", triple)
        found = self.lookup(0).get(wanted[0], ())
        if type(found) is _Selection:
            # A subject with many values has an index of its own.
            return wanted in iter(found.lookup(2).get(wanted[2], ()))
        return wanted in found

    def index(self, triple: Any, start: int = 0, stop: int = 0) -> int:
        if not len(rows := self.rows_of(triple)):
            raise ValueError(triple)
        return int(rows[0])


class _Selection(Table):
    def __init__(self, whole: Table, rows: Column) -> None:
        super().__init__(whole.numbering, partial(_taken, whole, rows), len(rows))
        self._whole, self._rows = whole, rows

    def decoded(self, rows: Column | slice) -> list[Triple]:
        return self._whole.decoded(self._rows[rows])


def _taken(table: Table, rows: Column) -> Columns:
    # A column that has one predicate throughout takes no memory.
    taken = (
        each[: len(rows)] if each.strides == (0,) else each[rows].astype(np.int64, copy=False) for each in table.columns
    )
    return cast("Columns", tuple(taken))


class Lookup(Mapping[Term, Sequence[Triple]]):
    """A table's triples by the term at one end. The more it is asked, the more it prepares."""

    def __init__(self, table: Table, end: int) -> None:
        self._table, self._end, self._asked = table, end, 0
        self._found: dict[Term, Sequence[Triple]] = {}
        self._is_whole = False

    def rows(self, number: int) -> Column:
        self._asked += 1
        if self._asked <= _SCANS:
            return np.flatnonzero(self._table.columns[self._end] == number)
        index = self._table.by(self._end)
        start, end = index.searchsorted((number << 32, (number + 1) << 32))
        return arrays.seconds(index[start:end])

    def get(self, term: Term, default: Any = None) -> Any:
        if (found := self._found.get(term)) is None and not self._is_whole:
            found = self._find(term)
        return found or default

    def _find(self, term: Term) -> Sequence[Triple] | None:
        table = self._table
        # One question costs as much as preparing for about this many triples.
        if 16 * self._asked + _FEW >= len(table):
            self._found, self._is_whole = self._whole(), True
            return self._found.get(term)
        if (number := table.find(term)) is None:
            return None
        rows = self.rows(number)
        found = self._found[term] = table.at(rows) if len(rows) > _FEW else table.decoded(rows) if len(rows) else ()
        return found

    def _whole(self) -> dict[Term, Sequence[Triple]]:
        table, end = self._table, self._end
        keys, sizes = arrays.counted(arrays.firsts(table.by(end)))
        common = keys[sizes > _FEW]
        whole: dict[Term, Any] = {}
        for triple in table.where(~arrays.among(table.columns[end], common)):
            whole.setdefault(triple[end], []).append(triple)
        for number, term in zip(common.tolist(), table.numbering.terms(common), strict=True):
            whole[term] = self._found.get(term) or table.at(self.rows(number))
        return whole

    @cached_property
    def numbers(self) -> Column:
        """Of its keys, in order of appearance."""
        index = self._table.by(self._end)
        return self._table.columns[self._end][np.sort(arrays.seconds(index[arrays.begins_run(arrays.firsts(index))]))]

    def __getitem__(self, term: Term) -> Sequence[Triple]:
        if (found := self.get(term)) is None:
            raise KeyError(term)
        return cast("Sequence[Triple]", found)

    def __iter__(self) -> Iterator[Term]:
        for start in range(0, len(self), _DECODED_AT_ONCE):
            yield from self._table.numbering.terms(self.numbers[start : start + _DECODED_AT_ONCE])

    def __len__(self) -> int:
        return len(self.numbers)


def numbering_of(groups: Iterable[Collection[Triple]]) -> Numbering:
    """That of the largest table among them, or else a new one."""
    tables = [group for group in groups if isinstance(group, Table)]
    return max((table.numbering for table in tables), key=len) if tables else Numbering()
