"""The shapes stage: the data, seen together with the ontology, fits every SHACL shape."""

from ontoproof.findings import counted
from ontoproof.shacl.inputs import Inputs
from ontoproof.shacl.validation import Validation, run_validation
from ontoproof.stages.stage import Outcome, Run


def check(run: Run) -> Outcome:
    inputs = Inputs.of(run.project)
    shapes = inputs.shapes
    if not shapes.all and not shapes.faults:
        return Outcome.skip("there are no shapes")
    validation = run_validation(inputs, run.timeout, run.shacl_engine)
    notes = [f"{_engine(run, validation)}: {_coverage(validation, len(shapes.targeted))}"]
    if switched_off := sum(shape.deactivated for shape in shapes.all):
        notes.append(f"{switched_off:,} deactivated")
    if inputs.inference:
        notes.append("with inverse and sub-properties")
    return Outcome([*validation.findings, *validation.target_findings], ", ".join(notes))


def _engine(run: Run, validation: Validation) -> str:
    if run.shacl_engine == "pyshacl":
        return "pySHACL"
    slow = validation.queries_in_rdflib
    return f"native, with {counted(slow, 'query', 'queries')} in rdflib" if slow else "native"


def _coverage(validation: Validation, targeted: int) -> str:
    if not validation.finished:
        return "no verdict"
    shapes = f"{validation.shapes_with_nodes:,} of {counted(targeted, 'targeted shape')}"
    return f"{shapes} met {counted(validation.nodes, 'node')}"
