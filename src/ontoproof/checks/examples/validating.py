"""The shapes on one example after another. They are read once, and applied only where an example can matter."""

import mmap
import struct
import time
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from functools import cached_property
from itertools import chain

from ontoproof.base import bounded
from ontoproof.base.findings import Finding, Location
from ontoproof.base.reach import reachable
from ontoproof.checks.examples.loading import ExampleProject
from ontoproof.checks.run import Outcome
from ontoproof.checks.shapes.discovery import is_meant_as_shapes
from ontoproof.checks.shapes.imported_faults import shapes_at_stake
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.model import Result, Shape
from ontoproof.checks.shapes.reporting import Reporter, fault_findings, in_file_order
from ontoproof.checks.shapes.rules.shapes_timeout import SHAPES_TIMEOUT
from ontoproof.checks.shapes.validator import Validator
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.paths import Path
from ontoproof.rdf.sparql.reach import reads_only_onwards_from
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import SH
from ontoproof.workspace.project import Project
from ontoproof.workspace.shape_discovery import TARGET_PREDICATES

_NUMBER = struct.Struct("I")
# One process takes examples for this many seconds, which is the most work that a time-out can cost the others.
_TURN = 5.0


class ExampleValidator:
    def __init__(self, base: Project, timeout: float, engine: str) -> None:
        self._inputs, self._timeout, self._engine = Inputs.of(base), timeout, engine
        self._is_forward: dict[Shape, bool] = {}
        self._selected: dict[Shape, Set[Term]] = {}
        self._known: dict[Shape, tuple[set[Term], set[object]]] = {}
        self._targeted: dict[Term, Shape] = {shape.node: shape for shape in self._inputs.shapes.targeted}

    def validate(self, examples: Sequence[ExampleProject]) -> list[Outcome]:
        """Each has the time limit to itself. One in which no shape meets a node is skipped."""
        if not self._inputs.shapes.targeted and not any(map(_has_shapes, examples)):
            return [Outcome(skipped=True)] * len(examples)
        done: dict[ExampleProject, Outcome] = {}
        turn, progress = min(_TURN, self._timeout), mmap.mmap(-1, _NUMBER.size)

        def take_turn(waiting: list[ExampleProject]) -> Iterator[Outcome]:
            end = time.monotonic() + turn
            for number, example in enumerate(waiting):
                if number and time.monotonic() > end:
                    return
                _NUMBER.pack_into(progress, 0, number)
                yield self._validate(example)

        while waiting := [example for example in examples if example not in done]:
            _NUMBER.pack_into(progress, 0, 0)
            try:
                results = bounded.within(self._timeout + turn, lambda: list(take_turn(waiting)))
                done.update(zip(waiting, results, strict=False))
            except (TimeoutError, bounded.WorkDied, MemoryError) as error:
                running = waiting[_NUMBER.unpack_from(progress)[0]]
                done[running] = Outcome([self._stopped(running, error)])
        return [done[example] for example in examples]

    def _stopped(self, example: ExampleProject, error: Exception) -> Finding:
        trouble = f"broke off ({str(error) or 'it ran out of memory'})"
        if isinstance(error, TimeoutError):
            trouble = f"was stopped after {self._timeout:g} s"
        message = f"validation {trouble}; the file is not known to fit the shapes"
        return SHAPES_TIMEOUT.finding(message, Location(example.source.name, 1))

    def _validate(self, example: ExampleProject) -> Outcome:
        base = self._inputs
        if _has_shapes(example):
            own = (source.graph for source in example.additions if is_meant_as_shapes(source.graph))
            inputs = Inputs(example, Graph.union([base.shapes_graph, *own]), example.graph, base.inference)
        else:
            inputs = replace(base, project=example, stated_data=example.graph)
            inputs.shapes = base.shapes
        validator = Validator(inputs.shapes, inputs.data, self._engine)
        reporter, added = Reporter(inputs, validator), example.graph.added
        mentioned = set[Term](chain.from_iterable(triple[::2] for triple in example.graph_of(example.additions)))
        # What is said of a node may change the verdict on any node that leads to it.
        inferred = inputs.by_rules.origins.keys() ^ base.by_rules.origins.keys()
        subjects: list[Term] = [triple[0] for triple in (*added, *inferred)]
        leading = reachable(subjects, lambda node: [triple[0] for triple in base.data.referring_to(node)])
        touched, named = validator.index.nodes(mentioned.union(leading)), validator.index.nodes(mentioned)
        fresh: list[Result] = []
        was_met = False
        for shape in inputs.shapes.targeted:
            faults_before = len(validator.faults)
            focus = validator.focus_of(shape)
            was_met |= bool(focus & named)
            if focus and inputs.shapes is base.shapes and self._looks_only_forwards(shape):
                is_computed = inferred or any(target.is_computed for target in shape.targets)
                focus = focus & touched | (focus - self._selected_without(shape) if is_computed else set())
            results = validator.results(shape, focus)
            has_fault = len(validator.faults) > faults_before
            known = self._results_without(shape.node, None if has_fault else {each.focus for each in results})
            fresh += (each for each in results if _key(each) not in known)
        at_stake = shapes_at_stake(
            inputs, inputs.shapes.faults, lambda shape: validator.focus_of(shape) & mentioned, self._engine
        )
        woken = {shape.node for shape in at_stake if shape.node not in self._at_stake_without}
        faults = [
            each
            for each in inputs.shapes.faults
            if each.statement in added or (each.shape and each.shape.node in woken)
        ]
        known_rules = {fault.of_rule for fault in base.by_rules.faults}
        faults += (fault for fault in inputs.by_rules.faults if fault.of_rule not in known_rules)
        faults += (fault for statement, fault in validator.faults.items() if statement not in self._base.faults)
        found = [*fault_findings(inputs, faults), *reporter.findings(fresh)]
        return Outcome(in_file_order(map(example.placed, found)), skipped=not (was_met or found))

    @cached_property
    def _base(self) -> Validator:
        return Validator(self._inputs.shapes, self._inputs.data, self._engine)

    @cached_property
    def _at_stake_without(self) -> set[Term]:
        """The imported shapes whose faults are errors even with no example."""
        inputs = self._inputs
        return {
            each.node for each in shapes_at_stake(inputs, inputs.shapes.faults, self._selected_without, self._engine)
        }

    def _selected_without(self, shape: Shape) -> Set[Term]:
        if shape not in self._selected:
            self._selected[shape] = self._base.focus_of(shape)
        return self._selected[shape]

    def _results_without(self, node: Term, focus: set[Term] | None) -> Set[object]:
        """The ontology's own violations of a shape, at these nodes or at all. They are reported once, elsewhere."""
        if focus == set() or not (shape := self._targeted.get(node)):
            return set()
        done, known = self._known.setdefault(shape, (set(), set()))
        selected = self._selected_without(shape)
        fresh = set(selected if focus is None else selected & focus) - done
        known.update(map(_key, self._base.results(shape, fresh)))
        done |= fresh
        return known

    def _looks_only_forwards(self, shape: Shape) -> bool:
        """Whether its verdict on a node depends only on statements about nodes to which that one leads."""
        if shape not in self._is_forward:
            used = reachable([shape], lambda each: each.uses)
            queries = (constraint.query for each in used for constraint in each.constraints if constraint.query)
            self._is_forward[shape] = (
                not self._inputs.inference
                and not any(constraint.expression for each in used for constraint in each.constraints)
                and not any(each.path and _goes_backwards(each.path) for each in used)
                and all(reads_only_onwards_from(query.parsed, "this") for query in queries)
            )
        return self._is_forward[shape]


def _has_shapes(example: ExampleProject) -> bool:
    """Whether it may add a constraint. A validation report, which only quotes shapes, does not."""
    graph = example.graph_of(example.additions)
    if any(link in graph.predicates for link in TARGET_PREDICATES):
        return True
    described = {triple[0] for link in graph.predicates if link in SH for triple in graph.with_predicate(link)}
    return any(isinstance(node, NamedNode) and not graph.outgoing(node, SH.conforms) for node in described)


def _goes_backwards(path: Path) -> bool:
    return not isinstance(path, NamedNode) and (path.operator == "^" or any(map(_goes_backwards, path.parts)))


def _key(result: Result) -> object:
    return result.constraint.statement, result.focus, result.value, result.path
