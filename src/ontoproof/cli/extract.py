"""ontoproof extract"""

import os
from pathlib import Path

import click

from ontoproof.cli import common


@click.command("extract", short_help="Cut a module from a large ontology.")
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option(
    "--term", "terms", multiple=True, metavar="IRI...", help="Terms to keep: IRIs, prefixed names or OBO identifiers."
)
@click.option("--used-by", multiple=True, metavar="PATH", help="Keep the terms that this project, folder or file uses.")
@click.option(
    "--output", "-o", type=common.OUTPUT_PATH, required=True, metavar="FILE", help="The syntax follows the extension."
)
def command(files: tuple[str, ...], terms: tuple[str, ...], used_by: tuple[str, ...], output: Path) -> None:
    """Write the part of an ontology that bears on some terms: a locality module, to import in place of the whole."""
    from ontoproof.api import extracting

    # Click gives an option one value, so the terms after the first arrive among the files.
    more = [each for each in files[1:] if terms and ":" in each and not os.path.exists(each)]  # noqa: PTH110
    with common.session(tuple(each for each in files if each not in more)) as session:
        common.note(extracting.extract(session, [*terms, *more], used_by, output))
