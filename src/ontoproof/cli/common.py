"""What the commands share: their common options, loading, and writing to the terminal."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import click

if TYPE_CHECKING:
    from collections.abc import Callable

    from ontoproof.findings import Report
    from ontoproof.project import Project

FINDINGS = 1

paths_argument = click.argument("paths", nargs=-1, metavar="[PATH]...")
timeout_option = click.option(
    "--timeout",
    type=float,
    metavar="SECONDS",
    help="Time limit for the reasoner, for the shapes and for each query. [default: 300]",
)
OUTPUT_PATH = click.Path(path_type=Path, readable=False)


def wants_color(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return os.environ.get("FORCE_COLOR", "0") not in ("", "0") or (stream.isatty() and os.environ.get("TERM") != "dumb")


def emit(text: str) -> None:
    """Writes to standard output. A reader that leaves early, such as `head`, does not change the exit status."""
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def print_report(report: "Report", stream: TextIO, *, show_all: bool = False) -> None:
    from ontoproof.reports import text

    rendered = text.render(report, color=wants_color(stream), show_all=show_all)
    (emit if stream is sys.stdout else stream.write)(rendered)


@contextmanager
def progress() -> Iterator["Callable[[str], None]"]:
    """A function that shows what is being done, on one line of a terminal, and nowhere else."""
    is_terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

    def show(activity: str) -> None:
        if is_terminal:
            print(f"\r\x1b[K{activity}{'...' * bool(activity)}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")


def load_whole(paths: Sequence[str]) -> "Project":
    """The project, for a command that needs all of it. If a file or an import is broken, says so and exits."""
    from ontoproof.findings import Report
    from ontoproof.gate import Options, run_gate
    from ontoproof.project import load_project

    project = load_project(paths)
    options = Options(only=("parse", "imports"), fail_on="error")
    with options.start(project) as run:
        report = run_gate(run, options)
    if report.findings:
        print_report(Report(report.stages[:2], report.findings, report.suppressed), sys.stderr)
    if not report.passed:
        raise click.exceptions.Exit(FINDINGS)
    return project


def refuse_to_overwrite_input(output: Path, project: "Project") -> None:
    from ontoproof.errors import OntoproofError
    from ontoproof.sources.source import display_path

    layout = project.layout
    inputs = [
        *(source.path for source in project.sources),
        *layout.questions,
        *layout.imports,
        *layout.alignments,
        *layout.rules,
    ]
    inputs += [layout.config_file.path] if layout.config_file else []
    if output.exists() and any(output.samefile(path) for path in inputs):
        raise OntoproofError(f"{display_path(output)} is one of the files being read; choose another --output")
