from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.labels import Labelled, is_judged_as_term, labelled_resources
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import Label, Standing
from ontoproof.rdf.terms import Term

SKOS_LABEL_CLASH = Rule(
    "skos-label-clash",
    "lint",
    "error",
    problem="One text is two of a concept's preferred, alternative and hidden labels (S13, S58).",
    remedy="Keep it in one of the three.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :poetry a skos:Concept ; skos:prefLabel "poetry"@en ; skos:altLabel "poetry"@en, "verse"@en .
        """,
        good=':poetry a skos:Concept ; skos:prefLabel "poetry"@en ; skos:altLabel "verse"@en .',
    ),
)


@check_each(labelled_resources)
def check(scope: Scope, resource: Labelled) -> Iterator[Finding]:
    first: dict[Term, Label] = {}
    for label in resource.labels:
        earlier = first.setdefault(label.text, label)
        if earlier is not label and (label.standing is Standing.HIDDEN or not is_judged_as_term(scope, resource)):
            yield from subject_of(scope).report(
                SKOS_LABEL_CLASH,
                f"{scope.show(resource.node)} has {scope.show(label.text)} as both {earlier.standing} and "
                f"{label.standing}",
                resource.node,
                [label.triple, earlier.triple],
                part="object",
                identity=f"{label.standing} {label.text}",
            )
