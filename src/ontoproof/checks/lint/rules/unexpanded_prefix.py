import re
from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.standard_terms import USUAL_PREFIXES

UNEXPANDED_PREFIX = Rule(
    "unexpanded-prefix",
    "lint",
    "warning",
    problem="A prefixed name was written where a full IRI belongs, as in `<xsd:string>`, so it does not name the term.",
    remedy="Remove the angle brackets, or write the full IRI.",
    applies_to_examples=True,
    example=Example(
        bad=":title a owl:DatatypeProperty ; rdfs:range <xsd:string> .",
        good=":title a owl:DatatypeProperty ; rdfs:range xsd:string .",
    ),
)

# Prefixes that people declare, and that are schemes of real IRIs too.
_SCHEMES = frozenset(
    {"http", "https", "urn", "file", "mailto", "tel", "geo", "tag", "doi", "info", "data", "ark", "did"}
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    namespaces = USUAL_PREFIXES | scope.project.prefixes.namespaces
    names = [prefix for prefix, namespace in namespaces.items() if not namespace.startswith(prefix + ":")]
    prefixed = re.compile(f"(?:{'|'.join(re.escape(name) for name in names if name and name not in _SCHEMES)}):(?!//)")
    for file in scope.files:
        for iri, mentions in file.mentions(list(filter(prefixed.match, file.iris))).items():
            prefix, _, local = iri.partition(":")
            yield UNEXPANDED_PREFIX.finding(
                f"<{iri}> is a whole IRI here, and does not stand for <{namespaces[prefix]}{local}>",
                file.source.locate(*mentions[0]),
                subject=iri,
                identity="",
            )
