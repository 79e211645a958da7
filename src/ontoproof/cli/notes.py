"""Messages on standard error that may quote users' text."""

import click


def note(text: str) -> None:
    from ontoproof.reports.plain import inert, visible

    click.echo(inert(visible(text)), err=True)
