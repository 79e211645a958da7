from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.kinds import EXTENDED_LABELS, PLAIN_LABELS, RELATIONS
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.terms import FOAF, SKOSXL
from ontoproof.rdf.terms import Literal
from ontoproof.rdf.vocab import SKOS

SKOS_WRONG_VALUE = Rule(
    "skos-wrong-value",
    "lint",
    "error",
    problem='A concept has text where SKOS takes a resource, as in `skos:broader "Poetry"`, or a resource where it '
    "takes text.",
    remedy="Link to the concept's IRI. For a label that is a resource, use the SKOS-XL property.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :poetry a skos:Concept .
            :sonnet a skos:Concept ; skos:broader "poetry" .
        """,
        good="""
            :poetry a skos:Concept .
            :sonnet a skos:Concept ; skos:broader :poetry .
        """,
    ),
)

_TAKE_RESOURCES = (
    *(*RELATIONS, *EXTENDED_LABELS, FOAF.focus),
    *(SKOS.inScheme, SKOS.topConceptOf, SKOS.hasTopConcept, SKOS.member),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    for properties, takes_text in ((_TAKE_RESOURCES, False), ((*PLAIN_LABELS, SKOSXL.literalForm), True)):
        for triple in subject.vocabulary.statements(*properties):
            node, predicate, value = triple
            if isinstance(value, Literal) != takes_text and (node in subject.resources or predicate in SKOSXL):
                wanted = "text" if takes_text else "a resource"
                message = (
                    f"{subject.show(predicate)} takes {wanted}, but {subject.show(node)} has {subject.show(value)}"
                )
                yield from subject.report(SKOS_WRONG_VALUE, message, node, [triple], part="object")
