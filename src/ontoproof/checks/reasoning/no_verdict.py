"""The finding for a reasoner that gave no answer."""

from ontoproof.base.findings import Finding
from ontoproof.checks.reasoning.citing import project_location
from ontoproof.checks.reasoning.rules.reasoner_failed import REASONER_FAILED
from ontoproof.checks.reasoning.rules.reasoner_timeout import REASONER_TIMEOUT
from ontoproof.workspace.project import Project


def no_verdict(project: Project, timeout: float, error: Exception) -> Finding:
    location = project_location(project)
    if isinstance(error, TimeoutError):
        return REASONER_TIMEOUT.finding(f"HermiT gave no verdict within {timeout:g} s", location)
    return REASONER_FAILED.finding(f"HermiT gave no verdict: {error}", location)
