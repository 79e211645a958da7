from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.authorities import authority_of
from ontoproof.owl.skos.terms import FOAF, MAPPINGS
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL

MALFORMED_AUTHORITY_LINK = Rule(
    "malformed-authority-link",
    "lint",
    "warning",
    problem="A link of identity to VIAF, Wikidata, ULAN or GeoNames is not the IRI that the authority's own data "
    "uses, so nothing joins on it. It is an error if it holds no well-formed identifier.",
    remedy="Write the IRI of the entry, not the address of its web page.",
    applies_to_examples=True,
    example=Example(
        bad=":poetry a skos:Concept ; skos:exactMatch <https://www.wikidata.org/wiki/Q482> .",
        good=":poetry a skos:Concept ; skos:exactMatch <http://www.wikidata.org/entity/Q482> .",
    ),
)

_SCHEMA_SAME_AS = (NamedNode("http://schema.org/sameAs"), NamedNode("https://schema.org/sameAs"))


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    for triple in subject.vocabulary.statements(OWL.sameAs, FOAF.focus, *MAPPINGS, *_SCHEMA_SAME_AS):
        node, predicate, value = triple
        if isinstance(value, NamedNode) and (authority := authority_of(iri := value.value)):
            proper = authority.repaired(iri)
            # schema:sameAs is meant for web pages.
            if authority.is_valid(iri) or (proper and predicate in _SCHEMA_SAME_AS):
                continue
            fault = "is not the IRI that {} gives this entry" if proper else "holds no well-formed {} identifier"
            yield from subject.report(
                MALFORMED_AUTHORITY_LINK,
                f"<{iri}> {fault.format(authority.name)}",
                node,
                [triple],
                part="object",
                severity=None if proper else "error",
                help=f"Write <{proper}>."
                if proper
                else f"The form is <{authority.template.format(authority.example)}>.",
            )
