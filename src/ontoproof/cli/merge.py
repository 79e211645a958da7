"""ontoproof merge"""

from pathlib import Path

import click

from ontoproof.cli import common


@click.command("merge", short_help="Write the merged ontology.")
@common.paths_argument
@click.option(
    "--output", "-o", type=common.OUTPUT_PATH, required=True, metavar="FILE", help="The syntax follows the extension."
)
@click.option("--with-data", is_flag=True, help="Merge a project's data in too.")
def command(paths: tuple[str, ...], output: Path, with_data: bool) -> None:
    """Merge the modules and their imports into one file with one ontology header."""
    from ontoproof.base.findings import counted
    from ontoproof.base.paths import display_path
    from ontoproof.operations.merge import local_iri_warning, merge
    from ontoproof.rdf.serialising import output_syntax, serialise
    from ontoproof.workspace.output import write_file

    output_syntax(output)
    project = common.load_whole(paths)
    common.refuse_to_overwrite_input(output, project)
    merged = merge(project, with_data=with_data)
    if warning := local_iri_warning(merged.graph):
        click.echo(f"ontoproof: {warning}", err=True)
    write_file(output, serialise(merged.graph, output, project.prefixes))
    click.echo(f"Wrote {counted(len(merged.graph), 'triple')} to {display_path(output)}", err=True)
