from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.headers import Header, headers
from ontoproof.checks.lint.namespaces import EXTENSION, OBO
from ontoproof.checks.lint.scope import Scope

EXTENSION_IN_IRI = Rule(
    "extension-in-iri",
    "lint",
    "info",
    problem="The ontology's IRI ends in a file extension, which ties it to one syntax.",
    remedy="Drop the extension before the IRI is published.",
    example=Example(
        bad="<https://example.org/library.owl> a owl:Ontology .",
        good="<https://example.org/library> a owl:Ontology .",
    ),
)


@check_each(headers)
def check(scope: Scope, header: Header) -> Iterator[Finding]:
    iri = header.ontology.value
    # The OBO Foundry prescribes the extension.
    if header.is_on_the_web and EXTENSION.search(iri.rstrip("#")) and not iri.startswith(OBO):
        yield header.finding(EXTENSION_IN_IRI, "has a file extension in its IRI")
