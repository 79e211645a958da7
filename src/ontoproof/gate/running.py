"""Running the stages in order. A failed stage stops only those that need it."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace

from ontoproof.base import journal
from ontoproof.base.findings import STAGES, Finding, Report, StageResult, Status, Suppressed, counted
from ontoproof.checks.run import Outcome, Run
from ontoproof.gate.options import Options
from ontoproof.gate.policy import Policy
from ontoproof.gate.runner import StageRunner, Timed
from ontoproof.syntax.source import Role

# Without these two there is no graph, so they run whatever is selected.
_LOADING = ("parse", "imports")
_INDEPENDENT = ("lint", "shapes")
_REASONING = ("reason", "questions", "align")
_NO_VERDICT = ("inconsistent", "reasoner-timeout", "reasoner-failed")


def run_gate(run: Run, options: Options, on_stage: Callable[[str], None] = lambda _name: None) -> Report:
    """`on_stage` is told what is being waited for."""
    return _Gate(run, options).run(on_stage)


class _Gate:
    def __init__(self, run: Run, options: Options) -> None:
        self._run, self._options = run, options
        self._fail_on = options.fail_on or run.project.config.check.fail_on
        own = run.project.layout.baseline
        baseline = options.baseline or (own if own and journal.is_file(own) else None)
        self._policy = Policy(run.project, baseline, accept_all=options.accept_findings)
        self._results: dict[str, StageResult] = {}
        self._findings: list[Finding] = []
        self._suppressed: list[Suppressed] = []

    def run(self, on_stage: Callable[[str], None]) -> Report:
        with closing(StageRunner(self._run, on_stage)) as runner:
            for name in _LOADING:
                self._record(name, runner.result(name))
            # The reasoner's stages stay in this process, where later stages and the site can use its verdicts.
            runner.start_aside([name for name in _INDEPENDENT if not self._obstacle(name)])
            for name in (*_REASONING, *_INDEPENDENT):
                obstacle = self._obstacle(name)
                self._record(name, Timed(Outcome.skip(obstacle)) if obstacle else runner.result(name))
        self._report_idle_shapes()
        self._report_unused_waivers()
        self._drop_repeats()
        findings = sorted(self._findings, key=lambda finding: STAGES.index(finding.stage))
        suppressed = sorted(self._suppressed, key=lambda each: STAGES.index(each.finding.stage))
        return Report(tuple(self._results[name] for name in STAGES), tuple(findings), tuple(suppressed), self._fail_on)

    def _obstacle(self, name: str) -> str | None:
        if name in _LOADING:
            return None
        if self._options.only is not None and name not in self._options.only:
            return "not selected"
        needs_shapes = name in ("lint", "shapes")
        if any(
            not source.is_whole and (needs_shapes or source.role != Role.SHAPES) for source in self._run.project.sources
        ):
            return "needs parse, which failed"
        # What only shapes import is no concern of the reasoner's stages.
        unneeded = {source.name for source in self._run.project.sources_in(Role.SHAPES) if name != "shapes"}
        unresolved = (each for each in self._findings if each.stage == "imports" and each.severity == "error")
        if name != "lint" and any(finding.file not in unneeded for finding in unresolved):
            return "needs imports, which failed"
        if name in ("questions", "align") and any(finding.rule in _NO_VERDICT for finding in self._findings):
            return "needs a consistent ontology, which reason did not find"
        return None

    def _record(self, name: str, timed: Timed) -> None:
        outcome = timed.outcome
        standing, suppressed = self._policy.apply(outcome.findings)
        self._findings += standing
        self._suppressed += suppressed
        accepted = Counter(each.by for each in suppressed)
        notes = [outcome.detail, *(f"{counted(number, 'finding')} accepted by {by}" for by, number in accepted.items())]
        if (off := self._policy.rules_off(name)) and not outcome.skipped:
            notes.append(f"switched off: {', '.join(off)}")
        if self._run.endpoint and name in ("lint", "reason", "align") and not outcome.skipped:
            notes.append("the endpoint's data was not covered")
        status: Status = "failed" if self._fails(standing) else "skipped" if outcome.skipped else "passed"
        self._results[name] = StageResult(
            name, status, timed.seconds, "; ".join(filter(None, notes)), timed.cached and status != "skipped"
        )

    def _fails(self, findings: Sequence[Finding]) -> bool:
        return any(finding.reaches(self._fail_on) for finding in findings)

    def _add_to_lint(self, findings: Iterable[Finding]) -> None:
        standing, suppressed = self._policy.apply(replace(finding, stage="lint") for finding in findings)
        self._findings += standing
        self._suppressed += suppressed
        if self._fails(standing):
            self._results["lint"] = replace(self._results["lint"], status="failed")

    def _report_idle_shapes(self) -> None:
        """The shapes stage finds these as it goes; where it was not selected, lint looks for them."""
        if self._results["lint"].status != "skipped" and self._options.only and "shapes" not in self._options.only:
            from ontoproof.checks.shapes.targets import shapes_without_target

            self._add_to_lint(() if self._run.endpoint else shapes_without_target(self._run.project))

    def _report_unused_waivers(self) -> None:
        cut_short = {finding.stage for finding in self._findings if finding.rule in _NO_VERDICT}
        completed = {name for name, result in self._results.items() if result.status != "skipped"} - cut_short
        # The align stage reports under the rules of earlier ones too.
        if self._run.project.layout.alignments and "align" not in completed:
            completed &= {"lint", "shapes", "questions"}
        if "lint" in completed:
            self._add_to_lint(self._policy.unused_waivers(completed))

    def _drop_repeats(self) -> None:
        """A misspelt term is also an undeclared one, and lint says it better."""
        unknown = {finding.subject for finding in self._findings if finding.rule == "unknown-term"}
        self._findings = [
            finding
            for finding in self._findings
            if finding.stage != "reason" or finding.subject not in unknown or finding.reaches(self._fail_on)
        ]
