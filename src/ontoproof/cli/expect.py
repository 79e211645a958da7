"""ontoproof expect"""

from pathlib import Path

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Location
from ontoproof.cli import common
from ontoproof.cli.query import start_asker


@click.command("expect", short_help="Write or refresh the expected rows of competency questions.")
@common.paths_argument
@common.timeout_option
def command(paths: tuple[str, ...], timeout: float | None) -> None:
    """Write each question's present answer to NAME.csv. Review the change before you commit it.

    Name .rq files to record just those. With none named, every question that expects rows is refreshed, except the
    known failures. Any other PATH is the project or the files to ask.
    """
    from ontoproof.base.errors import ReadError
    from ontoproof.base.paths import display_path
    from ontoproof.checks.questions.question import read_question
    from ontoproof.gate.options import Options
    from ontoproof.operations.recording import record_answer
    from ontoproof.rdf.oxigraph import QueryError
    from ontoproof.workspace.layout import is_query

    options = Options(timeout=timeout)
    named = [Path(path) for path in paths if is_query(Path(path))]
    project = common.load_whole([path for path in paths if not is_query(Path(path))])
    answers = []
    with options.start(project) as run:
        asker = start_asker(run)
        for path in named or project.layout.questions:
            try:
                question = read_question(path)
                if named and question.expect not in ("rows", "some"):
                    raise ReadError(f"the question expects '{question.expect}', not rows", question.line)
                if named or (question.expect == "rows" and not question.known_failure):
                    answers.append((question, asker.ask(question.query, path)))
            except (ReadError, QueryError) as error:
                raise OntoproofError(
                    f"{Location(display_path(path), error.line, error.column)}: {error.message}"
                ) from None
    if not answers:
        raise OntoproofError("no question expects rows; name the .rq files whose answers you want to record")
    for question, answer in answers:
        common.emit(f"{display_path(question.answer_path)}: {record_answer(question, answer)}\n")
