"""ontoproof import table"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common, import_command
from ontoproof.cli.notes import note

if TYPE_CHECKING:
    from ontoproof.operations.importing.table.importing import Options
    from ontoproof.workspace.project import Project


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
    from ontoproof.base.findings import counted
    from ontoproof.base.paths import display_path
    from ontoproof.operations.importing.table import report
    from ontoproof.operations.importing.table.importing import import_tables
    from ontoproof.rdf.turtle_writer import write_turtle
    from ontoproof.workspace.output import write_file

    if bool(files) == bool(template):
        raise OntoproofError("give either the tables to import, or --template NAME to write an empty one")
    if template:
        _write_template(template, output, ontology, reading["language"], force)
        return 0
    if output.suffix.lower() != ".ttl":
        raise OntoproofError(f"{display_path(output)}: the output is Turtle, so name it .ttl")
    import_command.check_outputs([output], files, force=force)
    options = _options(**reading)
    project = _project_without(output, ontology)
    with common.progress() as show:
        imported = import_tables(files, project, options, show)
        if imported.triples:
            show(f"Writing {display_path(output)}")
            write_file(output, write_turtle(imported.triples, imported.prefixes).encode())
    if report_format == "json":
        common.emit(report.as_json(imported))
    else:
        for line in report.as_lines(imported, show_all=show_all):
            note(line)
    if not imported.triples:
        note("ontoproof: nothing was written")
        return common.FINDINGS
    amount = f"{counted(len(imported.triples), 'triple')} from {counted(imported.rows, 'row')}"
    note("; ".join(filter(None, [f"Wrote {amount} to {display_path(output)}", report.totals(imported)])))
    return common.FINDINGS if imported.failed else 0


def _options(
    mapping: str | None,
    kind: str | None,
    base: str | None,
    create: tuple[str, ...],
    sheets: tuple[str, ...],
    encoding: str | None,
    timeout: float | None,
    **settings: Any,
) -> "Options":
    from ontoproof.archive.tables.model import TABLE_MODEL
    from ontoproof.gate.options import Options as GateOptions
    from ontoproof.operations.importing.table.importing import Options
    from ontoproof.operations.importing.table.mapping import Settings

    GateOptions(timeout=timeout)
    pairs = [each.rpartition("=") for each in create]
    if not all(heading and name for heading, _, name in pairs):
        raise OntoproofError('--create takes a heading and a class, as in --create "Author=Person"')
    return Options(
        TABLE_MODEL.open_mapping(mapping) if mapping else None,
        Settings(type=kind, **settings),
        base,
        encoding,
        {heading: name for heading, _, name in pairs},
        sheets,
        timeout,
        TABLE_MODEL,
    )


def _project_without(output: Path, paths: tuple[str, ...]) -> "Project":
    """What an earlier import wrote must have no say in this one."""
    from dataclasses import replace

    from ontoproof.cli.notes import note_finding
    from ontoproof.syntax.reading import read_source
    from ontoproof.syntax.source import Role
    from ontoproof.workspace.layout import find_layout
    from ontoproof.workspace.project import load_layout
    from ontoproof.workspace.shape_discovery import holds_shapes

    def others(files: tuple[Path, ...]) -> tuple[Path, ...]:
        return tuple(path for path in files if path.resolve() != output.resolve())

    try:
        layout = find_layout(paths)
    except OntoproofError as error:
        raise (error if paths else OntoproofError(f"{error} (--ontology PATH)")) from None
    # Without a configuration, data and ontology files are told apart only by what they hold.
    if others(layout.ontology) != layout.ontology:
        earlier = read_source(output, Role.DATA, 0)
        if others(layout.ontology) and not earlier.ontologies and not holds_shapes(earlier.graph):
            layout = replace(layout, ontology=others(layout.ontology))
    layout = replace(layout, data=others(layout.data))
    common.refuse_to_overwrite(output, layout)
    project = load_layout(layout)
    found = [*(each for source in project.sources for each in source.findings), *project.imports.findings]
    if faults := [each for each in found if each.severity == "error"]:
        for finding in faults:
            note_finding(finding)
        note("ontoproof: nothing was written")
        raise click.exceptions.Exit(common.FINDINGS)
    return project


def _write_template(name: str, output: Path, paths: tuple[str, ...], language: str | None, force: bool) -> None:
    from ontoproof.archive.tables.model import TABLE_MODEL
    from ontoproof.base.findings import counted
    from ontoproof.base.paths import display_path
    from ontoproof.operations.importing.table import templates
    from ontoproof.workspace.output import write_file

    import_command.check_outputs([output], [], force=force)
    if name in TABLE_MODEL.mappings or name.endswith(".toml"):
        title, template = Path(name).stem, templates.template_of_mapping(TABLE_MODEL.open_mapping(name).mapping())
    else:
        title, template = templates.template_of_class(common.load_whole(paths), TABLE_MODEL, name, language)
    write_file(output, templates.written(template, title, output))
    note(f"Wrote {counted(len(template), 'column')} to {display_path(output)}")
