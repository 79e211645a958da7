"""A project under test, with any statements added to it, and the engines' work on it so far."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Report
from ontoproof.checks.questions.asking import Asker
from ontoproof.checks.reasoning.hermit.client import Failed, HermiT, Refused
from ontoproof.checks.reasoning.no_verdict import no_verdict
from ontoproof.gate.options import Options
from ontoproof.gate.reports import text
from ontoproof.gate.running import run_gate
from ontoproof.operations.proving.prover import Prover
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.project import load_layout


class Workbench:
    def __init__(self, layout: Layout, timeout: float | None, hermit: HermiT) -> None:
        """`hermit` is shared, so that Java starts once for a whole suite."""
        self.layout, self.timeout = layout, timeout
        self.project = load_layout(layout)
        self._run = Options(timeout=timeout, use_cache=False).start(self.project)
        self._run.hermit = hermit
        self._reports: dict[tuple[str, ...], Report] = {}
        loading = run_gate(self._run, Options(only=("parse", "imports"), fail_on="error"))
        if not loading.passed:
            raise AssertionError(text.render(Report(loading.stages[:2], loading.findings)))

    def report(self, *stages: str) -> Report:
        """Of these stages, or of all."""
        if stages not in self._reports:
            self._reports[stages] = run_gate(self._run, Options(only=stages or None))
        return self._reports[stages]

    @cached_property
    def prover(self) -> Prover:
        return Prover(self._run)

    @cached_property
    def asker(self) -> Asker:
        with self.reasoning():
            return Asker(self._run)

    @contextmanager
    def reasoning(self) -> Iterator[None]:
        try:
            yield
        except (TimeoutError, Failed, Refused) as error:
            raise OntoproofError(no_verdict(self._run.project, self._run.timeout, error).message) from None
