"""Running the stages in order. Each checks what loaded, and says what did not."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace

from ontoproof.base import journal
from ontoproof.base.findings import STAGES, Finding, Report, StageResult, Status, Suppressed, counted
from ontoproof.checks.run import Outcome, Run
from ontoproof.gate.gaps import Gap, UnreadFile, gaps_of, may_overturn
from ontoproof.gate.options import Options
from ontoproof.gate.policy import Policy, is_fixed
from ontoproof.gate.runner import StageRunner, Timed

# Without these two there is no graph, so they run whatever is selected.
_LOADING = ("parse", "imports")
_INDEPENDENT = ("lint", "shapes")
_REASONING = ("reason", "questions", "align")
_NO_VERDICT = ("inconsistent", "reasoner-timeout", "reasoner-failed")
# Where these have nothing to check, it may be because it did not load.
_FIND_THEIR_WORK = ("reason", "shapes")
_NOT_SELECTED = "not selected"
_GAPS_NAMED = 3


def run_gate(run: Run, options: Options, on_stage: Callable[[str], None] = lambda _name: None) -> Report:
    """`on_stage` is told what is being waited for."""
    return _Gate(run, options).run(on_stage)


def _key(finding: Finding) -> object:
    return finding.rule, finding.subject, finding.location


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _GAPS_NAMED:,} more" if len(names) > _GAPS_NAMED else ""
    return ", ".join(names[:_GAPS_NAMED]) + more


class _Gate:
    def __init__(self, run: Run, options: Options) -> None:
        self._run, self._options = run, options
        self._fail_on = options.fail_on or run.project.config.check.fail_on
        own = run.project.layout.baseline
        baseline = options.baseline or (own if own and journal.is_file(own) else None)
        self._policy = Policy(run.project, baseline, accept_all=options.accept_findings)
        self._gaps = gaps_of(run.project)
        self._errors: set[object] = set()
        self._results: dict[str, StageResult] = {}
        self._findings: list[Finding] = []
        self._suppressed: list[Suppressed] = []

    def run(self, on_stage: Callable[[str], None]) -> Report:
        with closing(StageRunner(self._run, on_stage)) as runner:
            for name in _LOADING:
                obstacle = self._obstacle(name)
                self._record(name, Timed(Outcome.skip(obstacle)) if obstacle else runner.result(name))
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
        if name == "parse":
            return None
        if self._options.only is not None and name not in (*_LOADING, *self._options.only):
            return _NOT_SELECTED
        if not all(map(self._is_accepted, self._gaps)) and not any(
            source.triples for source in self._run.project.sources
        ):
            return "needs parse, which failed"
        if name in ("questions", "align") and any(finding.rule in _NO_VERDICT for finding in self._findings):
            return "needs a consistent ontology, which reason did not find"
        return None

    def _record(self, name: str, timed: Timed) -> None:
        outcome = timed.outcome
        is_idle = outcome.skipped and not (name in _FIND_THEIR_WORK and outcome.detail != _NOT_SELECTED)
        gaps = [] if is_idle else [gap for gap in self._gaps if gap.concerns(name)]
        standing, suppressed, held_back = self._judge(outcome.findings, gaps)
        accepted = Counter(each.by for each in suppressed)
        notes = [outcome.detail, *(f"{counted(number, 'finding')} accepted by {by}" for by, number in accepted.items())]
        if gaps:
            notes.append(f"not seen: {_listed([gap.name for gap in gaps])}")
        if held_back:
            notes.append(f"{counted(len(held_back), 'finding')} held back that may come of this")
        if (off := self._policy.rules_off(name)) and not outcome.skipped:
            notes.append(f"switched off: {', '.join(off)}")
        if self._run.endpoint and name in ("lint", "reason", "align") and not outcome.skipped:
            notes.append("the endpoint's data was not covered")
        # Lint judges only the user's files, and so can do without an import.
        needed = [gap for gap in gaps if name != "lint" or isinstance(gap, UnreadFile) or self._fails(held_back)]
        is_open = outcome.skipped or not all(map(self._is_accepted, needed))
        status: Status = "failed" if self._fails(standing) else "skipped" if is_open else "passed"
        self._results[name] = StageResult(
            name,
            status,
            timed.seconds,
            "; ".join(filter(None, notes)),
            timed.cached and (status == "failed" or not outcome.skipped),
            unseen=tuple(gap.name for gap in gaps),
            partial=bool(gaps) and not outcome.skipped,
        )

    def _judge(
        self, findings: Iterable[Finding], gaps: Sequence[Gap]
    ) -> tuple[list[Finding], list[Suppressed], list[Finding]]:
        """Those that stand, those that are accepted, and those that may come of what did not load.

        A gap that is accepted stays for good, so to hold findings back for it would let faults pass. That is done only
        with those that cannot be accepted in their turn.
        """
        graded, suppressed = self._policy.apply(findings)
        open_gaps = [gap for gap in gaps if not self._is_accepted(gap)]
        standing, held_back = [], []
        for finding in graded:
            if not gaps or not may_overturn(gaps, finding):
                standing.append(finding)
            elif is_fixed(finding) or may_overturn(open_gaps, finding):
                held_back.append(finding)
            else:
                suspects = _listed([gap.name for gap in gaps if may_overturn([gap], finding)])
                doubt = f"The cause may be that {suspects} did not load."
                standing.append(replace(finding, help=f"{finding.help} {doubt}".strip()))
        self._findings += standing
        self._suppressed += suppressed
        self._errors.update(_key(each) for each in (*standing, *held_back) if each.severity == "error")
        return standing, suppressed, held_back

    def _is_accepted(self, gap: Gap) -> bool:
        return self._errors.isdisjoint(map(_key, gap.causes))

    def _fails(self, findings: Sequence[Finding]) -> bool:
        return any(finding.reaches(self._fail_on) for finding in findings)

    def _add_to_lint(self, findings: Iterable[Finding]) -> None:
        standing, _, _ = self._judge((replace(finding, stage="lint") for finding in findings), self._gaps)
        if self._fails(standing):
            self._results["lint"] = replace(self._results["lint"], status="failed")

    def _report_idle_shapes(self) -> None:
        """The shapes stage finds these as it goes; where it was not selected, lint looks for them."""
        if self._results["lint"].verdict != "skipped" and self._options.only and "shapes" not in self._options.only:
            from ontoproof.checks.shapes.targets import shapes_without_target

            self._add_to_lint(() if self._run.endpoint else shapes_without_target(self._run.project))

    def _report_unused_waivers(self) -> None:
        cut_short = {finding.stage for finding in self._findings if finding.rule in _NO_VERDICT}
        completed = {name for name, result in self._results.items() if result.status != "skipped"} - cut_short
        if not all(map(self._is_accepted, self._gaps)):
            completed -= {name for name, result in self._results.items() if result.partial and name != "lint"}
        # The align stage reports under the rules of earlier ones too.
        if self._run.project.layout.alignments and "align" not in completed:
            completed &= {"lint", "shapes", "questions"}
        if "lint" in completed and not any(isinstance(gap, UnreadFile) for gap in self._gaps):
            self._add_to_lint(self._policy.unused_waivers(completed))

    def _drop_repeats(self) -> None:
        """A misspelt term is also an undeclared one, and lint says it better."""
        unknown = {finding.subject for finding in self._findings if finding.rule == "unknown-term"}
        self._findings = [
            finding
            for finding in self._findings
            if finding.stage != "reason" or finding.subject not in unknown or finding.reaches(self._fail_on)
        ]
