from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.labels import Labelled, is_judged_as_term, labelled_resources
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import Label, Standing

SKOS_MULTIPLE_PREFERRED_LABELS = Rule(
    "skos-multiple-preferred-labels",
    "lint",
    "error",
    problem="A concept has more than one preferred label in a language (S14).",
    remedy="Keep one, and make the others alternative labels.",
    applies_to_examples=True,
    example=Example(
        bad=':poetry a skos:Concept ; skos:prefLabel "poetry"@en, "verse"@en .',
        good=':poetry a skos:Concept ; skos:prefLabel "poetry"@en ; skos:altLabel "verse"@en .',
    ),
)


@check_each(labelled_resources)
def check(scope: Scope, resource: Labelled) -> Iterator[Finding]:
    node, labels = resource
    preferred: dict[str, list[Label]] = {}
    for label in labels:
        if label.standing is Standing.PREFERRED:
            preferred.setdefault(label.text.language or "", []).append(label)
    for language, group in preferred.items():
        if len(group) == 1 or is_judged_as_term(scope, resource):
            continue
        # One SKOS-XL label with two forms is a fault of that label.
        if len(triples := list(dict.fromkeys(label.triple for label in reversed(group)))) > 1:
            where = f"in '{language}'" if language else "without a language"
            message = f"{scope.show(node)} has {len(group)} preferred labels {where}"
            rule = SKOS_MULTIPLE_PREFERRED_LABELS
            yield from subject_of(scope).report(rule, message, node, triples, part="object", identity=language)
