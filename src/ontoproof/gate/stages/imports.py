"""The imports stage: every owl:imports resolves to a local file."""

from dataclasses import replace

from ontoproof.base.findings import counted
from ontoproof.checks.run import Outcome, Run


def check(run: Run) -> Outcome:
    imports = run.project.imports
    findings = imports.findings
    # A file whose header was not read may be the one that is being imported.
    if any(not source.is_whole and not source.ontologies for source in run.project.sources):
        findings = [replace(each, assumes_complete=(each.subject,)) if each.subject else each for each in findings]
    return Outcome(findings, f"{counted(len(imports.targets), 'import')} resolved")
