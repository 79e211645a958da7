from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.labels import SharedLabel, shared_labels
from ontoproof.owl.skos.vocabulary import Standing

SKOS_AMBIGUOUS_TERM = Rule(
    "skos-ambiguous-term",
    "lint",
    "warning",
    problem="A non-preferred term leads to two concepts of one scheme, or is the preferred label of another.",
    remedy="Add a qualifier in brackets, or keep the term for one concept.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :poetry a skos:Concept ; skos:prefLabel "poetry"@en ; skos:altLabel "verse"@en .
            :stanza a skos:Concept ; skos:prefLabel "stanza"@en ; skos:altLabel "verse"@en .
        """,
        good="""
            :poetry a skos:Concept ; skos:prefLabel "poetry"@en ; skos:altLabel "verse"@en .
            :stanza a skos:Concept ; skos:prefLabel "stanza"@en ; skos:altLabel "verse (part of a poem)"@en .
        """,
    ),
)


@check_each(shared_labels)
def check(scope: Scope, label: SharedLabel) -> Iterator[Finding]:
    if others := [concept for concept, each in label.bearers.items() if each.standing is not Standing.PREFERRED]:
        lead = f"the term {scope.show(label.text)} leads to"
        yield from label.report(scope, SKOS_AMBIGUOUS_TERM, lead, [*label.preferring, *others])
