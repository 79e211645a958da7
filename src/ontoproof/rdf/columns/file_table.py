"""The triples of a large file as a table, and the arrays in which the cache keeps it."""

import json
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

from ontoproof.rdf.columns import arrays
from ontoproof.rdf.columns.digests import SUBJECTS, Extent
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.columns.spellings import Arrays, Spellings, compute, numbered
from ontoproof.rdf.columns.table import Columns, Table
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import RDF

if TYPE_CHECKING:
    from ontoproof.rdf.columns.encoding import Encoded


class FileTable(Table):
    """In document order, repeats included."""

    def __init__(self, numbering: Numbering, held: Arrays, digests: dict[str, str] | None = None) -> None:
        """`held` has the `triples`, the `rows` of the distinct ones by predicate, and the `ends` of those groups."""
        super().__init__(numbering, lambda: cast("Columns", tuple(held["triples"])), held["triples"].shape[1])
        self._held, self._digests = held, {} if digests is None else digests

    @classmethod
    def from_n_quads(cls, batches: Iterable[bytes]) -> "FileTable | None":
        """Each batch is some whole lines, as pyoxigraph writes them."""
        from ontoproof.rdf.columns.encoding import encoded

        return cls.from_batches(list(map(encoded, batches)))

    @classmethod
    def from_batches(cls, batches: Sequence["Encoded"], blank_prefix: str | None = None) -> "FileTable | None":
        """None if there is no triple. Blank nodes are named afresh, in order of appearance, if a prefix is given."""
        import pyarrow as pa

        if not batches:
            return None
        spelt, renumberings = numbered([terms for terms, _ in batches])
        triples = np.concatenate([new[old] for new, (_, old) in zip(renumberings, batches, strict=True)], axis=1)
        if blank_prefix and (is_blank := compute("starts_with", spelt, "_:")).true_count:
            names = pa.array((f"_:{blank_prefix}{each} " for each in range(is_blank.true_count)), pa.large_string())
            spelt = compute("replace_with_mask", spelt, is_blank, names)
        subjects, predicates, objects = triples
        groups = arrays.rows_by_group(arrays.grouped(predicates)[1])
        groups = [rows[arrays.first_rows(subjects[rows], objects[rows])] for rows in groups]
        held = {"rows": arrays.chained(groups).astype(np.int32), "ends": np.cumsum(list(map(len, groups)))}
        table = cls(Numbering(Spellings.of(spelt)), {"triples": triples, **held})
        pa.default_memory_pool().release_unused()
        return table

    @classmethod
    def restored(cls, saved: Arrays) -> "FileTable":
        return cls(Numbering(Spellings(saved)), saved, json.loads(saved["digests"].tobytes()))

    def saved(self) -> Arrays:
        """With every digest, so that the next run need compute none."""
        for predicate, group in self.groups.items():
            self._digest(predicate, group, None)
            self._digest(predicate, group, RDF.type)
        digests = np.frombuffer(json.dumps(self._digests).encode(), np.uint8)
        return {**self.spellings.arrays, **self._held, "digests": digests}

    @property
    def spellings(self) -> Spellings:
        return cast("Spellings", self.numbering.spelt)

    @cached_property
    def groups(self) -> dict[NamedNode, Table]:
        """The distinct triples of each predicate."""
        rows, ends = self._held["rows"], [0, *self._held["ends"].tolist()]
        predicates = cast("list[NamedNode]", self.numbering.terms(self.columns[1][rows[ends[:-1]]]))
        groups = {link: self.at(rows[start:end]) for link, (start, end) in zip(predicates, pairwise(ends), strict=True)}
        for predicate, group in groups.items():
            group.known_digest = partial(self._digest, predicate, group)
        return groups

    def _digest(self, predicate: NamedNode, group: Table, extent: Extent) -> str:
        """Each class has a digest of its own. For any other object, that of the whole predicate serves."""
        digests, spellings = self._digests, self.spellings
        if extent is None or extent == SUBJECTS or predicate != RDF.type:
            keys = subjects, objects = f"subjects of {predicate}", f"objects of {predicate}"
            if subjects not in digests:
                digests.update(zip(keys, map(spellings.digest, group.columns[::2]), strict=True))
            return digests[subjects] + ("" if extent == SUBJECTS else digests[objects])
        if "classes" not in digests:
            leaders, kinds = arrays.grouped(group.objects)
            for kind, rows in zip(
                self.numbering.terms(group.objects[leaders]), arrays.rows_by_group(kinds), strict=True
            ):
                digests[f"a {kind}"] = spellings.digest(group.subjects[rows])
            digests["classes"] = "done"
        return digests.get(f"a {extent}", "")

    def renumbered(self, numbering: Numbering, new: NDArray[Any]) -> "FileTable":
        return FileTable(numbering, {**self._held, "triples": new[self._held["triples"]]}, self._digests)

    @staticmethod
    def numbered_together(tables: Sequence["FileTable"]) -> Sequence["FileTable"]:
        if not tables[1:]:
            return tables
        spellings, renumberings = Spellings.joined([table.spellings for table in tables])
        numbering = Numbering(spellings)
        return [table.renumbered(numbering, new) for table, new in zip(tables, renumberings, strict=True)]
