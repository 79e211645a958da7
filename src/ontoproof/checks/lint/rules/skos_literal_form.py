from collections.abc import Iterator
from dataclasses import replace

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.checks.premises import premises_of
from ontoproof.owl.skos.terms import SKOSXL

SKOS_LITERAL_FORM = Rule(
    "skos-literal-form",
    "lint",
    "error",
    problem="A SKOS-XL label has more than one literal form (S52). It is a warning if it has none.",
    remedy="Give each wording, in each language, a label of its own.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :poetry a skos:Concept ; skosxl:prefLabel :poetry-label .
            :poetry-label a skosxl:Label ; skosxl:literalForm "poetry"@en, "poésie"@fr .
        """,
        good="""
            :poetry a skos:Concept ; skosxl:prefLabel :poetry-en, :poetry-fr .
            :poetry-en a skosxl:Label ; skosxl:literalForm "poetry"@en .
            :poetry-fr a skosxl:Label ; skosxl:literalForm "poésie"@fr .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    forms, rule = subject.vocabulary.literal_forms, SKOS_LITERAL_FORM
    for label, texts in forms.items():
        if len(texts) > 1:
            message = f"the label {subject.show(label)} has {len(texts)} literal forms"
            yield from subject.report(rule, message, label, [*texts.values()][::-1], part="object", identity="")
    for label, triple in subject.vocabulary.typed(SKOSXL.Label).items():
        if label not in forms:
            message = f"the label {subject.show(label)} has no literal form"
            for finding in subject.report(rule, message, label, [triple], part="subject", severity="warning"):
                yield replace(finding, assumes_complete=premises_of([label]))
