"""SHACL Core by pySHACL's own paths and constraint components.

Each constraint is handed over as a shape of its own, so that a result is known to come from one statement. The shapes
that it refers to call back to the validator, which pySHACL's depth limit and its back-off from recursion never reach.
"""

from collections.abc import Callable, Iterable, Sequence, Set
from functools import cached_property
from typing import Any

import rdflib
from pyshacl.constraints import CONSTRAINT_PARAMETERS_MAP
from pyshacl.pytypes import SHACLExecutor
from pyshacl.shape import Shape as TheirShape
from pyshacl.shapes_graph import ShapesGraph
from rdflib.collection import Collection as RdfList

from ontoproof.base.process import lacks_stack
from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.data_index import Values
from ontoproof.checks.shapes.model import Constraint, Failing, Fault, Result, Shape
from ontoproof.checks.shapes.paths import OPERATORS
from ontoproof.checks.shapes.pyshacl.view import View
from ontoproof.checks.shapes.values import ACCEPTED_ORDERS, value_test
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.rdflib_bridge import RdflibTerm
from ontoproof.rdf.sparql.paths import Path
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.values import compare

_SH = rdflib.Namespace("http://www.w3.org/ns/shacl#")


class _Referred:
    """Stands for a shape that a constraint refers to."""

    is_property_shape = False

    def __init__(self, fits: Callable[[Any], bool]) -> None:
        self._fits = fits

    def validate(self, _executor: object, _graph: object, focus: object, **_: object) -> tuple[bool, list[object]]:
        return self._fits(focus), []


