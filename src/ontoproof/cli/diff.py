"""ontoproof diff"""

from typing import Literal

import click

from ontoproof.api import functions
from ontoproof.cli import common


@click.command("diff", short_help="Show what changed between two versions.")
@click.argument("old")
@click.argument("new")
@click.option(
    "--format", "form", type=click.Choice(["text", "markdown", "json"]), default="text", help="[default: text]"
)
@click.option("--no-inference", is_flag=True, help="Compare only what is stated, without the reasoner.")
@click.option("--timeout", type=float, metavar="SECONDS", help="Time limit for classifying each side. [default: 300]")
def command(
    old: str, new: str, form: Literal["text", "markdown", "json"], no_inference: bool, timeout: float | None
) -> None:
    """Compare two ontologies and their shapes by meaning, and name the version bump that the changes need.

    OLD and NEW are files, folders, git revisions or REVISION:PATH. `diff HEAD .` shows uncommitted work.
    The exit status is 0 whether or not there are changes.
    """
    with common.Progress() as show:
        show("comparing")
        comparison = functions.diff(old, new, inference=not no_inference, timeout=timeout)
    common.emit(comparison.render(form))
