from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.headers import Header, headers, schema_org
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import DC, DCTERMS, Namespace

MISSING_LICENSE = Rule(
    "missing-license",
    "lint",
    "warning",
    problem="The ontology names no licence, so nobody knows whether they may reuse it.",
    remedy="Add `dcterms:license`, with the licence's IRI, to its header.",
    assumes_complete="subject",
    example=Example(
        bad="<https://example.org/> a owl:Ontology .",
        good="""
            <https://example.org/> a owl:Ontology ; dcterms:license <https://creativecommons.org/licenses/by/4.0/> .
        """,
    ),
)

_CC = Namespace("http://creativecommons.org/ns#")


@check_each(headers)
def check(scope: Scope, header: Header) -> Iterator[Finding]:
    if not header.has(DCTERMS.license, DCTERMS.rights, DC.rights, _CC.license, *schema_org("license")):
        yield header.finding(MISSING_LICENSE, "has no licence")