class PyshaclEngine:
    def __init__(self, data: Graph, failing: Failing) -> None:
        self.view = View(data)
        self.data, self.their_data = data, rdflib.Graph(self.view, bind_namespaces="none")
        self._failing = failing
        self._graph = rdflib.Graph(bind_namespaces="none")
        self._shapes: Any = ShapesGraph(self._graph)
        self._paths: dict[Path, RdflibTerm] = {}
        self._components: dict[Constraint, Any] = {}
        self._reported: list[list[tuple[Any, Any, Any]]] = []

    def visit(self, shape: Shape, focus: Set[Term]) -> "_Visit":
        return _Visit(self, shape, focus)

    def blank_shape(self, shape: Shape) -> Any:
        if shape.path and shape.path not in self._paths:
            self._paths[shape.path] = self._path(shape.path)
        path: Any = self._paths[shape.path] if shape.path else None
        return TheirShape(self._shapes, rdflib.BNode(), p=path is not None, path=path)

    def evaluate(self, shape: Shape, constraint: Constraint, values: object) -> list[tuple[Any, Any, Any]]:
        """The focus node, the value and the path of each result."""
        if constraint not in self._components:
            self._components[constraint] = self._component(shape, constraint)
        self._reported.append([])
        try:
            self._components[constraint].evaluate(SHACLExecutor(), self.their_data, values, [])
            return self._reported[-1]
        finally:
            self._reported.pop()

    def _report(self, _graph: Any, focus: Any, value_node: Any = None, result_path: Any = None, **_: Any) -> Any:
        self._reported[-1].append((focus, value_node, result_path))
        return "", None, []

    def _component(self, shape: Shape, constraint: Constraint) -> Any:
        theirs = self.blank_shape(shape)
        # For the verdict on a node, sh:property is sh:node; pySHACL would pass on the inner results instead.
        kind = "node" if constraint.kind == "property" else constraint.kind
        for name, value in self._parameters(kind, constraint, theirs.node).items():
            self._graph.add((theirs.node, _SH[name], value))
        component: Any = CONSTRAINT_PARAMETERS_MAP[_SH[kind]](theirs)
        component.make_v_result = self._report
        # pySHACL lets `a rdfs:Resource` through a closed shape.
        component.ALWAYS_IGNORE = ()
        return component

    def _parameters(self, kind: str, constraint: Constraint, node: RdflibTerm) -> dict[str, RdflibTerm]:
        referred, number = [self._referred(shape) for shape in constraint.shapes], rdflib.Literal(constraint.number)
        if kind in vocabulary.QUALIFIED_COUNTS:
            # pySHACL finds the siblings through the shape that holds them all.
            parent, beside = rdflib.BNode(), rdflib.BNode()
            self._graph += [(parent, _SH.property, node), (parent, _SH.property, beside)]
            self._graph += [(beside, _SH.qualifiedValueShape, self._referred(each)) for each in constraint.siblings]
            disjoint = rdflib.Literal(bool(constraint.siblings))
            return {kind: number, "qualifiedValueShape": referred[0], "qualifiedValueShapesDisjoint": disjoint}
        if referred:
            return {kind: self._list(referred) if kind in vocabulary.SHAPE_LISTS else referred[0]}
        if kind in (*vocabulary.COUNTS, "minLength", "maxLength"):
            return {kind: number}
        terms = self._list([self.view.theirs(term) for term in constraint.terms])
        if kind == "closed":
            return {kind: rdflib.Literal(True), "ignoredProperties": terms}
        return {kind: terms if kind == "in" else self.view.theirs(constraint.argument)}

    def _referred(self, shape: Shape) -> RdflibTerm:
        node = rdflib.BNode()
        self._shapes._node_shape_cache[node] = _Referred(
            lambda value: not self._failing(shape, {self.view.ours(value)})
        )
        return node

    def _path(self, path: Path) -> RdflibTerm:
        if isinstance(path, NamedNode):
            return self.view.theirs(path)
        if path.operator == "/" and (half := len(path.parts) // 2) > 1:
            # pySHACL gives up after ten steps into a path, and each member of a list counts as one.
            return self._list(
                [self._path(path._replace(parts=parts)) for parts in (path.parts[:half], path.parts[half:])]
            )
        parts = [self._path(part) for part in path.parts]
        if path.operator == "/":
            return self._list(parts)
        node, link = rdflib.BNode(), self.view.theirs(OPERATORS[path.operator])
        self._graph.add((node, link, self._list(parts) if path.operator == "|" else parts[0]))
        return node

    def _list(self, members: Sequence[RdflibTerm]) -> RdflibTerm:
        if not members:
            return rdflib.RDF.nil
        head = rdflib.BNode()
        RdfList(self._graph, head, list(members))
        return head


class _Visit:
    def __init__(self, engine: PyshaclEngine, shape: Shape, focus: Set[Term]) -> None:
        self._engine, self._shape, self._focus = engine, shape, focus

    @cached_property
    def _their_values(self) -> Any:
        engine = self._engine
        return engine.blank_shape(self._shape).value_nodes(
            engine.their_data, list(map(engine.view.theirs, self._focus))
        )

    @cached_property
    def values(self) -> Values:
        ours = self._engine.view.ours
        return {ours(node): list(map(ours, values)) for node, values in self._their_values.items()}

    def failing(self, constraint: Constraint) -> Iterable[Term]:
        return (result.focus for result in self.violations(constraint))

    def violations(self, constraint: Constraint) -> Iterable[Result]:
        try:
            found = self._misread_by_pyshacl(constraint)
            if found is None:
                reported = self._engine.evaluate(self._shape, constraint, self._their_values)
                ours = self._engine.view.ours
                found = [tuple(None if term is None else ours(term) for term in each) for each in reported]
        except Exception as error:
            if isinstance(error, Fault | MemoryError) or lacks_stack(error):
                raise
            raise Fault(f"pySHACL cannot run the constraint: {error}", constraint.statement) from error
        return [Result(self._shape, constraint, node, value, path or self._shape.path) for node, value, path in found]

    def _misread_by_pyshacl(self, constraint: Constraint) -> list[Any] | None:
        """pySHACL judges datatypes and order by Python's values, and patterns by Python's syntax. It lacks 1.2."""
        if test := value_test(constraint):
            return [(node, value, None) for node, values in self.values.items() for value in values if not test(value)]
        if constraint.kind not in (*ACCEPTED_ORDERS, "subsetOf") or not isinstance(
            link := constraint.argument, NamedNode
        ):
            return None
        if constraint.kind == "subsetOf":
            pairs = ((node, value) for node, values in self.values.items() for value in values)
            return [(node, value, None) for node, value in pairs if (node, link, value) not in self._engine.data]
        return [
            (node, value, None)
            for node, values in self.values.items()
            for value in values
            for other in self._engine.data.objects(node, link)
            if compare(value, other) not in ACCEPTED_ORDERS[constraint.kind]
        ]
