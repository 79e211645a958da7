"""An immutable set of triples in a stable order, indexed on demand."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import TYPE_CHECKING, Any, cast

from ontoproof.rdf.columns.digests import Extent, digest_of
from ontoproof.rdf.groups import is_table
from ontoproof.rdf.terms import NamedNode, Subject, Term, Triple
from ontoproof.rdf.vocab import RDF

if TYPE_CHECKING:
    from ontoproof.rdf.columns.numbering import Numbering
    from ontoproof.rdf.columns.table import Table

_Index = Mapping[Term, Sequence[Triple]]
# Like the `get` of an index: it takes a node, and what to give if no triple has it.
Lookup = Callable[[Term, Sequence[Triple]], Sequence[Triple]]


def _index(triples: Collection[Triple], end: int) -> _Index:
    if is_table(triples):
        return triples.lookup(end)
    index: dict[Term, list[Triple]] = defaultdict(list)
    for triple in triples:
        index[triple[end]].append(triple)
    return dict(index)


def _grouped(triples: Iterable[Triple]) -> dict[NamedNode, dict[Triple, None]]:
    grouped: dict[NamedNode, dict[Triple, None]] = defaultdict(dict)
    for triple in triples:
        grouped[triple[1]][triple] = None
    return grouped


class Graph:
    """Triples are held by predicate, so work on the schema costs nothing for the data beside it.

    Those of a predicate are tuples or, if they come from a large file or from work on columns, a table. Every method
    serves both, and `table` gives any predicate as columns.
    """

    def __init__(self, triples: Iterable[Triple] = ()) -> None:
        self._by_predicate: dict[NamedNode, Collection[Triple]] = dict(
            getattr(triples, "groups", None) or _grouped(triples)
        )
        self._by_predicate_and_subject: dict[NamedNode, _Index] = {}
        self._by_predicate_and_object: dict[NamedNode, _Index] = {}
        self._digests: dict[tuple[NamedNode, Extent], str] = {}
        self._tables: dict[NamedNode, Table] = {}
        self._numbering: Numbering | None = triples.numbering if is_table(triples) else None

    @classmethod
    def of_tables(cls, tables: Mapping[NamedNode, "Table"]) -> "Graph":
        """Each has the distinct triples of its predicate."""
        graph = cls()
        graph._by_predicate = {predicate: table for predicate, table in tables.items() if table}
        graph._numbering = next((table.numbering for table in tables.values()), None)
        return graph

    @classmethod
    def union(cls, graphs: Sequence["Graph"]) -> "Graph":
        """Shares what only one of the graphs has for a predicate, and copies the rest without hashing it again."""
        merged, holders = Graph(), defaultdict[NamedNode, list[Graph]](list)
        numberings = [graph._numbering for graph in graphs if graph._numbering is not None]
        merged._numbering = max(numberings, key=len, default=None)
        for graph in graphs:
            for predicate in graph.predicates:
                holders[predicate].append(graph)
        for predicate, (first, *others) in holders.items():
            groups = [graph._by_predicate[predicate] for graph in (first, *others)]
            if not others:
                merged._by_predicate[predicate] = groups[0]
                if first._numbering is merged._numbering and predicate in first._tables:
                    merged._tables[predicate] = first._tables[predicate]
            elif any(map(is_table, groups)):
                merged._by_predicate[predicate] = merged._united(predicate, [first, *others])
            else:
                merged._by_predicate[predicate] = triples = dict[Triple, None]()
                for group in groups:
                    triples.update(cast("dict[Triple, None]", group))
        return merged

    def _united(self, predicate: NamedNode, graphs: Iterable["Graph"]) -> "Table":
        from ontoproof.rdf.columns.table import Table

        numbering = self.numbering
        parts = (
            graph.table(predicate) if graph._numbering is numbering else graph.with_predicate(predicate)
            for graph in graphs
        )
        return Table.union(predicate, [Table.of(numbering, part) for part in parts])

    def including(self, more: "Graph") -> "Graph":
        """Their union, which keeps this graph's indexes for the predicates that the other lacks."""
        if not more.predicates:
            return self
        merged = Graph.union([self, more])
        merged._by_predicate_and_subject, merged._by_predicate_and_object = (
            {predicate: index for predicate, index in indexes.items() if predicate not in more.predicates}
            for indexes in (self._by_predicate_and_subject, self._by_predicate_and_object)
        )
        return merged

    @property
    def numbering(self) -> "Numbering":
        if self._numbering is None:
            from ontoproof.rdf.columns.numbering import Numbering

            numbering = Numbering()
            numbering.take_in(self)
            self._numbering = numbering
        return self._numbering

    @property
    def is_large(self) -> bool:
        """Whether it comes from files that are held as tables."""
        return self._numbering is not None and self._numbering.spelt is not None

    def table(self, predicate: NamedNode) -> "Table":
        if predicate not in self._tables:
            from ontoproof.rdf.columns.table import Table

            self._tables[predicate] = Table.of(self.numbering, self._by_predicate.get(predicate, ()))
        return self._tables[predicate]

    @cached_property
    def whole_table(self) -> "Table":
        from ontoproof.rdf.columns.table import Table

        return Table.chained(self.numbering, list(map(self.table, self.predicates)))

    def digest(self, predicate: NamedNode, extent: Extent = None) -> str:
        """A text that changes whenever the triples with this predicate do, as far as the extent goes."""
        if (predicate, extent) not in self._digests:
            triples = self._by_predicate.get(predicate, ())
            if extent is not None and not isinstance(extent, str) and not is_table(triples):
                triples = self.incoming(predicate, extent)
            self._digests[predicate, extent] = digest_of(triples, extent)
        return self._digests[predicate, extent]

    def __iter__(self) -> Iterator[Triple]:
        return chain.from_iterable(self._by_predicate.values())

    def __len__(self) -> int:
        return sum(map(len, self._by_predicate.values()))

    def __contains__(self, triple: Any) -> bool:
        return triple in self._by_predicate.get(triple[1], ())

    @property
    def predicates(self) -> Collection[NamedNode]:
        return self._by_predicate.keys()

    def with_predicate(self, predicate: NamedNode) -> Collection[Triple]:
        triples = self._by_predicate.get(predicate, ())
        return triples.keys() if type(triples) is dict else triples

    def outgoing(self, subject: Term, predicate: NamedNode) -> Sequence[Triple]:
        return self._subject_index(predicate).get(subject, ())

    def lookup(self, predicate: NamedNode, *, by_object: bool = False) -> Lookup:
        """`outgoing` or `incoming` for one predicate, for a caller that asks about many nodes."""
        return (self._object_index if by_object else self._subject_index)(predicate).get

    def incoming(self, predicate: NamedNode, value: Term) -> Sequence[Triple]:
        return self._object_index(predicate).get(value, ())

    def distinct_objects(self, predicate: NamedNode) -> Collection[Term]:
        return self._object_index(predicate).keys()

    def objects(self, subject: Term, predicate: NamedNode) -> list[Term]:
        return [triple[2] for triple in self.outgoing(subject, predicate)]

    def subjects(self, predicate: NamedNode, value: Term) -> list[Subject]:
        return [triple[0] for triple in self.incoming(predicate, value)]

    def value(self, subject: Term, predicate: NamedNode) -> Term | None:
        """The first object, if there is one."""
        triples = self.outgoing(subject, predicate)
        return triples[0][2] if triples else None

    def instances(self, *classes: Term) -> list[Subject]:
        """The subjects stated to have one of these types, each once."""
        return list(dict.fromkeys(node for kind in classes for node in self.subjects(RDF.type, kind)))

    def about(self, subject: Term) -> Sequence[Triple]:
        """Every triple with this subject. The first call indexes the whole graph."""
        return self._by_subject.get(subject, ())

    def referring_to(self, value: Term) -> Sequence[Triple]:
        """Every triple with this object. The first call indexes the whole graph."""
        return self._by_object.get(value, ())

    def list_triples(self, head: Term) -> list[Triple] | None:
        """The rdf:first and rdf:rest triples of a list, alternating, or None if it is not a well-formed list."""
        triples: list[Triple] = []
        seen: set[Term] = set()
        while head != RDF.nil:
            first, rest = self.outgoing(head, RDF.first), self.outgoing(head, RDF.rest)
            if head in seen or len(first) != 1 or len(rest) != 1:
                return None
            seen.add(head)
            triples += (first[0], rest[0])
            head = rest[0][2]
        return triples

    def items(self, head: Term) -> list[Term]:
        """The members of a list; none if it is malformed."""
        return [triple[2] for triple in (self.list_triples(head) or [])[::2]]

    def mentions(self, term: Term) -> bool:
        """Whether any triple has the term, in any place."""
        return term in self.predicates or bool(self.about(term) or self.referring_to(term))

    def has_node(self, term: Term) -> bool:
        return bool(self.outgoing(term, RDF.type)) or term in self.nodes

    @cached_property
    def nodes(self) -> Collection[Term]:
        """Every subject and object."""
        if self.is_large:
            return self.whole_table.nodes
        return dict.fromkeys(chain(map(itemgetter(0), self), map(itemgetter(2), self))).keys()

    def _subject_index(self, predicate: NamedNode) -> _Index:
        if predicate not in self._by_predicate_and_subject:
            self._by_predicate_and_subject[predicate] = _index(self.with_predicate(predicate), 0)
        return self._by_predicate_and_subject[predicate]

    def _object_index(self, predicate: NamedNode) -> _Index:
        if predicate not in self._by_predicate_and_object:
            self._by_predicate_and_object[predicate] = _index(self.with_predicate(predicate), 2)
        return self._by_predicate_and_object[predicate]

    @cached_property
    def _by_subject(self) -> _Index:
        return _index(self.whole_table if self.is_large else self, 0)

    @cached_property
    def _by_object(self) -> _Index:
        return _index(self.whole_table if self.is_large else self, 2)


