"""Getting each stage's outcome: from the cache, from a process that ran it alongside, or by running it now."""

import os
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from importlib import import_module

from ontoproof.base import journal
from ontoproof.base.abandoning import stop_if_abandoned
from ontoproof.base.bounded import Forked, WorkDied
from ontoproof.base.errors import OntoproofError
from ontoproof.base.process import may_fork
from ontoproof.checks.run import Outcome, Run
from ontoproof.gate.stage_cache import StageCache

# Beyond this many triples memory is dearer than time, and the questions wait until the shapes have given theirs back.
_HUGE = 2_000_000


@dataclass(frozen=True)
class Timed:
    outcome: Outcome
    seconds: float = 0.0
    cached: bool = False
    seen: journal.Journal = field(default_factory=dict)


class StageRunner:
    def __init__(self, run: Run, on_stage: Callable[[str], None]) -> None:
        self._run, self._on_stage = run, on_stage
        self._cache = StageCache(run) if run.use_cache else None
        self._ready: dict[str, Timed] = {}
        self._aside: tuple[list[str], Forked[dict[str, Timed]]] | None = None
        self._processes = ExitStack()
        self._is_huge = sum(len(source.triples) for source in run.project.sources) > _HUGE

    def close(self) -> None:
        self._processes.close()

    def start_aside(self, names: Sequence[str]) -> None:
        """Starts these stages in a second process: all of them or, for a huge project, the last."""
        self._ready.update({name: timed for name in names if (timed := self._recall(name))})
        wanted = [name for name in names if name not in self._ready][-1 if self._is_huge else 0 :]
        # The stages share one copy of a server's data.
        if wanted and not self._run.endpoint and may_fork() and (os.cpu_count() or 1) > 1:
            forked = self._processes.enter_context(Forked(lambda: {name: self._compute(name) for name in wanted}))
            self._aside = wanted, forked
            for name in names:
                if name not in self._ready and name not in wanted:
                    self._on_stage(name)
                    self._ready[name] = self._compute(name)

    def _collect_aside(self) -> None:
        if self._aside is None:
            return
        (names, forked), self._aside = self._aside, None
        self._on_stage(" and ".join(names))
        try:
            self._ready.update(forked.result())
        except WorkDied as error:
            raise OntoproofError(f"{' and '.join(names)} could not finish: {error}") from None
        self._processes.close()

    def result(self, name: str) -> Timed:
        stop_if_abandoned()
        project = self._run.project
        if (seconds := {"parse": project.parse_seconds, "imports": project.imports_seconds}.get(name)) is not None:
            return Timed(self._compute(name).outcome, seconds)
        if self._aside and (name in self._aside[0] or (self._is_huge and name == "questions")):
            self._collect_aside()
        self._on_stage(name)
        timed = self._ready.get(name) or self._recall(name) or self._compute(name)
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
