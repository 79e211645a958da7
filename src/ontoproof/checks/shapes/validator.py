"""Applying shapes to nodes. An engine judges one constraint at a time; nesting and recursion are settled here."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Set
from typing import Protocol

from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.data_index import DataIndex, Values
from ontoproof.checks.shapes.model import Constraint, Fault, Result, Scope, Shape, Shapes, Target, is_true
from ontoproof.checks.shapes.native import NativeEngine
from ontoproof.checks.shapes.queries import Queries
from ontoproof.checks.shapes.recent import list_violations
from ontoproof.checks.shapes.recursion import Recursion
from ontoproof.rdf.columns.arrays import Growing
from ontoproof.rdf.columns.nodes import Nodes
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Term, Triple


class Visit(Protocol):
    """One shape applied to some focus nodes."""

    @property
    def values(self) -> Values: ...

    def violations(self, constraint: Constraint) -> Iterable[Result]: ...

    def failing(self, constraint: Constraint) -> Iterable[Term]:
        """The focus nodes of those violations."""


class Engine(Protocol):
    def visit(self, shape: Shape, focus: Set[Term]) -> Visit: ...


# Raises Fault for a constraint that cannot be judged on the values at hand.
Guard = Callable[[Constraint, Visit], None]


class Validator:
    """`results` takes any nodes, so `data` need hold only what the shape reads from them."""

    def __init__(
        self,
        shapes: Shapes,
        data: Graph,
        engine: str = "auto",
        queries: Queries | None = None,
        guard: Guard | None = None,
    ) -> None:
        """`queries` runs the shapes' SPARQL somewhere other than over `data`."""
        self.index, self._guard = DataIndex(data), guard
        # What turned out not to run, by its statement.
        self.faults: dict[Triple, Fault] = {}
        self.visited: set[Shape] = set()
        self._queries = queries or Queries(shapes.graph, data)
        self.scope = Scope(data, self.failing, self._queries)
        self.prepared_queries = self._queries.prepared
        self._recursion = Recursion(self._failing_now)
        self._engine: Engine
        if engine != "pyshacl":
            self._engine = NativeEngine(self.index, self.failing)
        else:
            from ontoproof.checks.shapes.pyshacl.core import PyshaclEngine

            self._engine = PyshaclEngine(data, self.failing)

    def selected_by(self, shape: Shape, target: Target) -> Set[Term] | None:
        """None if the target's query cannot be run."""
        try:
            if target.expression:
                return set(target.expression.nodes(self.scope, shape.node))
            return self._queries.selected_by(target.query) if target.query else self.index.selected_by(target)
        except Fault as fault:
            fault.hides_nodes = True
            self._record(fault, shape)
            return None

    def focus_of(self, shape: Shape) -> Nodes:
        return self.index.union(self.selected_by(shape, target) or () for target in shape.targets)

    def results(self, shape: Shape, focus: Set[Term]) -> list[Result]:
        """In no fixed order. As the standard has it, a node that is reached by two routes is reported twice."""
        found: list[Result] = []
        seen: dict[Shape, Growing] = defaultdict(Growing)
        queue = [(shape, self.index.nodes(focus), Counter[Term]())]
        for shape, nodes, routes in queue:
            if shape.cycle:
                nodes, routes = Nodes(nodes.numbering, seen[shape].add(nodes.numbers)), Counter()
            if not nodes:
                continue
            visit = self._visit(shape, nodes)
            for constraint in (each for each in shape.constraints if each.kind != "property"):
                try:
                    for result in self._violations(shape, constraint, nodes, visit):
                        found += [result] * (routes[result.focus] or 1)
                except Fault as fault:
                    self._record(fault, shape)
            inner = [each.shapes[0] for each in shape.constraints if each.kind == "property"]
            if inner and shape.path:
                reached = Counter[Term]()
                for node, values in visit.values.items():
                    reached.update(dict.fromkeys(values, routes[node] or 1))
                nodes, routes = self.index.nodes(reached), reached
            queue += ((each, nodes, routes) for each in inner)
        return found

    def failing(self, shape: Shape, nodes: Set[Term]) -> Set[Term]:
        """Of these nodes, those that do not fit the shape. Raises Fault if that cannot be told."""
        return self._recursion.failing(shape, nodes) if shape.cycle else self._failing_now(shape, nodes)

    def _failing_now(self, shape: Shape, nodes: Set[Term]) -> Set[Term]:
        if not nodes:
            return nodes
        visit = self._visit(shape, nodes)
        try:
            return self.index.union(
                visit.failing(each)
                if _is_for_engine(each) and not self._guard
                else (result.focus for result in self._violations(shape, each, nodes, visit))
                for each in shape.constraints
            )
        except Fault as fault:
            fault.shape = fault.shape or shape
            raise

    def _visit(self, shape: Shape, nodes: Set[Term]) -> Visit:
        self.visited.add(shape)
        return self._engine.visit(shape, nodes)

    def _violations(self, shape: Shape, constraint: Constraint, nodes: Set[Term], visit: Visit) -> Iterable[Result]:
        if self._guard:
            self._guard(constraint, visit)
        if _is_for_engine(constraint):
            return visit.violations(constraint)
        if expression := constraint.expression:
            pairs = ((node, value) for node, held in visit.values.items() for value in held)
            refused = (pair for pair in pairs if not is_true(expression.nodes(self.scope, pair[1])))
            return [Result(shape, constraint, *pair, shape.path) for pair in refused]
        if not (query := constraint.query):
            return list_violations(self.index.graph, shape, constraint, visit.values)
        if query.is_ask:
            return self._queries.asked(shape, constraint, query, visit.values)
        return self._queries.selected(shape, constraint, query, nodes)

    def _record(self, fault: Fault, shape: Shape) -> None:
        fault.shape = fault.shape or shape
        self.faults.setdefault(fault.statement, fault)


def _is_for_engine(constraint: Constraint) -> bool:
    return not (constraint.query or constraint.expression or constraint.kind in vocabulary.OF_LISTS)
