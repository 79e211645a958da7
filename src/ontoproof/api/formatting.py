"""`fmt`."""

from collections.abc import Sequence
from pathlib import Path

from ontoproof.api.results import Formatted
from ontoproof.api.session import with_enough_stack
from ontoproof.base.errors import FaultyInput, OntoproofError, ReadError
from ontoproof.base.paths import display_path
from ontoproof.operations.formatting import candidate_files, format_file, is_project
from ontoproof.syntax.formatting.documents import formatted
from ontoproof.syntax.reading import unreadable
from ontoproof.syntax.rules.syntax import SYNTAX


def format_files(paths: Sequence[Path], *, check: bool) -> list[Formatted]:
    """One bad file does not stop the others. A file that is not Turtle is listed only if it was named."""
    results = (_format(path, check) for path in candidate_files(paths))
    listed = [each for each in results if each.status != "not-turtle" or each.path in paths]
    # A project may be written in another syntax; other paths with no Turtle are likelier a mistake.
    if all(each.status == "not-turtle" for each in listed) and not all(map(is_project, paths)):
        advice = "; `ontoproof import owl` converts other syntaxes" if listed else ""
        raise OntoproofError(f"there is no Turtle file to format among those given{advice}")
    return listed


@with_enough_stack
def _format(path: Path, check: bool) -> Formatted:
    try:
        result = format_file(path, write=not check)
    except ReadError as error:
        finding = unreadable(SYNTAX, error, display_path(path))
        return Formatted(path, "failed", error=f"{finding.location}: {finding.message}", finding=finding)
    except OntoproofError as error:
        return Formatted(path, "failed", error=str(error))
    if result is None or not result.differs:
        return Formatted(path, "unchanged" if result else "not-turtle")
    return Formatted(path, "changed", tuple(result.difference()) if check else ())


def format_text(text: str) -> str:
    try:
        content = formatted(text.encode(errors="surrogatepass"), Path("text.ttl"))
    except ReadError as error:
        raise FaultyInput("the text is not legal Turtle", [unreadable(SYNTAX, error, "text")]) from None
    if content is None:
        raise FaultyInput("the text is not Turtle; `ontoproof import owl` converts other syntaxes")
    return content.decode()
