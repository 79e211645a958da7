from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.labels import at_label, languages_of_schemes
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import Label, Standing

SKOS_UNTAGGED_LABEL = Rule(
    "skos-untagged-label",
    "lint",
    "warning",
    problem="A concept's label has no language tag, so a reader who asks for a language does not get it.",
    remedy='Add the tag, as in `"draft"@en`.',
    example=Example(
        bad=':poetry a skos:Concept ; skos:prefLabel "poetry"@en ; skos:altLabel "verse" .',
        good=':poetry a skos:Concept ; skos:prefLabel "poetry"@en ; skos:altLabel "verse"@en .',
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    labels = subject_of(scope).vocabulary.labels
    untagged: dict[Label, None] = {}
    for concepts, _, counts in languages_of_schemes(scope):
        bare = [
            label
            for concept in concepts
            for label in labels.get(concept, ())
            if not label.text.language and label.standing is not Standing.HIDDEN
        ]
        if counts:
            untagged.update(dict.fromkeys(bare))
        elif bare:
            message = f"no preferred label in this vocabulary has a language tag, {scope.show(bare[0].text)} included"
            yield from at_label(scope, SKOS_UNTAGGED_LABEL, message, bare[0])
    for label in untagged:
        message = f"the label {scope.show(label.text)} has no language tag"
        yield from at_label(scope, SKOS_UNTAGGED_LABEL, message, label)
