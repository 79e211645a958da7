"""ontoproof stats"""

import click

from ontoproof.cli import common


@click.command("stats", short_help="Count classes, properties, individuals and more.")
@common.paths_argument
@click.option("--format", "format_name", type=click.Choice(["text", "json"]), default="text")
def command(paths: tuple[str, ...], format_name: str) -> None:
    """Print the size of the ontology, the shape of its hierarchies, its languages and the triples in each file."""
    from ontoproof.api.counting import statistics

    with common.session(paths) as session:
        report, notes = statistics(session, format_name)
    common.warn(notes)
    common.emit(report)
