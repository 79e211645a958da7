"""Whether the server's data is consistent with the ontology."""

import time
from dataclasses import replace

from ontoproof.base.findings import Finding
from ontoproof.checks.reasoning.citing import project_location
from ontoproof.checks.reasoning.explanations import Explainer
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.reasoning.no_verdict import no_verdict
from ontoproof.checks.reasoning.profile_findings import omission_findings
from ontoproof.checks.remote.errors import NotChecked, Unsupported
from ontoproof.checks.remote.server import SERVER, Server, placed
from ontoproof.checks.run import Run

NOT_COVERED = "the endpoint's data was not covered"


def consistency_of_server(run: Run) -> tuple[list[Finding], str]:
    """The findings, and words for the stage's line."""
    try:
        there = run.shared(Server).copied().run
    except Unsupported as error:
        return [], f"{NOT_COVERED}: {error}"
    except NotChecked as error:
        message, place = f"the server's data was not checked for consistency: {error}", project_location(run.project)
        return [replace(error.rule.finding(message, place, help=error.help), stage="reason")], NOT_COVERED
    reasoner, deadline = there.reasoner, time.monotonic() + run.timeout
    try:
        if not reasoner.axiom_count or reasoner.is_consistent(deadline):
            findings, verdict = list[Finding](), "is consistent"
        else:
            findings, verdict = Explainer(there.project, reasoner, deadline).inconsistency(), "is inconsistent"
    except (TimeoutError, Failed, Refused) as error:
        findings, verdict = [no_verdict(there.project, run.timeout, error, reasoner)], "got no verdict"
    # What the reasoner was not given is not known to be consistent. The server may repeat the ontology's own faults.
    known = {(each.rule, each.subject, each.identity) for each in omission_findings(run.project, run.reasoner)}
    omitted = (each for each in omission_findings(there.project, reasoner) if each.file == SERVER)
    findings += (each for each in omitted if (each.rule, each.subject, each.identity) not in known)
    return list(map(placed, findings)), f"the endpoint's data {verdict}"
