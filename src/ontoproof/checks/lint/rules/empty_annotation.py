from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.labels import at_label, labelled_resources, untidy_labels
from ontoproof.checks.lint.texts import Text, at_text, own_definitions, own_labels, repeats_label
from ontoproof.owl.skos.vocabulary import Label

EMPTY_ANNOTATION = Rule(
    "empty-annotation",
    "lint",
    "warning",
    problem="A label or definition is blank, or a definition only repeats the label.",
    remedy="Write the text, or remove the statement.",
    example=Example(
        bad=':Book a owl:Class ; rdfs:label "book"@en ; skos:definition "Book."@en .',
        good=':Book a owl:Class ; rdfs:label "book"@en ; skos:definition "A published volume."@en .',
    ),
)


@check_each(own_labels)
def of_label(scope: Scope, label: Text) -> Iterator[Finding]:
    if not label.triple[2].value.strip():
        yield at_text(scope, EMPTY_ANNOTATION, f"a label of {scope.show(label.term)} is blank", label.triple)


@check_each(own_definitions)
def of_definition(scope: Scope, definition: Text) -> Iterator[Finding]:
    term, triple = definition
    if not triple[2].value.strip():
        yield at_text(scope, EMPTY_ANNOTATION, f"a definition of {scope.show(term)} is blank", triple)
    elif repeats_label(scope, definition):
        yield at_text(scope, EMPTY_ANNOTATION, f"the definition of {scope.show(term)} only repeats its label", triple)


@check_each(untidy_labels, within=labelled_resources)
def of_concept(scope: Scope, label: Label) -> Iterator[Finding]:
    if not label.text.value.strip():
        yield from at_label(scope, EMPTY_ANNOTATION, f"a label of {scope.show(label.triple[0])} is blank", label)
