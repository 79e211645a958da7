"""ontoproof import table"""

from pathlib import Path
from typing import Any

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common, import_command


@click.command("table", short_help="Convert spreadsheets: CSV, TSV or XLSX.")
@click.argument("files", nargs=-1, metavar="FILE...", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@import_command.output_option
@click.option(
    "--template",
    metavar="NAME",
    help="Write an empty table to --output (.xlsx, .csv or .tsv) instead: for a class, a mapping file, or one of "
    "archival-objects, personal-names and thesaurus-terms.",
)
@click.option(
    "--ontology",
    multiple=True,
    metavar="PATH",
    help="A project, or ontology, shape and data files. [default: the nearest ontoproof.toml]",
)
@click.option("--mapping", metavar="FILE", help="A mapping file, or the name of a shipped template.")
@click.option("--class", "kind", metavar="CLASS", help="The class of rows that name none.")
@click.option("--key", metavar="COLUMN", help="The column that IRIs are made from. [default: an identifier or name]")
@click.option("--base", metavar="IRI", help="How every new IRI begins. [default: the ontology's IRI and /data/]")
@click.option("--language", metavar="TAG", help="The language of the text in the table.")
@click.option("--create", multiple=True, metavar="COLUMN=CLASS", help="Make a record for each new name in a column.")
@click.option("--ignore", multiple=True, metavar="COLUMN", help="Leave a column out.")
@click.option("--sheet", "sheets", multiple=True, metavar="NAME", help="Read only this sheet of a workbook.")
@click.option("--separator", metavar="TEXT", help="What parts several values in a cell. [default: |]")
@click.option("--dates", type=click.Choice(["day-first", "month-first"]), help="How to read 01/06/1968.")
@click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark, to read 1,234 and 1.234.")
@click.option("--encoding", metavar="NAME", help="Of text files that are not Unicode, such as windows-1251.")
@click.option("--format", "report_format", type=click.Choice(["text", "json"]), default="text", help="Of the findings.")
@click.option("--all", "show_all", is_flag=True, help="Show every finding, however often it repeats.")
@click.option("--skip-shapes", is_flag=True, help="Do not validate the records, which takes most of the memory.")
@common.timeout_option
@import_command.force_option
def command(
    files: tuple[Path, ...],
    output: Path,
    template: str | None,
    ontology: tuple[str, ...],
    report_format: str,
    show_all: bool,
    force: bool,
    **reading: Any,
) -> int:
    """Write the rows of each FILE as records of the ontology, and report what is wrong by sheet, row and column."""
    from ontoproof.api.import_table import import_table, write_template

    if bool(files) == bool(template):
        raise OntoproofError("give either the tables to import, or --template NAME to write an empty one")
    with common.session(ontology) as session:
        if template:
            imported = write_template(session, template, output, reading["language"], force=force)
        else:
            as_json = report_format == "json"
            imported = import_table(session, files, output, as_json=as_json, show_all=show_all, force=force, **reading)
    return common.print_imported(imported)
