"""ontoproof fmt"""

from pathlib import Path

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common
from ontoproof.cli.main import COULD_NOT_RUN
from ontoproof.cli.notes import note, note_finding


@click.command("fmt", short_help="Put Turtle files in the house style.")
@common.paths_argument
@click.option("--check", is_flag=True, help="Change nothing: show the difference, and exit with 1 if there is one.")
def command(paths: tuple[str, ...], check: bool) -> int:
    """Lay Turtle files out one statement a line. Comments, literals and the order of statements are kept."""
    from ontoproof.base.errors import ReadError
    from ontoproof.base.findings import counted
    from ontoproof.base.paths import display_path
    from ontoproof.base.safe_text import inert, visible
    from ontoproof.operations.formatting import candidate_files, format_file, is_project
    from ontoproof.syntax import rules
    from ontoproof.syntax.reading import unreadable

    changed = unchanged = failed = status = 0
    for path in candidate_files(paths):
        name = display_path(path)
        try:
            result = format_file(path, write=not check)
        except ReadError as error:
            note_finding(unreadable(rules.SYNTAX, error, name))
            failed, status = failed + 1, max(status, common.FINDINGS)
            continue
        except OntoproofError as error:
            note(f"ontoproof: {error}")
            failed, status = failed + 1, COULD_NOT_RUN
            continue
        if result is None:
            if path in map(Path, paths):
                note(f"{name} is not Turtle, and is left alone; `ontoproof import owl` converts it")
        elif not result.differs:
            unchanged += 1
        elif check:
            changed, status = changed + 1, max(status, common.FINDINGS)
            shown = ("\t".join(map(visible, line.split("\t"))) for line in result.difference())
            common.emit(inert("".join(f"{line}\n" for line in shown)))
        else:
            changed += 1
            note(f"Formatted {name}")
    # A project may be written in another syntax; other paths with no Turtle are likelier a mistake.
    if not (changed or unchanged or failed or all(is_project(Path(path)) for path in paths)):
        raise OntoproofError("there is no Turtle file to format among those given")
    outcomes = {
        "not in the house style (run `ontoproof fmt`)" if check else "formatted": changed,
        "already in the house style": unchanged,
        "could not be formatted": failed,
    }
    summary = ", ".join(f"{counted(number, 'file')} {what}" for what, number in outcomes.items() if number)
    note(summary or "The project has no Turtle file")
    return status
