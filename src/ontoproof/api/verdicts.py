"""One report of the gate, split into a verdict on each stage, question and example."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ontoproof.api.functions import check
from ontoproof.base.findings import STAGES, Finding, StageResult
from ontoproof.base.paths import display_path
from ontoproof.gate.excerpts import findings_text, stage_text
from ontoproof.workspace.config import CONFIG_NAME as CONFIG_NAME
from ontoproof.workspace.layout import find_layout


@dataclass(frozen=True)
class Verdict:
    outcome: Literal["passed", "failed", "skipped", "xfailed"]
    text: str
    # For what could not be checked: the stages that failed before it, and their report.
    blocked_by: Sequence[str] = ()
    cause: str = ""


def files_under_test(project: Path) -> Mapping[str, Sequence[Path]]:
    """The files that have a verdict each, by the word for them."""
    layout = find_layout([project])
    return {"question": layout.questions, "example": layout.examples, "counterexample": layout.counterexamples}


class Verdicts:
    def __init__(self, project: Path) -> None:
        self._report, layout = check(project), find_layout([project])
        self._stages = {stage.name: stage for stage in self._report.stages}
        # Now, while the working folder is the one that the findings are relative to.
        self._shown = {
            path: display_path(path) for path in (*layout.questions, *layout.examples, *layout.counterexamples)
        }
        self._failures = {
            name: stage_text(self._report, name) for name, stage in self._stages.items() if stage.status == "failed"
        }
        self._questions_are_off = layout.config.rules.get("question-failed") == "off"

    def stage(self, name: str) -> Verdict:
        stage = self._stages[name]
        if stage.status == "skipped":
            is_blocked = stage.detail.startswith("needs ") or self._lacks_input(stage)
            return self._blocked(name) if is_blocked else Verdict("skipped", stage.detail)
        if stage.verdict == "partial":
            return Verdict("skipped", f"checked in part: {stage.detail}")
        return Verdict(stage.status, self._failures.get(name) or stage_text(self._report, name))

    def question(self, path: Path) -> Verdict:
        stage = self._stages["questions"]
        is_blocked = stage.status == "skipped" or (stage.partial and self._lacks_input(stage))
        if is_blocked or stage.detail.startswith("no inferred graph"):
            return self._blocked("questions")
        if self._questions_are_off:
            return Verdict("skipped", "the rule question-failed is switched off")

        def concerns_it(finding: Finding) -> bool:
            stem = Path(self._shown[path]).with_suffix("")
            return finding.stage == "questions" and Path(finding.file or "-").with_suffix("") == stem

        standing = list(filter(concerns_it, self._report.findings))
        text = stage_text(self._report, "questions", standing) if standing else ""
        if any(finding.reaches(self._report.fail_on) for finding in standing):
            return Verdict("failed", text)
        accepted = (each.finding for each in self._report.suppressed if concerns_it(each.finding))
        tolerated = [finding.message for finding in (*standing, *accepted) if finding.rule != "stray-answer"]
        return Verdict("xfailed", tolerated[0]) if tolerated else Verdict("passed", text)

    def example(self, path: Path) -> Verdict:
        """Of an example or a counterexample."""
        name, report = self._shown[path], self._report
        standing = [finding for finding in report.findings if finding.file == name]
        text = findings_text(standing)
        if any(finding.reaches(report.fail_on) for finding in standing):
            return Verdict("failed", text)
        for stage in self._stages.values():
            if name in stage.unchecked:
                return self._blocked(stage.name) if self._failures else Verdict("skipped", stage.detail)
        accepted = (each.finding for each in report.suppressed if each.finding.file == name)
        tolerated = [finding.message for finding in accepted if finding.reaches(report.fail_on)]
        return Verdict("xfailed", tolerated[0]) if tolerated else Verdict("passed", text)

    def _lacks_input(self, stage: StageResult) -> bool:
        return bool(stage.unseen) and ("parse" in self._failures or "imports" in self._failures)

    def _blocked(self, name: str) -> Verdict:
        causes = [stage for stage in STAGES[: STAGES.index(name) + 1] if stage in self._failures]
        cause = "".join(f"\n\n{self._failures[stage]}" for stage in causes)
        words = "checked in part" if self._stages[name].partial else "not checked"
        return Verdict("failed", f"{words}: {self._stages[name].detail}", causes, cause)
