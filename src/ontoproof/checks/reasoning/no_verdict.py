"""The finding for a reasoner that gave no answer, with how far it came."""

from collections.abc import Sequence

from ontoproof.base.findings import Finding, Related, counted
from ontoproof.checks.reasoning.citing import cite_axioms, project_location
from ontoproof.checks.reasoning.minimal import by_nearness, cost_of
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.checks.reasoning.rules.reasoner_failed import REASONER_FAILED
from ontoproof.checks.reasoning.rules.reasoner_timeout import REASONER_TIMEOUT
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.owl.expressions import Axiom
from ontoproof.workspace.project import Project

_MOST_NAMED = 5


def no_verdict(project: Project, timeout: float, error: Exception, reasoner: Reasoner | None = None) -> Finding:
    location = project_location(project)
    if not isinstance(error, TimeoutError):
        return REASONER_FAILED.finding(f"HermiT gave no verdict: {error}", location)
    who = "Konclude and HermiT" if reasoner and "Konclude" in reasoner.engines.split("(")[0] else "HermiT"
    message = f"{who} gave no verdict within {timeout:g} s"
    if reasoner is None:
        return REASONER_TIMEOUT.finding(message, location)
    if not reasoner.is_known_consistent:
        related = _costly(project, reasoner.bearing_on(None), ())
        return REASONER_TIMEOUT.finding(f"{message}: it had not decided consistency", location, related=related)
    by_class, survey = {each.goal.inside: each for each in reasoner.subjects}, reasoner.survey
    undecided = survey.undecided(by_class)
    message += (
        f": the ontology is consistent, and {len(by_class) - len(undecided):,} of its {len(by_class):,} classes and "
        f"properties were decided, which leaves {counted(len(undecided), 'term')} unchecked"
    )
    hard = [by_class[each] for each in survey.hard if each in by_class][:_MOST_NAMED]
    related = [Related.at(project.locate_term(each.term), f"{project.names.show(each.term)} is hard") for each in hard]
    related += _costly(project, reasoner.bearing_on(hard[0]), hard) if hard else []
    return REASONER_TIMEOUT.finding(message, location, related=related)


def _costly(project: Project, axioms: Sequence[Axiom], near: Sequence[Subject]) -> list[Related]:
    """Those that make the reasoner guess, count or follow paths, a few of each kind, nearest first."""
    by_cost: dict[int, list[Axiom]] = {}
    for axiom in by_nearness([each for each in axioms if each.triples], [each.term for each in near]):
        by_cost.setdefault(cost_of(axiom), []).append(axiom)
    costly = [axiom for cost, group in by_cost.items() if cost for axiom in group[:2]]
    return [Related.at(each.location, f"costly: {each.message}") for each in cite_axioms(project, costly)]
