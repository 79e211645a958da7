from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.headers import Header, headers, schema_org
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import DC, DCTERMS, RDFS, SKOS

MISSING_TITLE = Rule(
    "missing-title",
    "lint",
    "warning",
    problem="The ontology has no title.",
    remedy="Add `dcterms:title` to its header.",
    assumes_complete="subject",
    example=Example(
        bad="<https://example.org/> a owl:Ontology .",
        good='<https://example.org/> a owl:Ontology ; dcterms:title "Library ontology"@en .',
    ),
)


@check_each(headers)
def check(scope: Scope, header: Header) -> Iterator[Finding]:
    if not header.has(DCTERMS.title, DC.title, RDFS.label, SKOS.prefLabel, *schema_org("name")):
        yield header.finding(MISSING_TITLE, "has no title")
