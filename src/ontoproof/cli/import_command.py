"""ontoproof import: the group, and what its subcommands share."""

from pathlib import Path

import click

from ontoproof.cli import common
from ontoproof.cli.lazy_group import LazyGroup

# Each NAME is the module import_NAME of this package, with a `command`.
FORMATS = (
    "eac",
    "ead",
    "owl",
    "table",
)

files_argument = click.argument(
    "files", nargs=-1, required=True, metavar="FILE...", type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
output_option = click.option(
    "--output", "-o", type=common.OUTPUT_PATH, required=True, metavar="FILE", help="The Turtle file to write."
)
force_option = click.option("--force", is_flag=True, help="Replace output files that exist.")


@click.group(
    "import",
    cls=LazyGroup,
    modules={name: f"import_{name}" for name in FORMATS},
    short_help="Convert files in other formats to Turtle.",
)
def command() -> None:
    """Convert files in other formats to Turtle in the house style."""
