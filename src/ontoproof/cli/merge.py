"""ontoproof merge"""

from pathlib import Path

import click

from ontoproof.base.findings import counted
from ontoproof.base.paths import display_path
from ontoproof.cli import common


@click.command("merge", short_help="Write the merged ontology.")
@common.paths_argument
@click.option(
    "--output", "-o", type=common.OUTPUT_PATH, required=True, metavar="FILE", help="The syntax follows the extension."
)
@click.option("--with-data", is_flag=True, help="Merge a project's data in too.")
def command(paths: tuple[str, ...], output: Path, with_data: bool) -> None:
    """Merge the modules and their imports into one file with one ontology header."""
    with common.workspace(paths) as workspace:
        merged = workspace.merge(output, with_data=with_data)
    common.warn(merged.notes)
    common.note(f"Wrote {counted(len(merged.triples), 'triple')} to {display_path(output)}")
