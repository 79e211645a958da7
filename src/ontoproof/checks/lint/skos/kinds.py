"""Concepts, schemes, collections and labels are different things, and each property takes one kind of value."""

from collections.abc import Iterator
from itertools import combinations

from ontoproof.base.findings import Finding
from ontoproof.checks.lint.rules.skos_class_clash import SKOS_CLASS_CLASH
from ontoproof.checks.lint.rules.skos_wrong_value import SKOS_WRONG_VALUE
from ontoproof.checks.lint.skos.subject import Subject
from ontoproof.owl.skos.terms import FOAF, MAPPINGS, SKOSXL
from ontoproof.owl.skos.vocabulary import LABELLING, Vocabulary
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import SKOS

_RELATIONS = (SKOS.broader, SKOS.narrower, SKOS.related, SKOS.broaderTransitive, SKOS.narrowerTransitive, *MAPPINGS)
_PLAIN_LABELS, _EXTENDED_LABELS = zip(*LABELLING.values(), strict=True)
# Each class, with the properties that have it as their domain and those that have it as their range.
_CLASSES = {
    "concept": (SKOS.Concept, (*_RELATIONS, SKOS.topConceptOf), (*_RELATIONS, SKOS.hasTopConcept)),
    "concept scheme": (SKOS.ConceptScheme, (SKOS.hasTopConcept,), (SKOS.inScheme, SKOS.topConceptOf)),
    "collection": (SKOS.Collection, (SKOS.member, SKOS.memberList), ()),
    "label": (SKOSXL.Label, (SKOSXL.literalForm, SKOSXL.labelRelation), (*_EXTENDED_LABELS, SKOSXL.labelRelation)),
}
_TAKE_RESOURCES = (
    *(*_RELATIONS, *_EXTENDED_LABELS, FOAF.focus),
    *(SKOS.inScheme, SKOS.topConceptOf, SKOS.hasTopConcept, SKOS.member),
)


def class_clashes(subject: Subject) -> Iterator[Finding]:
    members = {name: _members(subject.vocabulary, *terms) for name, terms in _CLASSES.items()}
    for (one, ones), (other, others) in combinations(members.items(), 2):
        for node in filter(ones.__contains__, others):
            # A use is likelier to be the slip than a declaration.
            evidence = sorted((others[node], ones[node]), key=lambda triple: triple[1] not in SKOS)
            message = f"{subject.show(node)} is both a {one} and a {other}"
            yield from subject.report(SKOS_CLASS_CLASH, message, node, evidence, identity=f"{one}, {other}")


def _members(
    vocabulary: Vocabulary, kind: NamedNode, as_domain: tuple[NamedNode, ...], as_range: tuple[NamedNode, ...]
) -> dict[Term, Triple]:
    members = vocabulary.typed(kind)
    for triple in vocabulary.statements(*as_domain):
        members.setdefault(triple[0], triple)
    for triple in vocabulary.statements(*as_range):
        if not isinstance(triple[2], Literal):
            members.setdefault(triple[2], triple)
    return members


def wrong_values(subject: Subject) -> Iterator[Finding]:
    for properties, takes_text in ((_TAKE_RESOURCES, False), ((*_PLAIN_LABELS, SKOSXL.literalForm), True)):
        for triple in subject.vocabulary.statements(*properties):
            node, predicate, value = triple
            if isinstance(value, Literal) != takes_text and (node in subject.resources or predicate in SKOSXL):
                wanted = "text" if takes_text else "a resource"
                message = (
                    f"{subject.show(predicate)} takes {wanted}, but {subject.show(node)} has {subject.show(value)}"
                )
                yield from subject.report(SKOS_WRONG_VALUE, message, node, [triple], part="object")
