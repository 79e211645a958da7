"""Running the stages in order. A failed stage stops only those that need it."""

import time
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path

from ontoproof.errors import OntoproofError, did_you_mean
from ontoproof.findings import STAGES, Finding, Report, Severity, StageResult, Status, Suppressed, counted
from ontoproof.policy import Policy
from ontoproof.project import Project
from ontoproof.sources.source import Role
from ontoproof.stages.stage import Outcome, Run, ShaclEngine

# Without these two there is no graph, so they run whatever is selected.
_LOADING = ("parse", "imports")
_NO_VERDICT = ("inconsistent", "reasoner-timeout", "reasoner-failed")


@dataclass(frozen=True)
class Options:
    """What a caller may choose for one run. None leaves the choice to the project's configuration."""

    only: Collection[str] | None = None
    fail_on: Severity | None = None
    timeout: float | None = None
    baseline: Path | None = None
    # Treat every finding that may be accepted as if the baseline listed it.
    accept_findings: bool = False
    shacl_engine: ShaclEngine = "auto"
    endpoint: str | None = None

    def __post_init__(self) -> None:
        for name in self.only or ():
            if name not in STAGES:
                raise OntoproofError(
                    f"unknown stage '{name}'. {did_you_mean(name, STAGES)} The stages are {', '.join(STAGES)}."
                )
        if self.only is not None and not self.only:
            raise OntoproofError(f"no stage was named. The stages are {', '.join(STAGES)}.")
        if self.fail_on not in (None, "error", "warning"):
            raise OntoproofError(f"cannot fail on {self.fail_on!r}; choose 'error' or 'warning'")
        if self.timeout is not None and not 0 < self.timeout < 1e9:
            raise OntoproofError(f"the time limit is {self.timeout}; it must be a number of seconds above 0")

    def start(self, project: Project) -> Run:
        return Run(project, self.timeout or project.config.check.timeout, self.shacl_engine, self.endpoint)


def project_baseline(project: Project) -> Path | None:
    """Where the project keeps its baseline, whether or not it has one."""
    return project.layout.root / project.config.check.baseline if project.layout.root else None


def run_gate(run: Run, options: Options, on_stage: Callable[[str], None] = lambda _name: None) -> Report:
    """`on_stage` is told the name of each stage as it starts."""
    return _Gate(run, options).run(on_stage)


class _Gate:
    def __init__(self, run: Run, options: Options) -> None:
        self._run, self._options = run, options
        self._fail_on = options.fail_on or run.project.config.check.fail_on
        own = project_baseline(run.project)
        baseline = options.baseline or (own if own and own.exists() else None)
        self._policy = Policy(run.project, baseline, accept_all=options.accept_findings)
        self._results: dict[str, StageResult] = {}
        self._findings: list[Finding] = []
        self._suppressed: list[Suppressed] = []

    def run(self, on_stage: Callable[[str], None]) -> Report:
        project = self._run.project
        loading_seconds = {"parse": project.parse_seconds, "imports": project.imports_seconds}
        for name in STAGES:
            started = time.perf_counter()
            if obstacle := self._obstacle(name):
                outcome = Outcome.skip(obstacle)
            else:
                on_stage(name)
                outcome = import_module(f"ontoproof.stages.{name}").check(self._run)
            self._record(name, outcome, loading_seconds.get(name, time.perf_counter() - started))
        self._report_unused_waivers()
        findings = sorted(self._findings, key=lambda finding: STAGES.index(finding.stage))
        return Report(tuple(self._results.values()), tuple(findings), tuple(self._suppressed), self._fail_on)

    def _obstacle(self, name: str) -> str | None:
        if name in _LOADING:
            return None
        if self._options.only is not None and name not in self._options.only:
            return "not selected"
        needs_shapes = name in ("lint", "shapes")
        if any(
            not source.syntax and (needs_shapes or source.role != Role.SHAPES) for source in self._run.project.sources
        ):
            return "needs parse, which failed"
        if name != "lint" and any(
            finding.stage == "imports" and finding.severity == "error" for finding in self._findings
        ):
            return "needs imports, which failed"
        if name in ("questions", "align") and any(finding.rule in _NO_VERDICT for finding in self._findings):
            return "needs a consistent ontology, which reason did not find"
        return None

    def _record(self, name: str, outcome: Outcome, seconds: float) -> None:
        standing, suppressed = self._policy.apply(outcome.findings)
        self._findings += standing
        self._suppressed += suppressed
        accepted = Counter(each.by for each in suppressed)
        notes = [outcome.detail, *(f"{counted(number, 'finding')} accepted by {by}" for by, number in accepted.items())]
        if (off := self._policy.rules_off(name)) and not outcome.skipped:
            notes.append(f"switched off: {', '.join(off)}")
        status: Status = "failed" if self._fails(standing) else "skipped" if outcome.skipped else "passed"
        self._results[name] = StageResult(name, status, seconds, "; ".join(filter(None, notes)))

    def _fails(self, findings: Sequence[Finding]) -> bool:
        return any(finding.reaches(self._fail_on) for finding in findings)

    def _report_unused_waivers(self) -> None:
        cut_short = {finding.stage for finding in self._findings if finding.rule in _NO_VERDICT}
        completed = {name for name, result in self._results.items() if result.status != "skipped"} - cut_short
        if "lint" in completed:
            standing, suppressed = self._policy.apply(self._policy.unused_waivers(completed))
            self._findings += standing
            self._suppressed += suppressed
            if self._fails(standing):
                self._results["lint"] = replace(self._results["lint"], status="failed")
