"""ontoproof import: the group, and what its subcommands share."""

from importlib import import_module
from pathlib import Path

import click

from ontoproof.cli import common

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


class _Formats(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(FORMATS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in FORMATS:
            return None
        found: click.Command = import_module(f"ontoproof.cli.import_{cmd_name}").command
        return found


@click.group("import", cls=_Formats, short_help="Convert files in other formats to Turtle.")
def command() -> None:
    """Convert files in other formats to Turtle in the house style."""
