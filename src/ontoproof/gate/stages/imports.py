"""The imports stage: every owl:imports resolves to a local file."""

from dataclasses import replace

from ontoproof.base.findings import counted
from ontoproof.checks.run import Outcome, Run
from ontoproof.workspace.project import Project


def check(run: Run) -> Outcome:
    findings = run.project.imports.findings
    # A file whose header was not read may be the one that is being imported.
    if any(not source.is_whole and not source.ontologies for source in run.project.sources):
        findings = [replace(each, assumes_complete=(each.subject,)) if each.subject else each for each in findings]
    return Outcome(findings, _detail(run.project))


def _detail(project: Project) -> str:
    imports = project.imports
    notes = [f"{counted(len(imports.targets), 'import')} resolved"]
    if imports.pinned:
        notes.append(f"{counted(len(imports.pinned), 'file')} from the lock")
    if imports.built_in:
        notes.append(f"built-in signatures: {', '.join(sorted(each.title for each in imports.built_in.values()))}")
    if demoted := sorted({term.value for each in imports.built_in.values() for term in each.demoted}):
        notes.append(f"only annotations, as declared: {', '.join(map(project.prefixes.shorten, demoted))}")
    return "; ".join(notes)
