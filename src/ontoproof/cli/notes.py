"""Messages on standard error that may quote users' text."""

from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from ontoproof.base.findings import Finding


def note(text: str) -> None:
    from ontoproof.base.safe_text import inert, visible

    click.echo(inert(visible(text)), err=True)


def note_finding(finding: "Finding") -> None:
    note(f"{finding.location}: {finding.message}. {finding.help}")
