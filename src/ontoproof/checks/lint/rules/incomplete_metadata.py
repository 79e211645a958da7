from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.headers import PAV, Header, headers, schema_org
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.rdf.vocab import DC, DCTERMS, OWL, VANN, Namespace

INCOMPLETE_METADATA = Rule(
    "incomplete-metadata",
    "lint",
    "info",
    problem="The header lacks something that registries read: a creator, a date, a version IRI, or the preferred "
    "prefix and namespace.",
    remedy="Add it to the header.",
    assumes_complete="subject",
    example=Example(
        bad='<https://example.org/> a owl:Ontology ; dcterms:creator "The library" .',
        good="""
            <https://example.org/> a owl:Ontology ;
                dcterms:creator "The library" ;
                dcterms:created "2024-05-01"^^xsd:date ;
                owl:versionIRI <https://example.org/1.0> ;
                vann:preferredNamespacePrefix "lib" ;
                vann:preferredNamespaceUri "https://example.org/" .
        """,
    ),
)

_PROV = Namespace("http://www.w3.org/ns/prov#")
_RECOMMENDED = {
    DCTERMS.creator: (
        *(DC.creator, DCTERMS.publisher, DC.publisher, PAV.createdBy, PAV.authoredBy, _PROV.wasAttributedTo),
        *schema_org("creator", "author", "publisher"),
    ),
    DCTERMS.created: (
        *(DCTERMS.issued, DCTERMS.modified, DCTERMS.date, DC.date, PAV.createdOn, _PROV.generatedAtTime),
        *schema_org("dateCreated", "datePublished", "dateModified"),
    ),
    OWL.versionIRI: (),
    VANN.preferredNamespacePrefix: (),
    VANN.preferredNamespaceUri: (),
}


@check_each(headers)
def check(scope: Scope, header: Header) -> Iterator[Finding]:
    if absent := [scope.show(usual) for usual, others in _RECOMMENDED.items() if not header.has(usual, *others)]:
        yield header.finding(INCOMPLETE_METADATA, f"has no {listed(absent, 'or')}")
