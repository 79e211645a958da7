"""Applying the shapes to the server's data: to a copy of what they read, or else in pages."""

from ontoproof.checks.remote.errors import NotChecked, Unsupported
from ontoproof.checks.remote.paging import RemoteValidation, not_checked, validate_in_pages
from ontoproof.checks.remote.server import Copied, Server, placed
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.reporting import fault_findings, in_file_order
from ontoproof.checks.shapes.rules.shape_violation import SHAPE_VIOLATION
from ontoproof.checks.shapes.targets import target_findings
from ontoproof.checks.shapes.validation import run_validation

# Focus nodes.
PAGE_SIZE = 500


def validate_remotely(inputs: Inputs, server: Server, engine: str) -> RemoteValidation:
    """Of `inputs`, everything is used but its data files."""
    try:
        try:
            return _validate_copy(inputs, server.copied(), engine)
        except Unsupported:
            if not inputs.shapes.targeted:
                raise
            return validate_in_pages(inputs, server, engine, PAGE_SIZE)
    except NotChecked as error:
        faults = in_file_order(fault_findings(inputs, inputs.shapes.faults))
        if shapes := inputs.shapes.targeted:
            return RemoteValidation(len(shapes), [*faults, not_checked(inputs.project, shapes, error)], finished=False)
        return RemoteValidation(0, [*faults, *target_findings(inputs, lambda _shape, _target: None)])


def _validate_copy(inputs: Inputs, copied: Copied, engine: str) -> RemoteValidation:
    project, lost = copied.run.project, copied.lost
    inputs = Inputs(project, inputs.shapes_graph, project.graph, inputs.inference)
    inputs.guard, refused = lost.guard(inputs.shapes.all), fault_findings(inputs, lost.faults(inputs.shapes))
    validation = run_validation(inputs, copied.run.timeout, engine)
    findings = [placed(each, always=each.rule == SHAPE_VIOLATION.name) for each in validation.findings]
    return RemoteValidation(
        len(inputs.shapes.targeted),
        [*in_file_order([*refused, *findings]), *map(placed, validation.target_findings)],
        validation.shapes_with_nodes,
        validation.nodes,
        copied.copy.pages,
        validation.finished,
        lost.note,
    )
