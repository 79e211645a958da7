from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.syntax.source import Role

MISSING_ONTOLOGY_HEADER = Rule(
    "missing-ontology-header",
    "lint",
    "warning",
    problem="The files declare classes or properties but no ontology with an IRI, so they cannot be imported or "
    "versioned.",
    remedy="Add `<https://example.org/your-ontology> a owl:Ontology .`",
    assumes_complete="own files",
    example=Example(
        bad=":Book a owl:Class .",
        good="""
            <https://example.org/> a owl:Ontology .
            :Book a owl:Class .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    if scope.terms and not any(file.source.ontologies for file in scope.files if file.source.role != Role.SHAPES):
        message, place = (
            "the files declare terms, but no owl:Ontology with an IRI",
            scope.place_of(next(iter(scope.terms))),
        )
        yield MISSING_ONTOLOGY_HEADER.finding(message, place, subject=min(scope.namespaces), identity="")
