"""Running the queries of constraints and targets. Each is planned once, for all its focus nodes."""

from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import contextmanager
from functools import partial
from typing import cast

from ontoproof.checks.queries.rules.not_evaluated import NOT_EVALUATED
from ontoproof.checks.shapes.data_index import Values
from ontoproof.checks.shapes.model import Constraint, Fault, Function, Query, Result, Row, Shape
from ontoproof.checks.shapes.query_reading import SHAPES_GRAPH
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.errors import NotEvaluated, QueryError
from ontoproof.rdf.sparql.evaluation import Prepared
from ontoproof.rdf.sparql.functions.operands import boolean
from ontoproof.rdf.terms import NamedNode, Term, Triple
from ontoproof.rdf.values import ordered_value

_DEEPEST_CALL = 200


class Queries:
    def __init__(self, shapes: Graph, data: Graph) -> None:
        self._shapes, self._data = shapes, data
        self.prepared: dict[Query, Prepared] = {}
        # Those of functions, node expressions and rules, for each choice of the variables that are given.
        self._others: dict[tuple[Query, tuple[str, ...]], Prepared] = {}
        self._depth = 0

    def _plan(self, query: Query, *bound: str) -> Prepared:
        if query not in self.prepared:
            self.prepared[query] = self._prepare(query, bound)
        return self.prepared[query]

    def _plan_for(self, query: Query, *bound: str) -> Prepared:
        if (key := (query, bound)) not in self._others:
            self._others[key] = self._prepare(query, bound)
        return self._others[key]

    def _prepare(self, query: Query, bound: Iterable[str]) -> Prepared:
        functions = {name: partial(self._call, function) for name, function in query.functions.items()}
        return Prepared(query.parsed, self._data, (*query.arguments, *bound), functions, {SHAPES_GRAPH: self._shapes})

    def _call(self, function: Function, values: Sequence[Term | None]) -> Term | None:
        given = {name: value for name, value in zip(function.parameters, values, strict=False) if value is not None}
        if not function.required.issubset(given):
            return None
        self._depth += 1
        try:
            if self._depth > _DEEPEST_CALL:
                raise RecursionError
            row = next(iter(self._plan_for(function.query, *given).rows(given)), None)
        except RecursionError:
            raise NotEvaluated(f"calls of {function.node} are nested too deeply") from None
        except NotEvaluated as error:
            # Its line is one of the function's query, not of the caller's.
            raise NotEvaluated(error.message) from None
        finally:
            self._depth -= 1
        return boolean(row is not None) if function.query.is_ask else next(iter((row or {}).values()), None)

    def rows(self, query: Query, bindings: Row) -> Sequence[Row]:
        with running(query):
            return list(self._plan_for(query, *bindings).rows({**query.arguments, **bindings}))

    def constructed(self, query: Query, focus: Iterable[Term]) -> Iterator[tuple[Term, Triple]]:
        with running(query):
            plan = self._plan_for(query, "this")
            for node, rows in plan.rows_for_each("this", list(focus), query.arguments):
                filled = plan.constructed({**query.arguments, "this": node, **row} for row in rows)
                yield from ((node, cast("Triple", triple)) for triple in dict.fromkeys(filled))

    def selected_by(self, query: Query) -> set[Term]:
        with running(query):
            return {row["this"] for row in self._plan(query).all_rows(query.arguments) if "this" in row}

    def asked(self, shape: Shape, constraint: Constraint, query: Query, values: Values) -> list[Result]:
        """The results of an ASK validator, which judges each value."""
        with running(query):
            return [
                Result(shape, constraint, node, value, shape.path, tuple(query.arguments.items()))
                for node, held in values.items()
                for value in held
                if not self._holds(query, {"this": node, "value": value})
            ]

    def selected(self, shape: Shape, constraint: Constraint, query: Query, focus: Set[Term]) -> list[Result]:
        """The results of a SELECT constraint or validator: one for each distinct row."""
        results: dict[Result, None] = {}
        with running(query):
            for node, rows in self._rows_by_focus(query, focus):
                for row in rows:
                    if "failure" in row and ordered_value(row["failure"]) == ("boolean", True):
                        raise Fault("the query reported that it could not decide, with ?failure", query.statement)
                    path = link if isinstance(link := row.get("path"), NamedNode) else shape.path
                    value = row.get("value", None if shape.path else node)
                    bindings = tuple(sorted({**query.arguments, **row}.items()))
                    results[Result(shape, constraint, node, value, path, bindings)] = None
        return list(results)

    def _rows_by_focus(self, query: Query, focus: Set[Term]) -> Iterable[tuple[Term, Sequence[Row]]]:
        return self._plan(query, "this").rows_for_each("this", focus, query.arguments)

    def _holds(self, query: Query, bindings: Row) -> bool:
        return self._plan(query, *bindings).holds({**query.arguments, **bindings})


@contextmanager
def running(query: Query) -> Iterator[None]:
    """Turns what stops one query into a Fault, so that the other shapes still run."""
    try:
        yield
    except NotEvaluated as error:
        message = f"the query was not evaluated: {error}"
        raise Fault(message, query.statement, rule=NOT_EVALUATED, line=error.line) from None
    except QueryError as error:
        raise Fault(f"the query cannot be run: {error}", query.statement, line=error.line) from None
