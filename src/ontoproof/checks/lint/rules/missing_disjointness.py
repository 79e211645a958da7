from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.scope import Scope
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.vocab import OWL, RDF

MISSING_DISJOINTNESS = Rule(
    "missing-disjointness",
    "lint",
    "info",
    problem="No OWL class is disjoint with any other, so the reasoner cannot notice a thing that is put in the wrong "
    "class.",
    remedy="State which classes share no members, with `owl:disjointWith` or `owl:AllDisjointClasses`.",
    assumes_complete="everything",
    example=Example(
        bad="""
            :Book a owl:Class .
            :Person a owl:Class .
        """,
        good="""
            :Book a owl:Class .
            :Person a owl:Class ; owl:disjointWith :Book .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    graph = scope.whole
    classes = [term for term in scope.terms_of(Kind.CLASS) if (term, RDF.type, OWL.Class) in graph]
    separating = (OWL.disjointWith, OWL.disjointUnionOf, OWL.complementOf)
    is_stated = any(each in graph.predicates for each in separating) or graph.instances(OWL.AllDisjointClasses)
    if len(classes) > 1 and not is_stated:
        message = f"none of the {len(classes):,} classes is disjoint with another"
        subject = min(namespace_of(term.value) for term in classes)
        yield MISSING_DISJOINTNESS.finding(message, scope.place_of(classes[0]), subject=subject, identity="")
