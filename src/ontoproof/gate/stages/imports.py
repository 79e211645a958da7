"""The imports stage: every owl:imports resolves to a local file."""

from ontoproof.base.findings import counted
from ontoproof.checks.run import Outcome, Run


def check(run: Run) -> Outcome:
    imports = run.project.imports
    # A file that did not parse may be the one that is being imported.
    if not all(source.is_whole for source in run.project.sources):
        return Outcome.skip("needs parse, which failed")
    return Outcome(imports.findings, f"{counted(len(imports.targets), 'import')} resolved")
