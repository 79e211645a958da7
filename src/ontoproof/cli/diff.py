"""ontoproof diff"""

from importlib import import_module

import click

from ontoproof.cli import common
from ontoproof.cli.notes import note, note_finding


@click.command("diff", short_help="Show what changed between two versions.")
@click.argument("old")
@click.argument("new")
@click.option(
    "--format", "form", type=click.Choice(["text", "markdown", "json"]), default="text", help="[default: text]"
)
@click.option("--no-inference", is_flag=True, help="Compare only what is stated, without the reasoner.")
@click.option("--timeout", type=float, metavar="SECONDS", help="Time limit for classifying each side. [default: 300]")
def command(old: str, new: str, form: str, no_inference: bool, timeout: float | None) -> int:
    """Compare two ontologies and their shapes by meaning, and name the version bump that the changes need.

    OLD and NEW are files, folders, git revisions or REVISION:PATH. `diff HEAD .` shows uncommitted work.
    The exit status is 0 whether or not there are changes.
    """
    from contextlib import closing

    from ontoproof.checks.reasoning.hermit.client import HermiT
    from ontoproof.gate.options import Options
    from ontoproof.operations.diff.comparison import compare
    from ontoproof.operations.diff.inferred import Classifier
    from ontoproof.operations.diff.sides import Unreadable, load_sides
    from ontoproof.workspace.config import Check

    Options(timeout=timeout)
    try:
        with common.progress() as show, closing(HermiT()) as hermit:
            show("reading")
            versions = load_sides(old, new)
            show("comparing")
            diff = compare(*versions, None if no_inference else Classifier(hermit, timeout or Check().timeout))
    except Unreadable as error:
        for finding in error.findings:
            note_finding(finding)
        note("ontoproof: nothing was compared")
        return common.FINDINGS
    common.emit(import_module(f"ontoproof.operations.diff.{form}_report").render(diff))
    return 0