class ExtendedGraph(Graph):
    """A large graph with a few more triples. It asks the large one's indexes, and builds none over it again."""

    def __init__(self, base: Graph, more: Graph) -> None:
        super().__init__()
        self._base = base
        self.added = Graph(triple for triple in more if triple not in base)
        self._by_predicate = Graph.union([base, self.added])._by_predicate
        self._numbering = base._numbering

    @property
    def numbering(self) -> "Numbering":
        self._numbering = self._base.numbering
        return self._numbering

    def table(self, predicate: NamedNode) -> "Table":
        if predicate not in self.added.predicates:
            return self._base.table(predicate)
        if predicate in self._base.predicates and predicate not in self._tables:
            self._tables[predicate] = self._united(predicate, [self._base, self.added])
        return super().table(predicate)

    def outgoing(self, subject: Term, predicate: NamedNode) -> Sequence[Triple]:
        return _joined(self._base.outgoing(subject, predicate), self.added.outgoing(subject, predicate))

    def incoming(self, predicate: NamedNode, value: Term) -> Sequence[Triple]:
        return _joined(self._base.incoming(predicate, value), self.added.incoming(predicate, value))

    def lookup(self, predicate: NamedNode, *, by_object: bool = False) -> Lookup:
        first, second = (each.lookup(predicate, by_object=by_object) for each in (self._base, self.added))
        if predicate not in self.added.predicates:
            return first
        return lambda node, nothing: _joined(first(node, nothing), second(node, nothing))

    def has_node(self, term: Term) -> bool:
        return self.added.has_node(term) or self._base.has_node(term)

    def distinct_objects(self, predicate: NamedNode) -> Collection[Term]:
        return dict.fromkeys(chain(self._base.distinct_objects(predicate), self.added.distinct_objects(predicate)))

    def about(self, subject: Term) -> Sequence[Triple]:
        return _joined(self._base.about(subject), self.added.about(subject))

    def referring_to(self, value: Term) -> Sequence[Triple]:
        return _joined(self._base.referring_to(value), self.added.referring_to(value))


def _joined(first: Sequence[Triple], second: Sequence[Triple]) -> Sequence[Triple]:
    return [*first, *second] if second else first
