"""ontoproof query"""

import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Location
from ontoproof.cli import common

if TYPE_CHECKING:
    from ontoproof.checks.questions.asking import Asker
    from ontoproof.checks.run import Run


@click.command("query", short_help="Run a SPARQL query.")
@click.argument("query")
@common.paths_argument
@click.option("--format", "format_name", type=click.Choice(["text", "csv", "json"]), default="text")
@click.option("--no-inference", is_flag=True, help="Query only what the files state.")
@common.timeout_option
def command(query: str, paths: tuple[str, ...], format_name: str, no_inference: bool, timeout: float | None) -> None:
    """Run QUERY over the graph that the competency questions see.

    QUERY is a file, the text of a query, or - for standard input. It may use the files' prefixes undeclared.
    """
    from ontoproof.base.paths import display_path, file_iri
    from ontoproof.gate.options import Options
    from ontoproof.operations.answer_formats import format_answer
    from ontoproof.rdf.oxigraph import QueryError, check_query

    options = Options(timeout=timeout)
    text, path = _query_text(query)
    project = common.load_whole(paths)
    try:
        check_query(text, file_iri(path) if path else None, project.prefixes.namespaces)
        with options.start(project) as run:
            answer = start_asker(run, infer=not no_inference).ask(text, path, project.prefixes.namespaces)
    except QueryError as error:
        raise OntoproofError(
            f"{Location(display_path(path) if path else 'query', error.line, error.column)}: {error}"
        ) from None
    common.emit(format_answer(answer, format_name, project.prefixes))


def start_asker(run: "Run", *, infer: bool = True) -> "Asker":
    """Exits with status 1, as `check` would, if the reasoner cannot give the inferences."""
    from ontoproof.checks.questions.asking import Asker, NoInferences
    from ontoproof.checks.reasoning.hermit.client import Failed, Refused
    from ontoproof.checks.reasoning.no_verdict import no_verdict

    try:
        return Asker(run, infer=infer)
    except (NoInferences, TimeoutError, Failed, Refused) as error:
        message = error if isinstance(error, NoInferences) else no_verdict(run.project, run.timeout, error).message
        click.echo(f"ontoproof: {message}. `ontoproof query --no-inference` needs no reasoner.", err=True)
        raise click.exceptions.Exit(common.FINDINGS) from None


def _query_text(query: str) -> tuple[str, Path | None]:
    from ontoproof.base.errors import ReadError
    from ontoproof.syntax.decoding import decode, read_text

    try:
        if query == "-":
            return decode(sys.stdin.buffer.read()), None
        if "{" in query or re.match(
            r"\s*(?:SELECT|ASK|CONSTRUCT|DESCRIBE|PREFIX)\s+[?$*<\w]*[?$*<:]", query, re.IGNORECASE
        ):
            return query, None
        return read_text(Path(query)), Path(query)
    except ReadError as error:
        raise OntoproofError(f"{Location(query, error.line, error.column)}: {error.message}") from None
