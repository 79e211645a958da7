"""The reason stage: the ontology is in OWL 2 DL, consistent with its data, and every class can have members."""

import time

from ontoproof.engines.hermit.client import Failed, Refused
from ontoproof.findings import Finding, counted
from ontoproof.reasoning import rules
from ontoproof.reasoning.citing import project_location
from ontoproof.reasoning.explanations import Explainer
from ontoproof.reasoning.profile_findings import profile_findings
from ontoproof.stages.stage import Outcome, Run


def check(run: Run) -> Outcome:
    reasoner = run.reasoner
    if not reasoner.axiom_count:
        findings = profile_findings(run.project, reasoner)
        return Outcome(findings, "the files hold no logical axiom", skipped=not findings)
    try:
        findings, verdict = _verdict(run)
    except (TimeoutError, Failed, Refused) as error:
        findings, verdict = [no_verdict(run, error)], "no verdict"
    size = f"{counted(reasoner.axiom_count, 'axiom')}, {counted(len(reasoner.classes), 'class')}"
    if reasoner.summary:
        size += f"; the data summarised as {counted(reasoner.summary.size, 'assertion')}"
    return Outcome([*findings, *profile_findings(run.project, reasoner)], f"HermiT: {verdict}; {size}")


def no_verdict(run: Run, error: Exception) -> Finding:
    location = project_location(run.project)
    if isinstance(error, TimeoutError):
        return rules.REASONER_TIMEOUT.finding(f"HermiT gave no verdict within {run.timeout:g} s", location)
    return rules.REASONER_FAILED.finding(f"HermiT gave no verdict: {error}", location)


def _verdict(run: Run) -> tuple[list[Finding], str]:
    reasoner, deadline = run.reasoner, time.monotonic() + run.timeout
    if not reasoner.is_consistent(deadline):
        explainer = Explainer(run.project, reasoner, deadline)
        findings = explainer.inconsistency()
        return findings, ", and ".join(filter(None, ("inconsistent", explainer.cut_short)))
    empty = reasoner.unsatisfiable_classes(deadline)
    if not empty:
        return [], "consistent"
    findings = Explainer(run.project, reasoner, deadline).unsatisfiability(empty)
    return findings, f"consistent, with {counted(len(empty), 'unsatisfiable class')}"
