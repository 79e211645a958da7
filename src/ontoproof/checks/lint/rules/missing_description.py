from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.headers import Header, headers, schema_org
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import DC, DCTERMS, RDFS, SKOS

MISSING_DESCRIPTION = Rule(
    "missing-description",
    "lint",
    "warning",
    problem="The ontology does not say what it is about.",
    remedy="Add `dcterms:description` to its header.",
    assumes_complete="subject",
    example=Example(
        bad="<https://example.org/> a owl:Ontology .",
        good="""
            <https://example.org/> a owl:Ontology ; dcterms:description "Books, and who wrote them."@en .
        """,
    ),
)

_DESCRIPTIONS = (DCTERMS.description, DC.description, DCTERMS.abstract, RDFS.comment, SKOS.definition)


@check_each(headers)
def check(scope: Scope, header: Header) -> Iterator[Finding]:
    if not header.has(*_DESCRIPTIONS, *schema_org("description")):
        yield header.finding(MISSING_DESCRIPTION, "has no description")
