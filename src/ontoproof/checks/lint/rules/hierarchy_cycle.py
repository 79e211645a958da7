from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding, counted
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.cycles import cycle_through, tangles
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import RDFS

HIERARCHY_CYCLE = Rule(
    "hierarchy-cycle",
    "lint",
    "warning",
    problem="Classes or properties lie below each other in a circle, which makes all of them equivalent.",
    remedy="Remove the link that points the wrong way. If they are meant to be the same, state the equivalence.",
    example=Example(
        bad="""
            :Book a owl:Class ; rdfs:subClassOf :Novel .
            :Novel a owl:Class ; rdfs:subClassOf :Book .
        """,
        good="""
            :Book a owl:Class .
            :Novel a owl:Class ; rdfs:subClassOf :Book .
        """,
    ),
)

_LINKS_CITED = 50


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for predicate in (RDFS.subClassOf, RDFS.subPropertyOf):
        links = [link for link in scope.whole.with_predicate(predicate) if isinstance(link[2], NamedNode)]
        for tangle in tangles(links):
            if own := [link for link in tangle if link in scope.own]:
                # The least IRI, so that moving statements about leaves waivers and the baseline valid.
                first = min(own, key=lambda link: (link[0].value, link[0] == link[2], link[2].value))
                cycle = cycle_through(first, tangle)
                way = f", by way of {scope.show(first[2])}" if len(cycle) > 1 else ""
                way += f" and {counted(len(cycle) - 2, 'other')}" if len(cycle) > 2 else ""
                yield HIERARCHY_CYCLE.finding(
                    f"{scope.show(first[0])} lies below itself{way}",
                    scope.project.locate(first),
                    subject=first[0].value,
                    related=scope.cite(cycle[1:_LINKS_CITED]),
                    identity=predicate.value,
                )
