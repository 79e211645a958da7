"""ontoproof release"""

import os
import sys
from pathlib import Path

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common
from ontoproof.cli.notes import note, note_finding


@click.command("release", short_help="Check, then write a numbered release.")
@click.argument("version")
@click.option("--project", "project_path", metavar="PATH", help="The project. [default: the nearest ontoproof.toml]")
@click.option(
    "--previous",
    metavar="RELEASE",
    help="The release that this one follows: a version, or a file, folder or revision. [default: the latest]",
)
@click.option(
    "--output", "-o", type=common.OUTPUT_PATH, metavar="DIR", help="A new folder to write. [default: releases/VERSION]"
)
@common.timeout_option
def command(
    version: str, project_path: str | None, previous: str | None, output: Path | None, timeout: float | None
) -> int:
    """Write VERSION, such as 1.2.0, if the gate passes and the step from the previous release is large enough."""
    from ontoproof.archive.name_index.index import name_index
    from ontoproof.base.findings import counted
    from ontoproof.base.paths import display_path
    from ontoproof.gate.options import Options
    from ontoproof.operations.diff import text_report
    from ontoproof.operations.diff.outline import headline
    from ontoproof.operations.diff.sides import Unreadable
    from ontoproof.operations.release.numbers import parse_number
    from ontoproof.operations.release.previous import find_previous, released
    from ontoproof.operations.release.releasing import make_release, releases_folder
    from ontoproof.workspace.output import write_folder
    from ontoproof.workspace.project import load_project

    number, options = parse_number(version), Options(timeout=timeout)
    project = load_project([project_path] if project_path else [])
    releases = releases_folder(project)
    folder = output or released(releases).get(number, releases / str(number))
    _refuse_to_replace(folder)
    try:
        before = find_previous(releases, number, previous, project.layout.root or Path())
    except Unreadable as error:
        for finding in error.findings:
            note_finding(finding)
        raise OntoproofError("the previous release cannot be read") from None
    with common.progress() as show:
        release = make_release(project, number, before, options, [name_index], show)
    common.print_report(release.report, sys.stdout)
    if release.refusal or not release.diff:
        common.emit(f"\n{text_report.render(release.diff)}" if release.diff else "")
        note(f"ontoproof: {number} is not released: {release.refusal}")
        return common.FINDINGS
    _refuse_to_replace(folder)
    write_folder(folder, release.files)
    for omission in release.omissions:
        note(f"note: {omission}")
    history = (
        f"Since {before.number}: {headline(release.diff).lower()}."
        if before
        else f"This is the first release: {display_path(releases)} holds no earlier one."
    )
    common.emit(f"\n{history}\nWrote {counted(len(release.files), 'file')} to {display_path(folder)}\n")
    return 0


def _refuse_to_replace(folder: Path) -> None:
    from ontoproof.base.paths import display_path

    if os.path.lexists(folder) and (not folder.is_dir() or any(folder.iterdir())):
        raise OntoproofError(
            f"{display_path(folder)} exists, and a release never replaces anything. "
            "Choose another version, or a new folder with --output."
        )
