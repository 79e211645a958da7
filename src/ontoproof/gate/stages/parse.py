"""The parse stage: every file is legal in its syntax."""

from ontoproof.base.findings import counted
from ontoproof.checks.run import Outcome, Run
from ontoproof.gate.excluding import with_way_past
from ontoproof.gate.rules import file_left_out, unconfirmed_choice, unread_file


def check(run: Run) -> Outcome:
    sources = run.project.sources
    findings = [finding for source in sources for finding in with_way_past(source, run.project.layout)]
    findings += unread_file.check(run.project.layout)
    findings += (*file_left_out.check(run.project.layout), *unconfirmed_choice.check(run.project.layout))
    summary = f"{counted(len(sources), 'file')}, {counted(sum(len(source.graph) for source in sources), 'triple')}"
    return Outcome(findings, summary + file_left_out.summary(run.project.layout))
