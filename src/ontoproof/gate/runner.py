"""Getting each stage's outcome: from the cache, from a process that ran it alongside, or by running it now."""

import os
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module

from ontoproof.base import journal
from ontoproof.base.abandoning import stop_if_abandoned
from ontoproof.base.bounded import Forked, WorkDied
from ontoproof.base.errors import OntoproofError
from ontoproof.base.process import may_fork
from ontoproof.checks.run import Outcome, Run
from ontoproof.checks.shapes.discovery import may_have_shapes
from ontoproof.gate.stage_cache import StageCache
from ontoproof.workspace.project import Project


@dataclass(frozen=True)
class Timed:
    outcome: Outcome
    seconds: float = 0.0
    cached: bool = False
    seen: journal.Journal = field(default_factory=dict)


def _idle_stages(project: Project) -> dict[str, Timed]:
    """Those that plainly have nothing to check. Their engines are never loaded."""
    layout = project.layout
    has_work = {
        ("shapes", "there are no shapes"): may_have_shapes(project),
        ("questions", "there are no competency questions"): layout.questions,
        ("align", "there are no alignments"): layout.alignments or project.config.align.complete,
    }
    return {name: Timed(Outcome.skip(why)) for (name, why), work in has_work.items() if not work}


class StageRunner:
    def __init__(self, run: Run, on_stage: Callable[[str], None]) -> None:
        self._run, self._on_stage = run, on_stage
        self._cache = StageCache(run) if run.use_cache else None
        self._idle, self._ready = _idle_stages(run.project), dict[str, Timed]()
        self._aside: dict[str, Forked[Timed]] = {}
        self._processes = ExitStack()

    def close(self) -> None:
        self._processes.close()

    def start_aside(self, names: Sequence[str]) -> None:
        """Starts each of these stages in a process of its own."""
        # The stages share one copy of a server's data.
        may_start = not self._run.endpoint and may_fork() and (os.cpu_count() or 1) > 1
        for name in names:
            if name in self._idle:
                continue
            if timed := self._recall(name):
                self._ready[name] = timed
            elif may_start:
                self._aside[name] = self._processes.enter_context(Forked(partial(self._compute, name)))

    def _collect(self, name: str) -> Timed | None:
        try:
            return self._aside[name].result() if name in self._aside else None
        except WorkDied as error:
            raise OntoproofError(f"{name} could not finish: {error}") from None

    def result(self, name: str) -> Timed:
        stop_if_abandoned()
        project = self._run.project
        if (seconds := {"parse": project.parse_seconds, "imports": project.imports_seconds}.get(name)) is not None:
            return Timed(self._compute(name).outcome, seconds)
        if name in self._idle:
            return self._idle[name]
        self._on_stage(name)
        timed = self._ready.get(name) or self._collect(name) or self._recall(name) or self._compute(name)
        journal.note(timed.seen)
        if self._cache and not timed.cached:
            self._run.is_repeatable &= self._cache.remember(name, timed.seen, timed.outcome)
        return timed

    def _recall(self, name: str) -> Timed | None:
        outcome = self._cache.recall(name) if self._cache else None
        return Timed(outcome, cached=True) if outcome else None

    def _compute(self, name: str) -> Timed:
        started = time.perf_counter()
        with journal.recording() as seen:
            outcome = import_module(f"ontoproof.gate.stages.{name}").check(self._run)
        return Timed(outcome, time.perf_counter() - started, seen=seen)
