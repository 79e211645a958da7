"""The reason stage: the ontology is in OWL 2 DL, consistent with its data, and no class or property must be empty."""

import time

from ontoproof.base.findings import Finding, counted
from ontoproof.checks.reasoning.equivalences import equivalence_findings
from ontoproof.checks.reasoning.explanations import Explainer
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.reasoning.no_verdict import no_verdict
from ontoproof.checks.reasoning.profile_findings import profile_findings
from ontoproof.checks.run import Outcome, Run
from ontoproof.owl.expressions import Sort


def check(run: Run) -> Outcome:
    outcome = _check_files(run)
    if run.endpoint is None or (outcome.skipped and not run.project.sources):
        return outcome
    from ontoproof.checks.remote.consistency import NOT_COVERED, consistency_of_server

    # A contradiction in the ontology would be found a second time.
    is_sound = outcome.skipped or run.reasoner.is_known_consistent or not run.reasoner.axiom_count
    findings, verdict = consistency_of_server(run) if is_sound else ([], NOT_COVERED)
    return Outcome([*outcome.findings, *findings], f"{outcome.detail}; {verdict}", outcome.skipped and not findings)


def _check_files(run: Run) -> Outcome:
    reasoner = run.reasoner
    if not reasoner.axiom_count:
        findings = profile_findings(run.project, reasoner)
        return Outcome(findings, "the files hold no logical axiom", skipped=not findings)
    try:
        findings, verdict = _verdict(run)
    except (TimeoutError, Failed, Refused) as error:
        findings, verdict = [no_verdict(run.project, run.timeout, error, reasoner)], "no verdict"
        if reasoner.is_known_consistent:
            findings += Explainer(run.project, reasoner, 0).unsatisfiability(reasoner.known_empty)
    size = f"{counted(reasoner.axiom_count, 'axiom')}, {counted(len(reasoner.classes), 'class')}"
    if reasoner.summary:
        size += f"; the data summarised as {counted(reasoner.summary.size, 'assertion')}"
    return Outcome([*findings, *profile_findings(run.project, reasoner)], f"{reasoner.engines}: {verdict}; {size}")


def _verdict(run: Run) -> tuple[list[Finding], str]:
    reasoner, deadline = run.reasoner, time.monotonic() + run.timeout
    if not reasoner.is_consistent(deadline):
        explainer = Explainer(run.project, reasoner, deadline)
        findings = explainer.inconsistency()
        return findings, ", and ".join(filter(None, ("inconsistent", explainer.cut_short)))
    empty = reasoner.empty_subjects(deadline)
    # Explanations use up whatever time they are given, so they come last.
    equivalences = equivalence_findings(run.project, reasoner, deadline)
    findings = Explainer(run.project, reasoner, deadline).unsatisfiability(empty)
    classes = sum(each.sort == Sort.CLASS for each in empty)
    counts = {
        ("unsatisfiable class",): classes,
        ("unsatisfiable property", "unsatisfiable properties"): len(empty) - classes,
    }
    faults = " and ".join(counted(number, *nouns) for nouns, number in counts.items() if number)
    return [*findings, *equivalences], f"consistent, with {faults}" if faults else "consistent"
