"""Why a result came about: the results inside it, down to the innermost, and the statements at fault."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.model import Fault, Result, Shape
from ontoproof.checks.shapes.paths import last_statements
from ontoproof.checks.shapes.validator import Validator
from ontoproof.checks.shapes.values import repeated_languages
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple

_MOST_INNER = 20
_MOST_CANDIDATES = 3

_Question = tuple[Shape, Term]
# The shapes that an explanation is already inside; None where it is to go no deeper.
_Shapes = tuple[Shape, ...] | None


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
    def descendants(self) -> list["Cause"]:
        return [each for branch in self.inner for cause in branch for each in (cause, *cause.descendants)]

    @property
    def innermost(self) -> list["Cause"]:
        return [cause for cause in self.descendants if not any(cause.inner)]


def _result_order(result: Result) -> tuple[object, ...]:
    place = result.shape.constraints.index(result.constraint)
    return str(result.path), str(result.shape.node), place, str(result.focus), str(result.value), str(result.bindings)


class CauseFinder:
    def __init__(self, validator: Validator) -> None:
        self._validator, self._data = validator, validator.index.graph
        self._sources: dict[_Question, tuple[Result | None, Result | None]] = {}

    def cause_of(self, result: Result) -> Cause:
        return self._cause(result, ())

    def _cause(self, result: Result, within: _Shapes) -> Cause:
        constraint, value = result.constraint, result.value
        if value is None:
            return self._about_all_values(result, within)
        fitted = [shape for shape in constraint.shapes if self._fits(shape, value)]
        if constraint.kind in ("not", "xone") and fitted:
            return Cause(result, statements=self._statements(result, value), fitted=fitted)
        inner = [self._inside(shape, value, within) for shape in constraint.shapes if shape not in fitted]
        return Cause(result, statements=self._statements(result, value), inner=inner)

    def _about_all_values(self, result: Result, within: _Shapes) -> Cause:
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
                inner = [self._inside(constraint.shapes[0], value, within) for value in misfits[:_MOST_CANDIDATES]]
        is_missing = constraint.kind in ("minCount", "qualifiedMinCount", "hasValue")
        statements = [] if is_missing else [statement for value in values if (statement := arrivals[value])]
        return Cause(result, values, statements, inner=inner)

    def _fits(self, shape: Shape, node: Term) -> bool:
        try:
            return not self._validator.failing(shape, {node})
        except Fault:
            return False

    def _inside(self, shape: Shape, node: Term, within: _Shapes) -> list[Cause]:
        if within is None:
            return []
        if shape not in within:
            return [self._cause(result, (*within, shape)) for result in self._results(shape, node)[:_MOST_INNER]]
        # A recursive shape may lead through any number of records: go straight to the nearest that is at fault.
        if (shape, node) not in self._sources:
            self._find_source((shape, node))
        link, source = self._sources[shape, node]
        causes = [self._cause(source, None)] if source else []
        if link and link.value and source and not source.path:
            return [Cause(link, statements=self._statements(link, link.value), inner=[causes])]
        return causes

    def _find_source(self, start: _Question) -> None:
        """The nearest result that does not merely pass another on, and the last link followed to reach it."""
        came_by: dict[_Question, tuple[_Question, Result] | None] = {start: None}
        queue = [start]
        self._sources[start] = None, None
        for question in queue:
            for result in self._results(*question):
                if result.value is None or result.constraint.negates or not result.constraint.shapes:
                    link = None
                    self._sources[question] = link, result
                    while step := came_by[question]:
                        question, link = step[0], link or (step[1] if step[1].path else None)
                        self._sources[question] = link, result
                    return
                for onward in ((shape, result.value) for shape in result.constraint.shapes):
                    if onward not in came_by:
                        came_by[onward] = question, result
                        queue.append(onward)

    def _results(self, shape: Shape, node: Term) -> list[Result]:
        return sorted(set(self._validator.results(shape, {node})), key=_result_order)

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
