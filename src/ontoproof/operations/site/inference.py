"""What the reasoner adds to a site. A site can do without it, and then says why."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ontoproof.base.findings import Report
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.run import Run
from ontoproof.operations.site.content import Content
from ontoproof.operations.statistics.hierarchy import Hierarchy
from ontoproof.operations.statistics.terms import Kind
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL


@dataclass(frozen=True)
class Inferred:
    """Only what is not stated."""

    parents: Mapping[NamedNode, Sequence[NamedNode]] = field(default_factory=dict)
    equivalents: Mapping[NamedNode, Sequence[NamedNode]] = field(default_factory=dict)
    unsatisfiable: frozenset[NamedNode] = frozenset()
    # Why nothing was inferred, as the key of a message in the table `inference`.
    obstacle: str | None = None


def infer_hierarchy(run: Run, report: Report | None, content: Content) -> Inferred:
    # The gate has waited for that verdict once already.
    if report and any(each.stage == "reason" and each.rule.startswith("reasoner-") for each in report.findings):
        return Inferred(obstacle="no-verdict")
    reasoner, deadline = run.reasoner, time.monotonic() + run.timeout
    if not reasoner.axioms:
        return Inferred()
    try:
        if not reasoner.is_consistent(deadline):
            return Inferred(obstacle="inconsistent")
        found = reasoner.hierarchy(deadline)
    except (TimeoutError, Failed, Refused):
        return Inferred(obstacle="no-verdict")
    graph, stated = content.ontology, content.taxonomy.classes
    parents: dict[NamedNode, list[NamedNode]] = {}
    equivalents: dict[NamedNode, list[NamedNode]] = {}
    for term in content.of_kind(Kind.CLASS):
        for other in found.get(term, ()):
            if other not in stated.parents or other in stated.parents[term]:
                continue
            if term not in found.get(other, ()):
                if other not in stated.ancestors(term):
                    parents.setdefault(term, []).append(other)
            elif (term, OWL.equivalentClass, other) not in graph and (other, OWL.equivalentClass, term) not in graph:
                equivalents.setdefault(term, []).append(other)
    return Inferred(parents, equivalents, frozenset(reasoner.classes) - found.keys())


def with_inferred(stated: Hierarchy, inferred: Inferred) -> Hierarchy:
    return Hierarchy({term: [*above, *inferred.parents.get(term, ())] for term, above in stated.parents.items()})
