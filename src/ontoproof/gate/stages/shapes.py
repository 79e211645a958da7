"""The shapes stage: the data, seen together with the ontology, fits every SHACL shape."""

from ontoproof.base.findings import counted
from ontoproof.checks.run import Outcome, Run
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.validation import Validation, run_validation
from ontoproof.rdf.vocab import SH


def check(run: Run) -> Outcome:
    inputs = Inputs.of(run.project)
    shapes = inputs.shapes
    if not shapes.all and not shapes.faults:
        return Outcome.skip("there are no shapes")
    notes = ""
    if switched_off := sum(shape.deactivated for shape in shapes.all):
        notes += f", {switched_off:,} deactivated"
    if inputs.inference:
        notes += ", with inverse and sub-properties"
    unread = sum(len(shapes.graph.with_predicate(link)) for link in (SH.rule, SH.values))
    if unread and not run.project.config.shapes.rules:
        notes += f", {counted(unread, 'rule')} switched off"
    if run.endpoint is not None:
        return _check_remotely(run, inputs, notes)
    validation = run_validation(inputs, run.timeout, run.shacl_engine, run.memo("shapes") if run.use_cache else None)
    if shapes.rules and validation.finished:
        notes += f", {counted(len(shapes.rules), 'rule')} inferred {counted(validation.inferred, 'statement')}"
    detail = f"{_engine(run)}: {_coverage(validation, len(shapes.targeted))}{notes}"
    return Outcome([*validation.findings, *validation.target_findings], detail)


def _check_remotely(run: Run, inputs: Inputs, notes: str) -> Outcome:
    from ontoproof.checks.remote.server import Server
    from ontoproof.checks.remote.shapes import validate_remotely

    validation = validate_remotely(inputs, server := run.shared(Server), run.shacl_engine)
    shapes = f"{validation.shapes_with_nodes:,} of {counted(validation.targeted, 'targeted shape')}"
    met = f"{shapes} met {counted(validation.focus_nodes, 'focus node')} in {counted(validation.pages, 'page')}"
    return Outcome(
        validation.findings, server.line(f"{met if validation.finished else 'no verdict'}{notes}{validation.note}")
    )


def _engine(run: Run) -> str:
    return "pySHACL" if run.shacl_engine == "pyshacl" else "native"


def _coverage(validation: Validation, targeted: int) -> str:
    if not validation.finished:
        return "no verdict"
    shapes = f"{validation.shapes_with_nodes:,} of {counted(targeted, 'targeted shape')}"
    return f"{shapes} met {counted(validation.nodes, 'node')}"
