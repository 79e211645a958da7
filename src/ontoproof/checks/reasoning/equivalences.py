"""Findings for classes that collapse into one by inference."""

import time
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import permutations
from typing import cast

from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.causes import as_story
from ontoproof.checks.reasoning.citing import cite_axioms, project_location
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.reasoning.minimal import by_nearness
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.checks.reasoning.rules.inferred_equivalence import INFERRED_EQUIVALENCE
from ontoproof.checks.reasoning.rules.reasoner_timeout import REASONER_TIMEOUT
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.owl.expressions import Argument, Axiom, Sort
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL
from ontoproof.workspace.project import Project

# A mere note should not hold up a verdict for long.
SECONDS_FOR_A_NOTE = 15


def equivalence_findings(project: Project, reasoner: Reasoner, deadline: float) -> list[Finding]:
    """A search that does not end in time is a time-out, unless the rule is a mere note."""
    if (grade := project.config.rules.get(INFERRED_EQUIVALENCE.name, INFERRED_EQUIVALENCE.severity)) == "off":
        return []
    try:
        groups = reasoner.equivalents(
            min(deadline, time.monotonic() + SECONDS_FOR_A_NOTE) if grade == "info" else deadline
        )
    except TimeoutError:
        message = "the time ran out before the reasoner had decided which classes are equivalent"
        if grade != "info":
            # Of the rule itself, it could be put in a baseline, and the gate would pass without the check.
            return [REASONER_TIMEOUT.finding(message, project_location(project))]
        help_text = f"As a note it gets {SECONDS_FOR_A_NOTE} s. Regraded to a warning or an error, it gets `--timeout`."
        return [INFERRED_EQUIVALENCE.finding(message, project_location(project), help=help_text, identity="undecided")]
    settings, findings = project.config.reason, list[Finding]()
    deadline = min(deadline, time.monotonic() + settings.explain_timeout)
    for pair in _unstated_pairs(groups, reasoner):
        differences = [Subject(Sort.CLASS, *each) for each in permutations(pair) if each[1] != OWL.Thing]
        bearing = [reasoner.bearing_on(each) for each in differences]
        try:
            if all(
                _follows_from_imports(project, reasoner, each, axioms, deadline)
                for each, axioms in zip(differences, bearing, strict=True)
            ):
                continue
            if len(findings) >= settings.max_causes:
                raise TimeoutError
            proofs = [
                reasoner.subsets.minimal_unsatisfiability(by_nearness(axioms, pair), each, deadline)
                for each, axioms in zip(differences, bearing, strict=True)
            ]
        except (TimeoutError, Failed, Refused):
            proofs = []
        findings.append(_finding(project, pair, list(dict.fromkeys(axiom for each in proofs for axiom in each))))
    return findings


def _follows_from_imports(
    project: Project, reasoner: Reasoner, difference: Subject, bearing: list[Axiom], deadline: float
) -> bool:
    """What other people's axioms do by themselves is nothing that this project can mend."""
    imported = [axiom for axiom in bearing if project.is_imported(axiom.triples[0])]
    if len(imported) in (0, len(bearing)):
        return len(imported) == len(bearing)
    return reasoner.subsets.has_model(imported, difference, deadline, None) is False


def _unstated_pairs(groups: list[list[NamedNode]], reasoner: Reasoner) -> Iterator[tuple[NamedNode, NamedNode]]:
    """A cycle of subclasses counts as stated, since lint reports it."""
    parents: dict[Argument, list[Argument]] = defaultdict(list)
    for kind, args in (axiom.expression for axiom in reasoner.axioms) if groups else ():
        if kind in ("SubClassOf", "EquivalentClasses"):
            for lower, upper in permutations(args, 2) if kind == "EquivalentClasses" else [args]:
                if isinstance(lower, NamedNode) and isinstance(upper, NamedNode):
                    parents[lower].append(upper)
    for group in groups:
        above: dict[Argument, Collection[Argument]] = {
            term: reachable([cast("Argument", term)], parents.__getitem__) for term in group
        }
        leaders: list[NamedNode] = []
        for term in sorted(group, key=lambda each: (each != OWL.Thing, each.value)):
            if not any(term in above[leader] and leader in above[term] for leader in leaders):
                leaders.append(term)
        yield from ((term, leaders[0]) for term in leaders[1:])


def _finding(project: Project, pair: tuple[NamedNode, NamedNode], axioms: list[Axiom]) -> Finding:
    term, other = pair
    message = f"{project.names.show(term)} is inferred to be equivalent to {project.names.show(other)}"
    if not axioms:
        help_text = "The verdict stands, but has no explanation (reason.max-causes, reason.explain-timeout)."
        location = project.locate_term(term)
        return INFERRED_EQUIVALENCE.finding(message, location, subject=term.value, help=help_text, identity=other.value)
    blamed = min(axioms, key=lambda axiom: (project.is_imported(axiom.triples[0]), axiom.expression.args[0] != term))
    location, related = project.locate(blamed.triples[0]), cite_axioms(project, as_story(blamed, axioms))
    return INFERRED_EQUIVALENCE.finding(message, location, subject=term.value, related=related, identity=other.value)
