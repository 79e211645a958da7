"""The finding for a reasoner that gave no answer."""

from ontoproof.base.findings import Finding
from ontoproof.checks.reasoning import rules
from ontoproof.checks.reasoning.citing import project_location
from ontoproof.workspace.project import Project


def no_verdict(project: Project, timeout: float, error: Exception) -> Finding:
    location = project_location(project)
    if isinstance(error, TimeoutError):
        return rules.REASONER_TIMEOUT.finding(f"HermiT gave no verdict within {timeout:g} s", location)
    return rules.REASONER_FAILED.finding(f"HermiT gave no verdict: {error}", location)
