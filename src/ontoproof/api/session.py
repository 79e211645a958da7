"""What the calls on one workspace share: its paths, its unsaved text, the parsed files and the reasoner's process."""

import os
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import partial, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

from ontoproof.base import files
from ontoproof.base.errors import FaultyInput
from ontoproof.base.findings import Report
from ontoproof.base.process import lacks_stack

if TYPE_CHECKING:
    from ontoproof.checks.reasoning.hermit.client import Java
    from ontoproof.checks.run import Run
    from ontoproof.gate.options import Options
    from ontoproof.workspace.layout import Layout
    from ontoproof.workspace.parsed_files import ParsedFiles
    from ontoproof.workspace.project import Project

StrPath = str | os.PathLike[str]
Paths = StrPath | Sequence[StrPath]
Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def path_list(paths: Paths) -> list[Path]:
    return [Path(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]


def with_enough_stack(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Where input nests more deeply than the caller's recursion limit allows, the call is made again in a new process.

    So the function is one of a module or a class, and what it takes and returns can be pickled.
    """

    @wraps(function)
    def call(*arguments: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        try:
            return function(*arguments, **keywords)
        except RecursionError as error:
            if not lacks_stack(error):
                raise
        from ontoproof.base.worker import in_new_process

        return in_new_process(partial(call, *arguments, **keywords))

    return call


class Session:
    def __init__(
        self,
        paths: Paths = (),
        on_progress: Callable[[str], object] | None = None,
        on_warnings: Callable[[Report], object] | None = None,
    ) -> None:
        """With no path, it stands for the nearest project."""
        self.paths = [path.absolute() for path in path_list(paths)]
        self._on_progress, self._on_warnings = on_progress, on_warnings
        self.unsaved: dict[Path, str] = {}
        self._lock = threading.RLock()
        self._parsed: ParsedFiles | None = None
        self._java: Java | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Session, (self.paths,), {"unsaved": self.unsaved}

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def on_progress(self, activity: str) -> None:
        if self._on_progress:
            self._on_progress(activity)

    def close(self) -> None:
        with self._lock:
            if self._java:
                self._java.close()
            self._parsed = self._java = None

    @contextmanager
    def viewing(self, drafts: Mapping[Path, str] | None = None) -> Iterator[None]:
        """One call at a time, and each sees the unsaved text as it was when the call began."""
        with self._lock, files.overlaid({**self.unsaved, **(drafts or {})}):
            yield

    def layout(self) -> "Layout":
        from ontoproof.workspace.layout import find_layout

        return find_layout(self.paths)

    def load(self, layout: "Layout | None" = None, *, use_cache: bool = False) -> "Project":
        from ontoproof.workspace.large_files import reader_for
        from ontoproof.workspace.parsed_files import ParsedFiles
        from ontoproof.workspace.project import load_layout

        layout = layout or self.layout()
        self._parsed = ParsedFiles(self._parsed, reader_for(layout, use_cache=use_cache))
        return load_layout(layout, self._parsed.read)

    def start(self, project: "Project", options: "Options") -> "Run":
        from ontoproof.checks.reasoning.hermit.client import Java

        self._java = self._java or Java()
        return options.start(project, self._java)

    def start_java(self) -> None:
        """Ahead of the first question that the cache cannot answer. If Java cannot start, that question says so."""
        from ontoproof.checks.reasoning.hermit.client import Java

        self._java = self._java or Java()
        with suppress(OSError):
            self._java.workers[0].start()

    def whole_project(self, layout: "Layout | None" = None) -> "Project":
        """For work that needs all of it. Raises FaultyInput if a file or an import is broken."""
        project = self.load(layout)
        report = self._loading(project)
        if not report.passed:
            raise FaultyInput("the files cannot be loaded", report.findings, report)
        project.require_whole()
        if report.findings and self._on_warnings:
            self._on_warnings(report)
        return project

    def readable_project(self) -> "tuple[Project, list[str]]":
        """With a note on each import that it lacks. Raises FaultyInput if a file cannot be read."""
        project = self.load()
        report = self._loading(project)
        if report.stages[0].status == "failed" or not all(source.is_whole for source in project.sources):
            raise FaultyInput("the files cannot be loaded", report.findings, report)
        errors = (finding for finding in report.findings if finding.severity == "error")
        return project, [f"{each.location}: {each.message}; going on without it" for each in errors]

    def _loading(self, project: "Project") -> Report:
        from ontoproof.gate.options import Options
        from ontoproof.gate.running import run_gate

        options = Options(only=("parse", "imports"), fail_on="error", with_examples=False)
        report = run_gate(self.start(project, options), options)
        return Report(report.stages[:2], report.findings, report.suppressed)
