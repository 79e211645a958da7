"""The parse stage: every file is legal in its syntax."""

from collections.abc import Iterator
from dataclasses import replace

from ontoproof.base.findings import Finding, Location, counted
from ontoproof.base.paths import display_path
from ontoproof.checks.run import Outcome, Run
from ontoproof.gate.excluding import how_to_exclude, with_way_past
from ontoproof.gate.rules import file_left_out, unconfirmed_choice
from ontoproof.syntax.other_forms import passed_over
from ontoproof.syntax.reading import not_read
from ontoproof.syntax.rules.unread_file import UNREAD_FILE
from ontoproof.workspace.layout import is_query
from ontoproof.workspace.project import Project


def check(run: Run) -> Outcome:
    sources = run.project.sources
    findings = [finding for source in sources for finding in with_way_past(source, run.project.layout)]
    findings += _unread(run.project)
    findings += (*file_left_out.check(run.project.layout), *unconfirmed_choice.check(run.project.layout))
    summary = f"{counted(len(sources), 'file')}, {counted(sum(len(source.graph) for source in sources), 'triple')}"
    return Outcome(findings, summary + file_left_out.summary(run.project.layout))


def _unread(project: Project) -> Iterator[Finding]:
    # An import may have led to a file that its folder did not.
    read = {source.path for source in project.sources}
    for path in (path for path in project.layout.unread if path not in read):
        if form := passed_over(path):
            yield replace(not_read(path, form), help=f"{form.remedy} {how_to_exclude([path], project.layout)}")
        else:
            why = "it is not among the questions" if is_query(path) else "no query has its name"
            place = Location(display_path(path))
            yield UNREAD_FILE.finding(f"the file was not read: {why}", place, identity=path.name)
