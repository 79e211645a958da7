"""A part of the text report, as the message of a failed test."""

from collections.abc import Sequence

from ontoproof.base.findings import Finding, Report
from ontoproof.gate.reports import text


def stage_text(report: Report, name: str, findings: Sequence[Finding] | None = None) -> str:
    """These findings, or else all of the stage's, and then the stage's line."""
    stages = tuple(stage for stage in report.stages if stage.name == name)
    chosen = [each for each in report.findings if each.stage == name] if findings is None else findings
    # Without the closing total, which speaks for a whole run.
    return text.render(Report(stages, tuple(chosen))).rpartition("\n\n")[0]


def findings_text(findings: Sequence[Finding]) -> str:
    return text.render(Report((), tuple(findings))).rpartition("\n\n")[0].rstrip()
