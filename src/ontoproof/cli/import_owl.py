"""ontoproof import owl"""

from pathlib import Path

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common, import_command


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
    from ontoproof.api.import_owl import Naming, import_owl

    renames = readable_iris or ontology_iri is not None
    if not readable_iris and (namespace or lang or (table and not renames)):
        raise OntoproofError("--namespace, --lang and --table go with --readable-iris")
    naming = Naming(readable_iris, namespace, prefix, ontology_iri, [tag.strip() for tag in (lang or "en").split(",")])
    table = (table or output.parent / f"{output.stem}.iris.csv") if renames else None
    return common.print_imported(import_owl(files, output, naming, table, force=force))
