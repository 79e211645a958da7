"""Running the stages in order. Each checks what loaded, and says what did not."""

from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace

from ontoproof.base import journal
from ontoproof.base.findings import NOT_SELECTED, STAGES, Finding, Location, Report, Severity
from ontoproof.base.paths import display_path
from ontoproof.checks.run import Outcome, Run
from ontoproof.checks.shapes.discovery import may_have_shapes
from ontoproof.gate.gaps import UnreadFile, gaps_of
from ontoproof.gate.offering import with_fixes
from ontoproof.gate.options import Options
from ontoproof.gate.policy import Policy
from ontoproof.gate.runner import StageRunner, Timed
from ontoproof.gate.tally import Judge, Tally

# Without these two there is no graph, so they run whatever is selected.
_LOADING = ("parse", "imports")
_INDEPENDENT = ("lint", "shapes")
_REASONING = ("reason", "questions", "align")
_NO_VERDICT = ("inconsistent", "reasoner-timeout", "reasoner-failed")
# Where these have nothing to check, it may be because it did not load.
_FIND_THEIR_WORK = ("reason", "shapes")


def run_gate(run: Run, options: Options, on_stage: Callable[[str], None] = lambda _name: None) -> Report:
    """`on_stage` is told what is being waited for."""
    return _Gate(run, options).run(on_stage)


def _with_a_place(finding: Finding, project: str | None) -> Finding:
    if finding.file:
        return finding
    near = next((each.location for each in finding.related if each.file), Location(project, 1))
    return replace(finding, file=near.file, line=near.line, column=near.column)


class _Gate:
    def __init__(self, run: Run, options: Options) -> None:
        self._run, self._options = run, options
        self._fail_on = options.fail_on or run.project.config.check.fail_on
        own = run.project.layout.baseline
        baseline = options.baseline or (own if own and journal.is_file(own) else None)
        self._judge = Judge(Policy(run.project, baseline, accept_all=options.accept_findings), self._fail_on)
        self._gaps = gaps_of(run.project)
        self._tallies: dict[str, Tally] = {}
        # The stages whose waivers may have found nothing to accept only because something was not checked.
        self._cut_short: set[str] = set()

    def run(self, on_stage: Callable[[str], None]) -> Report:
        with closing(StageRunner(self._run, on_stage)) as runner:
            for name in _LOADING:
                self._record(name, runner)
            # The reasoner's stages stay in this process, where later stages and the site can use its verdicts.
            runner.start_aside([name for name in _INDEPENDENT if not self._obstacle(name)])
            for name in (*_REASONING, *_INDEPENDENT):
                self._record(name, runner)
        self._report_idle_shapes()
        self._check_examples(on_stage)
        self._report_unused_waivers()
        reason = self._tallies["reason"]
        reason.standing = without_repeats(reason.standing, self._tallies["lint"].standing, self._fail_on)
        tallies = [self._tallies[name] for name in STAGES]
        layout = self._run.project.layout
        project = next(map(display_path, [layout.config_file.path] if layout.config_file else layout.files), None)
        placed = (_with_a_place(finding, project) for tally in tallies for finding in tally.standing)
        findings = with_fixes(self._run.project, placed)
        suppressed = (
            replace(each, finding=replace(each.finding, fix=None)) if each.finding.fix else each
            for tally in tallies
            for each in tally.suppressed
        )
        return Report(
            tuple(map(self._judge.result, tallies)),
            tuple(sorted(findings, key=lambda finding: STAGES.index(finding.stage))),
            tuple(sorted(suppressed, key=lambda each: STAGES.index(each.finding.stage))),
            self._fail_on,
            project,
        )

    def _obstacle(self, name: str) -> str | None:
        if name == "parse":
            return None
        if self._options.only is not None and name not in (*_LOADING, *self._options.only):
            return NOT_SELECTED
        if self._judge.unaccepted(self._gaps) and not any(source.triples for source in self._run.project.sources):
            return "needs parse, which failed"
        if name in ("questions", "align") and "reason" in self._cut_short:
            return "needs a consistent ontology, which reason did not find"
        return None

    def _record(self, name: str, runner: StageRunner) -> None:
        obstacle = self._obstacle(name)
        timed = Timed(Outcome.skip(obstacle)) if obstacle else runner.result(name)
        outcome = timed.outcome
        tally = self._tallies[name] = Tally(name, [outcome.detail], not outcome.skipped, timed.seconds, timed.cached)
        if tally.has_run or (name in _FIND_THEIR_WORK and obstacle != NOT_SELECTED):
            tally.gaps += (gap for gap in self._gaps if gap.concerns(name))
        if tally.has_run and self._run.endpoint and name in ("lint", "align"):
            tally.notes.append("the endpoint's data was not covered")
        self._judge.enter(tally, outcome.findings, tally.gaps)
        if any(finding.rule in _NO_VERDICT for finding in tally.standing):
            self._cut_short.add(name)

    def _check_examples(self, on_stage: Callable[[str], None]) -> None:
        layout = self._run.project.layout
        if not (layout.examples or layout.counterexamples):
            return
        if not self._options.with_examples:
            self._cut_short.update(STAGES)
            return
        from ontoproof.gate.examples.judging import EXAMPLE_STAGES, check_examples

        on_stage("examples")
        stages = [name for name in EXAMPLE_STAGES if not self._obstacle(name)]
        if "reason" in self._cut_short:
            stages.remove("reason")
            names = map(display_path, (*layout.examples, *layout.counterexamples))
            self._tallies["reason"].unchecked |= dict.fromkeys(names)
        if not check_examples(self._run, stages, self._tallies, self._judge, self._gaps):
            self._cut_short.add("reason")

    def _add_to_lint(self, findings: Iterable[Finding]) -> None:
        self._judge.enter(self._tallies["lint"], (replace(each, stage="lint") for each in findings), self._gaps)

    def _report_idle_shapes(self) -> None:
        """The shapes stage finds these as it goes; where it was not selected, lint looks for them."""
        is_left_out = self._options.only and "shapes" not in self._options.only
        if self._tallies["lint"].has_run and is_left_out and may_have_shapes(self._run.project):
            from ontoproof.checks.shapes.targets import shapes_without_target

            self._add_to_lint(() if self._run.endpoint else shapes_without_target(self._run.project))

    def _report_unused_waivers(self) -> None:
        judge, lint = self._judge, self._tallies["lint"]
        # Lint judges only the user's files, and so can do without an import.
        if not lint.has_run or any(isinstance(gap, UnreadFile) for gap in judge.unaccepted(lint.gaps)):
            return
        whole = (name for name, tally in self._tallies.items() if tally.has_run and not judge.unaccepted(tally.gaps))
        completed = {"lint", *whole} - self._cut_short
        # The align stage reports under the rules of earlier ones too.
        if self._run.project.layout.alignments and "align" not in completed:
            completed &= {"lint", "shapes", "questions"}
        self._add_to_lint(judge.policy.unused_waivers(completed))


def without_repeats(reason: Iterable[Finding], lint: Iterable[Finding], fail_on: Severity) -> list[Finding]:
    """Of the reason stage's findings. A misspelt term is also an undeclared one, and lint says it better."""
    unknown = {finding.subject for finding in lint if finding.rule == "unknown-term"}
    return [
        replace(finding, fix=None) if finding.subject in unknown else finding
        for finding in reason
        if finding.subject not in unknown or finding.reaches(fail_on)
    ]
