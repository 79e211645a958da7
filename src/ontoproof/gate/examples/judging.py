"""What the findings of examples and counterexamples mean for the stages."""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ontoproof.base.findings import Finding, Location, Related, counted
from ontoproof.checks.examples.expectation import Expectation, read_expectation
from ontoproof.checks.examples.loading import ExampleProject, load_examples, without_data
from ontoproof.checks.examples.rules.counterexample_passed import COUNTEREXAMPLE_PASSED
from ontoproof.checks.run import Run
from ontoproof.checks.shapes.rules.shape_without_target import NOTHING_VALIDATED
from ontoproof.gate.catalogue import RULES
from ontoproof.gate.examples.running import ExampleRunner
from ontoproof.gate.excluding import in_configuration
from ontoproof.gate.gaps import Gap, UnreadFile, gaps_of, may_overturn
from ontoproof.gate.tally import Judge, Tally

_CHECKING = ("lint", "reason", "shapes")
EXAMPLE_STAGES = ("parse", "imports", *_CHECKING)
_MOST_CITED = 5


@dataclass(eq=False)
class _File:
    example: ExampleProject
    must_fail: bool
    gaps: list[Gap]
    # Of a counterexample: what it breaks, and the stages that gave a verdict on it.
    broken: list[Finding] = field(default_factory=list)
    decided: set[str] = field(default_factory=set)


def check_examples(
    run: Run, stages: Sequence[str], tallies: Mapping[str, Tally], judge: Judge, gaps: Sequence[Gap]
) -> bool:
    """Adds to the tallies of these stages. False if some counterexample was not checked far enough for a verdict."""
    return _Examples(run, tallies, judge, gaps).check(stages)


