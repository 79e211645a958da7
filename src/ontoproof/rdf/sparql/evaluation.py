"""Answering a query from a graph, exactly and on the terms as they were typed."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.regular_expressions import compile_pattern
from ontoproof.rdf.sparql.doubts.doubt import Doubt
from ontoproof.rdf.sparql.doubts.mismatched import mismatches
from ontoproof.rdf.sparql.errors import QueryError
from ontoproof.rdf.sparql.expressions import Context, OwnFunction, unknown_function
from ontoproof.rdf.sparql.functions import function_named
from ontoproof.rdf.sparql.planning import Planner
from ontoproof.rdf.sparql.tree import Call, Query, Row, Slot, Variable
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple

Cells = tuple[Term | None, ...]
# For fewer, setting up columns costs more than it saves.
_FEW_NODES = 16


@dataclass(frozen=True)
class Unseen:
    """Why the graph that was asked may lack something that the query reads, and the statement at fault."""

    reason: str
    statement: Triple | None = None


@dataclass(frozen=True)
class Answer:
    """The result of a query. An ASK has `boolean`; a CONSTRUCT or DESCRIBE has `is_graph` and three columns."""

    columns: tuple[str, ...] = ()
    rows: tuple[Cells, ...] = ()
    boolean: bool | None = None
    is_graph: bool = False
    # For each row of an ordered answer, a number that it shares with the rows it ties with.
    ranks: tuple[int, ...] | None = None
    unseen: tuple[Unseen, ...] = ()
    # The parts of the query that tested nothing on this data.
    doubts: tuple[Doubt, ...] = ()


def ranks_of(keys: Sequence[object]) -> tuple[int, ...]:
    return tuple(rank for rank, (_, tied) in enumerate(groupby(keys)) for _ in tied)


def check_calls(query: Query, functions: Collection[NamedNode] = ()) -> None:
    """Raises QueryError for an unknown function or a malformed regular expression, whether or not a row meets it."""
    for call in query.find(Call):
        is_known = isinstance(call.name, str) or call.name in functions
        if not is_known and function_named(call.name, len(call.arguments)) is None:
            raise unknown_function(query, call)
        try:
            if constants := constant_pattern(call):
                compile_pattern(*constants)
        except ValueError as error:
            message = f"{call.name} has a malformed regular expression: {error}"
            raise QueryError(message, *query.place(call.at)) from None


def constant_pattern(call: Call) -> tuple[str, str] | None:
    """The pattern and flags of a REGEX or REPLACE, unless they are computed."""
    if call.name not in ("REGEX", "REPLACE"):
        return None
    pattern, flags, *_ = (call.arguments[1], *call.arguments[2 if call.name == "REGEX" else 3 :], Literal(""))
    return (pattern.value, flags.value) if isinstance(pattern, Literal) and isinstance(flags, Literal) else None


class Prepared:
    """A query, planned once for a graph. It raises NotEvaluated where an answer would be beyond our limits."""

    def __init__(
        self,
        query: Query,
        graph: Graph,
        pre_bound: Iterable[str] = (),
        functions: Mapping[NamedNode, OwnFunction] | None = None,
        named_graphs: Mapping[NamedNode, Graph] | None = None,
    ) -> None:
        """Every run must give a value to each variable named in `pre_bound`, and to no other."""
        check_calls(query, functions or ())
        self._query, self._graph, names = query, graph, frozenset(pre_bound)
        self._context = Context(query, functions or {})
        self._planner = Planner(self._context, graph, named_graphs or {}, names, names)
        self._where, self._modifiers = self._planner.select(query.body)

    def rows(self, bindings: Row) -> Iterable[Row]:
        """The solutions, as they are found."""
        return self._modifiers.rows(self._where((bindings,)), bindings)

    def all_rows(self, bindings: Row) -> Iterable[Row]:
        """The same, for a query that is run once and not for each of many nodes."""
        return self._modifiers.rows(self._matches(bindings), bindings)

    def _matches(self, bindings: Row, name: str = "", nodes: Collection[Term] = ()) -> Iterable[Row]:
        """The rows of the pattern, for one start or for each node as a variable's value."""
        if not self._graph.is_large or (name and len(nodes) < _FEW_NODES):
            return self._where(({**bindings, name: node} for node in nodes) if name else (bindings,))
        from ontoproof.rdf.sparql.batch_trimming import trimmed
        from ontoproof.rdf.sparql.batches import Batches

        found = self._where(Batches.of(self._graph.numbering, bindings, name, nodes))
        return (
            trimmed(found, self._query.body, {*bindings, name}, self._modifiers)
            if isinstance(found, Batches)
            else found
        )

    def doubts(self) -> tuple[Doubt, ...]:
        """The parts that have tested nothing in the runs so far."""
        return tuple(mismatches(self._query, self._graph, self._context.records))

    def holds(self, bindings: Row) -> bool:
        return next(iter(self.rows(bindings)), None) is not None

    def rows_for_each(self, name: str, nodes: Collection[Term], bindings: Row) -> Iterator[tuple[Term, list[Row]]]:
        """The solutions with each node as that variable's value. Nodes with none may be left out."""
        if self._modifiers.answers_without_rows or self._query.body.limit is not None:
            yield from ((node, self._planner.hold(self.rows({**bindings, name: node}))) for node in nodes)
            return
        found: dict[Term, list[Row]] = {}
        for row in self._planner.hold(self._matches(bindings, name, nodes)):
            found.setdefault(row[name], []).append(row)
        yield from ((node, list(self._modifiers.rows(rows, {**bindings, name: node}))) for node, rows in found.items())

    def answer(self, bindings: Row) -> Answer:
        form, hold, columns = self._query.form, self._planner.hold, self._modifiers.columns
        if form == "ASK":
            return Answer(boolean=next(iter(self.all_rows(bindings)), None) is not None)
        if form != "SELECT":
            rows = ({**bindings, **row} for row in self.all_rows(bindings))
            triples = self.constructed(rows) if form == "CONSTRUCT" else self._descriptions(rows)
            return Answer(("subject", "predicate", "object"), tuple(dict.fromkeys(hold(triples))), is_graph=True)
        ranked = self._modifiers.ranked(self._matches(bindings), bindings)
        if not self._query.body.order_by:
            return Answer(columns, tuple(hold(tuple(map(row.get, columns)) for _, row in ranked)))
        ranked = hold(ranked)
        cells = tuple(tuple(map(row.get, columns)) for _, row in ranked)
        return Answer(columns, cells, ranks=ranks_of([key for key, _ in ranked]))

    def constructed(self, rows: Iterable[Row]) -> Iterator[Cells]:
        """The template as each row fills it in, without what is no triple."""
        template = [(each.subject, cast("Slot", each.verb), each.value) for each in self._query.template]
        blanks = {slot.name for slots in template for slot in slots if isinstance(slot, Variable) and slot.is_blank}
        for row in rows:
            filling = {**row, **{name: BlankNode() for name in blanks}} if blanks else row
            for slots in template:
                subject, link, value = [filling.get(slot.name) if type(slot) is Variable else slot for slot in slots]
                if isinstance(subject, NamedNode | BlankNode) and isinstance(link, NamedNode) and value is not None:
                    yield subject, link, cast("Term", value)

    def _descriptions(self, rows: Iterable[Row]) -> Iterator[Cells]:
        """What is stated of each node, and of the blank nodes that it leads to."""
        slots = self._query.described or tuple(map(Variable, self._modifiers.columns))
        names = [slot.name for slot in slots if isinstance(slot, Variable)]
        nodes = [slot for slot in slots if not isinstance(slot, Variable)]
        nodes += {row[name]: None for row in rows for name in names if name in row}
        about = self._graph.about
        for node in reachable(
            nodes, lambda each: [value for _, _, value in about(each) if isinstance(value, BlankNode)]
        ):
            yield from about(node)


def evaluate(
    query: Query,
    graph: Graph,
    bindings: Row | None = None,
    functions: Mapping[NamedNode, OwnFunction] | None = None,
) -> Answer:
    """Raises QueryError. To run one query for many bindings, keep a Prepared."""
    prepared = Prepared(query, graph, bindings or (), functions)
    return replace(prepared.answer(bindings or {}), doubts=prepared.doubts())
