from collections.abc import Iterator
from itertools import combinations

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.kinds import EXTENDED_LABELS, RELATIONS
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.terms import SKOSXL
from ontoproof.owl.skos.vocabulary import Vocabulary
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import SKOS

SKOS_CLASS_CLASH = Rule(
    "skos-class-clash",
    "lint",
    "error",
    problem="Something is two of a concept, a concept scheme, a collection and a SKOS-XL label, by its types or by "
    "the properties that it is used with. SKOS makes these disjoint (S9, S37, S48).",
    remedy="Give each its own IRI. A collection has members, and takes no part in the hierarchy.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :forms a skos:Collection .
            :sonnet a skos:Concept ; skos:broader :forms .
        """,
        good="""
            :forms a skos:Collection ; skos:member :sonnet .
            :sonnet a skos:Concept .
        """,
    ),
)

# Each class, with the properties that have it as their domain and those that have it as their range.
_CLASSES = {
    "concept": (SKOS.Concept, (*RELATIONS, SKOS.topConceptOf), (*RELATIONS, SKOS.hasTopConcept)),
    "concept scheme": (SKOS.ConceptScheme, (SKOS.hasTopConcept,), (SKOS.inScheme, SKOS.topConceptOf)),
    "collection": (SKOS.Collection, (SKOS.member, SKOS.memberList), ()),
    "label": (SKOSXL.Label, (SKOSXL.literalForm, SKOSXL.labelRelation), (*EXTENDED_LABELS, SKOSXL.labelRelation)),
}


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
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