class _Examples:
    def __init__(self, run: Run, tallies: Mapping[str, Tally], judge: Judge, gaps: Sequence[Gap]) -> None:
        self._tallies, self._judge, self._layout = tallies, judge, run.project.layout
        started, base = time.perf_counter(), without_data(run.project)
        self._runner = ExampleRunner(run, base)
        common = [gap for gap in gaps if not isinstance(gap, UnreadFile) or gap.source in base.sources]
        wrong = set(self._layout.counterexamples)
        self._files = [
            _File(example, example.source.path in wrong, [*common, *gaps_of(example, example.additions)])
            for example in load_examples(base, [*self._layout.examples, *self._layout.counterexamples])
        ]
        tallies["parse"].seconds += time.perf_counter() - started
        self._parse_findings: set[Finding] = set()
        reason = tallies["reason"].standing
        self._empty_terms = {each.subject for each in reason if each.rule.startswith("unsatisfiable-")}

    def check(self, stages: Sequence[str]) -> bool:
        for stage in stages:
            self._check_in(stage)
        readable = [file for file in self._files if file.must_fail and file.example.source.is_whole]
        known = {name: rule.stage for name, rule in RULES.items() if rule.applies_to_examples} if readable else {}
        verdicts = [self._has_verdict(file, known) for file in readable]
        return all(verdicts)

    def _check_in(self, stage: str) -> None:
        tally, started = self._tallies[stage], time.perf_counter()
        files = [file for file in self._files if stage in ("parse", "imports") or file.example.source.triples]
        outcomes = self._runner.outcomes(stage, [file.example for file in files])
        tally.seconds += time.perf_counter() - started
        tally.cached &= all(timed.cached for timed in outcomes)
        checked = [file for file, timed in zip(files, outcomes, strict=True) if not timed.outcome.skipped]
        idle = len(files) - len(checked)
        if checked and stage != "imports":
            tally.has_run = True
            tally.notes.append(_described(checked) + (f" ({idle:,} more had nothing to check)" if idle else ""))
            tally.standing = [self._beside_examples(finding) for finding in tally.standing]
        elif idle and tally.has_run:
            tally.notes.append("the examples had nothing to check")
        for file in self._files:
            open_gaps = self._judge.unaccepted(gap for gap in file.gaps if gap.concerns(stage))
            if stage not in _CHECKING or not open_gaps:
                file.decided.add(stage)
            elif tally.has_run and not file.must_fail and stage != "lint":
                tally.unchecked[file.example.source.name] = None
            if tally.has_run:
                tally.gaps += (gap for gap in file.gaps if gap.concerns(stage) and gap not in tally.gaps)
        for file, timed in zip(files, outcomes, strict=True):
            findings = timed.outcome.findings
            if stage == "parse":
                # Several examples may import one file.
                findings = [each for each in findings if each not in self._parse_findings]
                self._parse_findings.update(findings)
            if stage == "imports":
                reported = {(each.rule, each.subject) for each in tally.standing if each.subject}
                findings = [each for each in findings if (each.rule, each.subject) not in reported]
            # Beside a contradiction, a time-out says that there may be more, which matters only if all are accepted.
            is_inconsistent = any(each.rule == "inconsistent" for each in findings)
            more = [each for each in findings if is_inconsistent and each.rule == "reasoner-timeout"]
            findings, known = [each for each in findings if each not in more], len(tally.standing)
            if file.must_fail and stage in _CHECKING:
                findings, more = self._set_aside(file, stage, findings), []
            self._judge.enter(tally, findings, [gap for gap in file.gaps if gap.concerns(stage)], in_example=True)
            if not any(each.rule == "inconsistent" for each in tally.standing[known:]):
                self._judge.enter(tally, more, ())

    def _beside_examples(self, finding: Finding) -> Finding:
        """The shapes of a profile meet nodes in its examples alone, which is no fault."""
        if finding.stage != "shapes" or not finding.message.endswith(NOTHING_VALIDATED):
            return finding
        message = f"{finding.message.removesuffix(NOTHING_VALIDATED)}; only the examples were validated"
        return self._judge.policy.graded(replace(finding, message=message, severity="info")) or finding

    def _set_aside(self, file: _File, stage: str, findings: Sequence[Finding]) -> list[Finding]:
        """Keeps what a counterexample breaks, and returns the findings which say that it was not checked."""
        open_gaps = self._judge.unaccepted(gap for gap in file.gaps if gap.concerns(stage))
        unchecked = []
        for finding in findings:
            if not RULES[finding.rule].applies_to_examples:
                unchecked += [finding] if RULES[finding.rule].fixed else []
            elif finding.caused_by in self._empty_terms or may_overturn(open_gaps, finding):
                file.decided.discard(stage)
            elif graded := self._judge.policy.graded(finding):
                file.broken.append(graded)
        if unchecked:
            file.decided.discard(stage)
        return unchecked

    def _has_verdict(self, file: _File, known: Mapping[str, str]) -> bool:
        """Reports the counterexample if it did not fail as it should. `known` gives the stage of each rule."""
        expectation = read_expectation(file.example.source, known)
        self._judge.enter(self._tallies["parse"], expectation.faults, ())
        lacking = _lacking(file, expectation)
        needs = {rule: {known[rule]} if rule else set(_CHECKING) for rule in lacking}
        for rule in lacking if not expectation.faults else ():
            stage = known[rule] if rule else "shapes" if self._tallies["shapes"].has_run else "reason"
            if needs[rule] <= file.decided:
                finding = replace(self._passed(file, rule, expectation), stage=stage)
                self._judge.enter(self._tallies[stage], [finding], file.gaps)
            else:
                for tally in (self._tallies[name] for name in needs[rule] - file.decided):
                    if tally.has_run:
                        tally.unchecked[file.example.source.name] = None
        if not (expectation.rules or expectation.faults) and file.decided.issuperset(_CHECKING):
            self._judge.enter(self._tallies["lint"], self._fails_by_a_typo(file), file.gaps)
        return all(stages <= file.decided for stages in needs.values())

    def _fails_by_a_typo(self, file: _File) -> Iterator[Finding]:
        """As when a term is renamed: the file still fails, and no longer tests its axiom or shape."""
        errors = [finding for finding in file.broken if finding.severity == "error"]
        if errors and all(finding.rule == "unknown-term" for finding in errors):
            finding = COUNTEREXAMPLE_PASSED.finding(
                f"the counterexample breaks no axiom or shape, and fails only because {errors[0].message}",
                errors[0].location,
                subject=in_configuration(file.example.source.path, self._layout),
                help="Correct the term. If it is meant to be unknown, say so in a comment: `expect: unknown-term`.",
                severity="warning",
                identity="only unknown terms",
            )
            yield replace(finding, stage="lint")

    def _passed(self, file: _File, rule: str, expectation: Expectation) -> Finding:
        source = file.example.source
        message = f"the counterexample does not break {rule}" if rule else "the counterexample has no error"
        others = (Related.at(each.location, f"it has {each.severity}[{each.rule}] instead") for each in file.broken)
        return COUNTEREXAMPLE_PASSED.finding(
            message,
            expectation.rules.get(rule, Location(source.name, 1)),
            subject=in_configuration(source.path, self._layout),
            related=list(others)[:_MOST_CITED],
            identity=rule,
        )


def _lacking(file: _File, expectation: Expectation) -> list[str]:
    """The expected rules that it does not break. An empty name stands for any error."""
    if not expectation.rules:
        return [] if any(finding.severity == "error" for finding in file.broken) else [""]
    return [rule for rule in expectation.rules if all(finding.rule != rule for finding in file.broken)]


def _described(files: Sequence[_File]) -> str:
    wrong = sum(file.must_fail for file in files)
    counts = {"example": len(files) - wrong, "counterexample": wrong}
    return " and ".join(counted(number, noun) for noun, number in counts.items() if number)
