from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.term_uses import term_uses
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.vocab import RDFS, SH

UNCONNECTED_CLASS = Rule(
    "unconnected-class",
    "lint",
    "info",
    problem="A class has no parent, child or member, and no axiom or shape mentions it.",
    remedy="Place it in the hierarchy, or remove it.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :Book a owl:Class .
            :Novel a owl:Class ; rdfs:subClassOf :Book .
            :Atlas a owl:Class .
        """,
        good="""
            :Book a owl:Class .
            :Novel a owl:Class ; rdfs:subClassOf :Book .
            :Atlas a owl:Class ; rdfs:subClassOf :Book .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    classes = scope.terms_of(Kind.CLASS)
    if len(classes) < 2:
        return
    used = {term for term, _ in term_uses(scope.whole)}.union(scope.whole.instances(RDFS.Datatype, SH.NodeShape))
    for term in classes:
        if term not in used and not any(term in file.objects for file in scope.files):
            message = f"nothing connects {scope.show(term)} to the rest of the ontology"
            yield UNCONNECTED_CLASS.finding(message, scope.place_of(term), subject=term.value, identity="")
