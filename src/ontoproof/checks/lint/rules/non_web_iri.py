from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each, check_once
from ontoproof.checks.lint.headers import Header, headers
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import NamedNode

NON_WEB_IRI = Rule(
    "non-web-iri",
    "lint",
    "warning",
    problem="The ontology's IRI or namespace is not an HTTP(S) address, so it cannot be looked up. A `file:` one, "
    "which relative IRIs get when there is no base, also changes with the folder.",
    remedy="Use an HTTP(S) address that you control, or set the file's base to one.",
    example=Example(
        bad="<urn:example:library> a owl:Ontology .",
        good="<https://example.org/library> a owl:Ontology .",
    ),
)


@check_each(headers)
def of_ontology(scope: Scope, header: Header) -> Iterator[Finding]:
    if not header.is_on_the_web:
        yield header.finding(NON_WEB_IRI, "has an IRI that is not a web address")


@check_once
def of_namespace(scope: Scope) -> Iterator[Finding]:
    first: dict[str, NamedNode] = {}
    for term in scope.terms:
        if term.value.startswith("file:"):
            first.setdefault(namespace_of(term.value), term)
    for namespace, term in first.items():
        message = f"the namespace <{namespace}> depends on where the file lies"
        yield NON_WEB_IRI.finding(message, scope.place_of(term), subject=namespace, identity="")
