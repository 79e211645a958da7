"""ontoproof stats"""

import click

from ontoproof.cli import common
from ontoproof.cli.docs import load_readable


@click.command("stats", short_help="Count classes, properties, individuals and more.")
@common.paths_argument
@click.option("--format", "format_name", type=click.Choice(["text", "json"]), default="text")
def command(paths: tuple[str, ...], format_name: str) -> None:
    """Print the size of the ontology, the shape of its hierarchies, its languages and the triples in each file."""
    from ontoproof.operations.statistics.figures import statistics
    from ontoproof.operations.statistics.formats import as_json, as_text

    project = load_readable(paths)
    figures = statistics(project, project.sources)
    common.emit(as_json(figures) if format_name == "json" else as_text(figures))
