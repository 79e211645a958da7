from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.headers import PAV, Header, headers, schema_org
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import OWL

MISSING_VERSION = Rule(
    "missing-version",
    "lint",
    "warning",
    problem="The ontology has no version, so its users cannot say which release they rely on.",
    remedy="Add `owl:versionInfo`, and an `owl:versionIRI` that differs from the ontology's IRI, to its header.",
    assumes_complete="subject",
    example=Example(
        bad="<https://example.org/> a owl:Ontology .",
        good="""
            <https://example.org/> a owl:Ontology ; owl:versionInfo "1.0" ; owl:versionIRI <https://example.org/1.0> .
        """,
    ),
)


@check_each(headers)
def check(scope: Scope, header: Header) -> Iterator[Finding]:
    if not header.has(OWL.versionIRI, OWL.versionInfo, PAV.version, *schema_org("version")):
        yield header.finding(MISSING_VERSION, "has no version")
