"""The parse stage: every file is legal in its syntax."""

from ontoproof.base.findings import Location, counted
from ontoproof.base.paths import display_path
from ontoproof.checks.run import Outcome, Run
from ontoproof.syntax.rules.unread_file import UNREAD_FILE
from ontoproof.workspace.layout import is_query

_WHY_UNREAD = {".csv": "no query has its name"}


def check(run: Run) -> Outcome:
    sources = run.project.sources
    findings = [finding for source in sources for finding in source.findings]
    for path in run.project.layout.unread:
        why = _WHY_UNREAD.get(
            path.suffix.lower(), "it is not among the questions" if is_query(path) else "it is packed"
        )
        findings.append(
            UNREAD_FILE.finding(f"the file was not read: {why}", Location(display_path(path)), identity=path.name)
        )
    return Outcome(
        findings, f"{counted(len(sources), 'file')}, {counted(sum(len(source.graph) for source in sources), 'triple')}"
    )
