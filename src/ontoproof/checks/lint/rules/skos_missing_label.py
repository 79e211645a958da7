from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import Standing
from ontoproof.rdf.vocab import DC, DCTERMS, RDFS

SKOS_MISSING_LABEL = Rule(
    "skos-missing-label",
    "lint",
    "warning",
    problem="A concept has no preferred label, or a scheme or a collection has no label or title.",
    remedy="Add `skos:prefLabel`.",
    assumes_complete="subject",
    example=Example(
        bad=":poetry a skos:Concept .",
        good=':poetry a skos:Concept ; skos:prefLabel "poetry"@en .',
    ),
)

_TITLES = (RDFS.label, DCTERMS.title, DC.title)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    vocabulary = subject.vocabulary
    for concept in dict.fromkeys(each for concepts in subject.current.values() for each in concepts):
        if not vocabulary.texts(concept, Standing.PREFERRED) and concept not in scope.terms:
            yield from subject.about_concept(SKOS_MISSING_LABEL, concept, "has no preferred label")
    for node, triple in (vocabulary.schemes | vocabulary.collections).items():
        if not (node in vocabulary.labels or any(scope.whole.outgoing(node, each) for each in _TITLES)):
            message = f"{subject.show(node)} has no label or title"
            yield from subject.report(SKOS_MISSING_LABEL, message, node, [triple], part="subject", identity="")
