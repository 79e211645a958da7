"""ontoproof coverage"""

import click

from ontoproof.cli import common


@click.command("coverage", short_help="List the terms that no question or shape exercises.")
@common.paths_argument
@click.option("--format", "format_name", type=click.Choice(["text", "json"]), default="text")
def command(paths: tuple[str, ...], format_name: str) -> int:
    """Print which competency questions and shapes exercise each of the project's own classes and properties.

    The exit status is 1 if any term is exercised by none.
    """
    from ontoproof.api.covering import coverage

    with common.session(paths) as session:
        report, is_complete = coverage(session, format_name)
    common.emit(report)
    return 0 if is_complete else common.FINDINGS
