"""ontoproof import owl"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common, import_command
from ontoproof.cli.notes import note, note_finding

if TYPE_CHECKING:
    from ontoproof.operations.importing.owl import Converted


@click.command("owl", short_help="Convert a Protégé or WebProtégé file.")
@import_command.files_argument
@import_command.output_option
@click.option("--readable-iris", is_flag=True, help="Replace the ontology's opaque IRIs by names made from labels.")
@click.option("--namespace", metavar="IRI", help="Where the readable IRIs go. [default: where the old ones are]")
@click.option("--lang", metavar="TAG,...", help="The languages of the labels to make names from. [default: en]")
@click.option("--prefix", metavar="NAME", help="The prefix for the main namespace.")
@click.option("--ontology-iri", metavar="IRI", help="A new IRI for the ontology itself.")
@click.option(
    "--table", type=common.OUTPUT_PATH, metavar="FILE", help="The CSV of old and new IRIs. [default: NAME.iris.csv]"
)
@import_command.force_option
def command(
    files: tuple[Path, ...],
    output: Path,
    readable_iris: bool,
    namespace: str | None,
    lang: str | None,
    prefix: str | None,
    ontology_iri: str | None,
    table: Path | None,
    force: bool,
) -> int:
    """Write every statement of each FILE, in any OWL or RDF syntax, to one Turtle file."""
    import sys

    from ontoproof.base import limits
    from ontoproof.base.findings import counted
    from ontoproof.base.paths import display_path
    from ontoproof.operations.importing.owl import Naming, convert, renaming_table
    from ontoproof.syntax.reading import read_source
    from ontoproof.syntax.source import Role
    from ontoproof.workspace.output import write_file

    renames = readable_iris or ontology_iri is not None
    if not readable_iris and (namespace or lang or (table and not renames)):
        raise OntoproofError("--namespace, --lang and --table go with --readable-iris")
    if output.suffix.lower() != ".ttl":
        raise OntoproofError(
            f"{display_path(output)}: the output is Turtle, so name it .ttl; `merge` writes the others"
        )
    naming = Naming(readable_iris, namespace, prefix, ontology_iri, [tag.strip() for tag in (lang or "en").split(",")])
    table = table or output.with_suffix(".iris.csv")
    import_command.check_outputs([output, table] if renames else [output], files, force=force)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), limits.RECURSION_LIMIT))
    sources = [read_source(path, Role.ONTOLOGY, number) for number, path in enumerate(dict.fromkeys(files))]
    for finding in (finding for source in sources for finding in source.findings):
        note_finding(finding)
    if not all(source.triples for source in sources):
        note("ontoproof: nothing was written")
        return common.FINDINGS
    converted = convert(sources, naming)
    # The table goes first: new IRIs are of little use without it.
    if renames:
        write_file(table, renaming_table(converted.renamings))
    write_file(output, converted.turtle.encode())
    note(f"Wrote {counted(converted.triple_count, 'triple')} to {display_path(output)}")
    if converted.warning:
        note(f"note: {converted.warning}")
    if renames:
        _describe_renaming(converted, display_path(table))
    return 0


def _describe_renaming(converted: "Converted", table: str) -> None:
    from ontoproof.base.findings import counted

    note(f"Replaced {counted(sum(each.old != each.new for each in converted.renamings), 'IRI')}, listed in {table}")
    for each in converted.renamings:
        if each.is_numbered:
            note(f"note: {each.new} has a number, because another term has the name made from '{each.label}'")
        elif each.old == each.new and not each.label:
            note(f"note: {each.old} is kept, because it has no label")
    if converted.stale_literals:
        note(f"note: old IRIs remain in the text of {counted(converted.stale_literals, 'literal')}")
