"""What the commands share: their common options, loading, and writing to the terminal."""

import os
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import click

if TYPE_CHECKING:
    from collections.abc import Callable

    from ontoproof.base.findings import Report
    from ontoproof.workspace.layout import Layout
    from ontoproof.workspace.project import Project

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
    from ontoproof.gate.reports import text

    rendered = text.render(report, color=wants_color(stream), show_all=show_all)
    (emit if stream is sys.stdout else stream.write)(rendered)


@contextmanager
def progress() -> Iterator["Callable[[str], None]"]:
    """A function that names what is being done. A terminal shows it with a running clock; nothing else shows it."""
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield lambda _activity: None
        return
    activity, started, done = [""], time.monotonic(), threading.Event()

    def tick() -> None:
        # Not through sys.stderr, whose lock a forked process could inherit while this thread holds it.
        while not done.wait(0.25):
            os.write(2, f"\r\x1b[K{activity[-1]}... {time.monotonic() - started:.0f} s".encode())
        os.write(2, b"\r\x1b[K")

    clock = threading.Thread(target=tick, daemon=True)
    clock.start()
    try:
        yield activity.append
    finally:
        done.set()
        clock.join()


def load_whole(paths: Sequence[str]) -> "Project":
    """The project, for a command that needs all of it. If a file or an import is broken, says so and exits."""
    from ontoproof.base.findings import Report
    from ontoproof.gate.options import Options
    from ontoproof.gate.running import run_gate
    from ontoproof.workspace.project import load_project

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
    refuse_to_overwrite(output, project.layout, [source.path for source in project.sources])


def refuse_to_overwrite(output: Path, layout: "Layout", more: Sequence[Path] = ()) -> None:
    from ontoproof.base.errors import OntoproofError
    from ontoproof.base.paths import display_path

    if output.exists() and any(output.samefile(path) for path in (*layout.files, *more)):
        raise OntoproofError(f"{display_path(output)} is one of the files being read; choose another --output")
