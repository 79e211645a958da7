"""Why a result came about: the results inside it, down to the innermost, and the statements at fault."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.shacl import vocabulary
from ontoproof.shacl.model import Fault, Result, Shape
from ontoproof.shacl.native import repeated_languages
from ontoproof.shacl.paths import last_statements
from ontoproof.shacl.validator import Validator

# How many shapes and nodes one result is followed through.
_MOST_STEPS = 60
_MOST_CANDIDATES = 3


@dataclass(frozen=True)
class Cause:
    result: Result
    # The values that the result is about, where it has no single one.
    values: Sequence[Term] = ()
    # The data at fault; none where something is missing.
    statements: Sequence[Triple] = ()
    # The shapes that a value fits although it should not.
    fitted: Sequence[Shape] = ()
    # For each shape or value that was tried, why it did not fit.
    inner: Sequence[Sequence["Cause"]] = ()

    @property
    def innermost(self) -> list["Cause"]:
        return [leaf for branch in self.inner for cause in branch for leaf in cause.innermost] or [self]


def _result_order(result: Result) -> tuple[object, ...]:
    place = result.shape.constraints.index(result.constraint)
    return str(result.path), str(result.shape.node), place, str(result.focus), str(result.value), str(result.bindings)


class CauseFinder:
    def __init__(self, validator: Validator) -> None:
        self._validator, self._data = validator, validator.index.graph

    def cause_of(self, result: Result) -> Cause:
        return self._cause(result, {(result.shape, result.focus)})

    def _cause(self, result: Result, seen: set[tuple[Shape, Term]]) -> Cause:
        constraint, value = result.constraint, result.value
        if value is None:
            return self._about_all_values(result, seen)
        fitted = [shape for shape in constraint.shapes if self._fits(shape, value)]
        if constraint.kind in ("not", "xone") and fitted:
            return Cause(result, statements=self._statements(result, value), fitted=fitted)
        inner = [self._inside(shape, value, seen) for shape in constraint.shapes if shape not in fitted]
        return Cause(result, statements=self._statements(result, value), inner=inner)

    def _about_all_values(self, result: Result, seen: set[tuple[Shape, Term]]) -> Cause:
        constraint = result.constraint
        arrivals = last_statements(self._data, result.path, result.focus) if result.path else {}
        values = sorted(arrivals, key=str)
        inner = []
        if constraint.kind == "uniqueLang":
            repeated = repeated_languages(values)
            values = [value for value in values if isinstance(value, Literal) and value.language in repeated]
        elif constraint.kind in vocabulary.QUALIFIED_COUNTS:
            misfits = [value for value in values if not self._fits(constraint.shapes[0], value)]
            values = [
                value
                for value in values
                if value not in misfits and not any(self._fits(sibling, value) for sibling in constraint.siblings)
            ]
            if constraint.kind == "qualifiedMinCount":
                inner = [self._inside(constraint.shapes[0], value, seen) for value in misfits[:_MOST_CANDIDATES]]
        is_missing = constraint.kind in ("minCount", "qualifiedMinCount", "hasValue")
        statements = [] if is_missing else [statement for value in values if (statement := arrivals[value])]
        return Cause(result, values, statements, inner=inner)

    def _fits(self, shape: Shape, node: Term) -> bool:
        try:
            return not self._validator.failing(shape, {node})
        except Fault:
            return False

    def _inside(self, shape: Shape, node: Term, seen: set[tuple[Shape, Term]]) -> list[Cause]:
        if (shape, node) in seen or len(seen) > _MOST_STEPS:
            return []
        seen.add((shape, node))
        results = sorted(set(self._validator.results(shape, {node})), key=_result_order)
        causes = [self._cause(result, seen) for result in results[:_MOST_STEPS]]
        if not shape.cycle:
            seen.remove((shape, node))
        return causes

    def _statements(self, result: Result, value: Term) -> list[Triple]:
        focus, data = result.focus, self._data
        if result.constraint.kind == "closed" and result.shape.path and isinstance(result.path, NamedNode):
            holders = last_statements(data, result.shape.path, focus)
            return [triple for triple in data.incoming(result.path, value) if triple[0] in holders]
        if isinstance(result.path, NamedNode) and (focus, result.path, value) in data:
            return [cast("Triple", (focus, result.path, value))]
        if result.path and (arrival := last_statements(data, result.path, focus).get(value)):
            return [arrival]
        links = [result.constraint.argument] if result.constraint.kind == "equals" else data.predicates
        candidates = ((focus, link, value) for link in links if isinstance(link, NamedNode) and value != focus)
        return cast("list[Triple]", [triple for triple in candidates if triple in data][:1])
