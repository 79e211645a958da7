"""A whole validation under a time limit, from the shapes graph to findings."""

import mmap
import struct
from dataclasses import dataclass, field
from functools import cache
from itertools import chain

from ontoproof.base import bounded
from ontoproof.base.findings import Finding
from ontoproof.checks.memo import Memo
from ontoproof.checks.shapes.idle_queries import idle_queries
from ontoproof.checks.shapes.imported_faults import shapes_at_stake
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.model import Result, Shape
from ontoproof.checks.shapes.reporting import Reporter, fault_findings, in_file_order
from ontoproof.checks.shapes.reuse import Reuse
from ontoproof.checks.shapes.rules.shapes_timeout import SHAPES_TIMEOUT
from ontoproof.checks.shapes.targets import target_findings
from ontoproof.checks.shapes.validator import Validator
from ontoproof.checks.shapes.wording import shape_name
from ontoproof.rdf.columns.arrays import Growing
from ontoproof.rdf.columns.nodes import Nodes
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Term, iri_of
from ontoproof.rdf.vocab import RDF
from ontoproof.workspace.project import Project

_NUMBER = struct.Struct("I")


@dataclass
class Validation:
    # Violations, and whatever could not be run.
    findings: list[Finding]
    # About the shapes that checked nothing.
    target_findings: list[Finding] = field(default_factory=list)
    finished: bool = True
    shapes_with_nodes: int = 0
    nodes: int = 0
    # The statements that rules added.
    inferred: int = 0


def validate(project: Project, shapes: Graph, data: Graph, timeout: float) -> list[Finding]:
    """The violations in `data`, and whatever in `shapes` could not be run. The project gives the names and places."""
    return run_validation(Inputs(project, shapes, data), timeout).findings


def run_validation(inputs: Inputs, timeout: float, engine: str = "auto", memo: Memo | None = None) -> Validation:
    shapes = inputs.shapes.targeted
    if not shapes:
        unused = target_findings(inputs, lambda _shape, _target: None)
        return Validation(in_file_order(fault_findings(inputs, inputs.shapes.faults, set())), unused)
    # Shared with the process that does the work, so that a time-out is reported at the shape that was running.
    progress = mmap.mmap(-1, _NUMBER.size)
    numbers = {shape: number for number, shape in enumerate(shapes)}
    inputs.on_shape = lambda shape: _NUMBER.pack_into(progress, 0, numbers.get(shape, 0))
    try:
        return bounded.within(timeout, lambda: _validate(inputs, engine, memo))
    except TimeoutError:
        trouble = f"validation was stopped after {timeout:g} s"
    except (bounded.WorkDied, MemoryError) as error:
        trouble = f"validation broke off ({str(error) or 'it ran out of memory'})"
    project, running = inputs.project, shapes[_NUMBER.unpack_from(progress)[0]]
    stopped = SHAPES_TIMEOUT.finding(
        f"{trouble}, at {shape_name(running, project.names.show)}; the data is not known to fit the shapes",
        project.locate(running.statement, "subject"),
        subject=iri_of(running.name),
    )
    return Validation([*in_file_order(fault_findings(inputs, inputs.shapes.faults)), stopped], finished=False)


def _only_in_signatures(project: Project) -> set[Term]:
    """The built-in signatures have no labels or definitions, which is no fault of the project's."""
    built_in = project.imports.built_in
    others = [source.graph for source in project.sources if source not in built_in]
    nodes = {node for source in built_in for node, _, _ in source.graph}
    return {node for node in nodes if not any(graph.outgoing(node, RDF.type) for graph in others)}


def _validate(inputs: Inputs, engine: str, memo: Memo | None) -> Validation:
    validator = Validator(inputs.shapes, inputs.data, engine, guard=inputs.guard)
    reporter, selection = Reporter(inputs, validator), cache(validator.selected_by)
    results: dict[Shape, list[Result]] = {}
    index = validator.index
    met, unjudged = Growing(), index.nodes(_only_in_signatures(inputs.project))
    shapes_with_nodes = 0
    reuse = Reuse(memo, index, inputs.shapes.targeted, sorted(map(str, unjudged))) if memo else None

    def focus_of(shape: Shape) -> Nodes:
        selected = ((target.kind, index.nodes(selection(shape, target) or ())) for target in shape.targets)
        return index.union(
            nodes if kind in ("targetNode", "targetObjectsOf") else nodes - unjudged for kind, nodes in selected
        )

    for shape in inputs.shapes.targeted:
        inputs.on_shape(shape)
        focus = focus_of(shape)
        met.add(focus.numbers)
        shapes_with_nodes += bool(focus)
        suspects = reuse.suspects(shape) if reuse else None
        results[shape] = validator.results(shape, focus if suspects is None else focus & suspects)
    findings, faults = (
        reporter.findings(chain.from_iterable(results.values())),
        [*inputs.shapes.faults, *inputs.by_rules.faults, *validator.faults.values()],
    )
    at_stake = shapes_at_stake(inputs, faults, focus_of, engine)
    faults += idle_queries(inputs, reuse.fully_run(validator.prepared_queries) if reuse else validator.prepared_queries)
    if reuse and not validator.faults:
        reuse.remember(results, validator.prepared_queries)
    return Validation(
        [*in_file_order(fault_findings(inputs, faults, at_stake)), *in_file_order(findings)],
        in_file_order(target_findings(inputs, selection)),
        shapes_with_nodes=shapes_with_nodes,
        nodes=len(met),
        inferred=len(inputs.by_rules.origins),
    )
