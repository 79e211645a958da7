from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import at_text, held_by_several, labels_of, own_texts, texts_of
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import SKOS

DUPLICATE_SYNONYM = Rule(
    "duplicate-synonym",
    "lint",
    "info",
    problem="A term's synonym repeats its own label, or is also an exact synonym of another term.",
    remedy="Remove the synonym, or qualify it.",
    assumes_complete="subject",
    example=Example(
        bad=':Book a owl:Class ; rdfs:label "book"@en ; skos:altLabel "book"@en .',
        good=':Book a owl:Class ; rdfs:label "book"@en ; skos:altLabel "volume"@en .',
    ),
)

_EXACT_SYNONYM = NamedNode("http://www.geneontology.org/formats/oboInOwl#hasExactSynonym")


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    labelled = labels_of(scope)
    for term, triple in own_texts(scope, texts_of(scope, (SKOS.altLabel, _EXACT_SYNONYM))):
        if any(label[2] == triple[2] for label in labelled[term]):
            message = f"the synonym {scope.show(triple[2])} of {scope.show(term)} repeats its label"
            yield at_text(scope, DUPLICATE_SYNONYM, message, triple)
    yield from held_by_several(scope, texts_of(scope, (_EXACT_SYNONYM,)), "exact synonym", DUPLICATE_SYNONYM)
