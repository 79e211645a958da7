"""The parse stage: every file is legal in its syntax."""

from ontoproof.findings import counted
from ontoproof.stages.stage import Outcome, Run


def check(run: Run) -> Outcome:
    sources = run.project.sources
    findings = [finding for source in sources for finding in source.findings]
    return Outcome(
        findings, f"{counted(len(sources), 'file')}, {counted(sum(len(source.graph) for source in sources), 'triple')}"
    )
