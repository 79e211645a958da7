from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import grouped
from ontoproof.rdf.terms import Term, Triple
from ontoproof.rdf.vocab import SKOS

SKOS_DUPLICATE_NOTATION = Rule(
    "skos-duplicate-notation",
    "lint",
    "warning",
    problem="Concepts of one scheme have the same notation.",
    remedy="Give each its own.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :poetry a skos:Concept ; skos:notation "821" .
            :drama a skos:Concept ; skos:notation "821" .
        """,
        good="""
            :poetry a skos:Concept ; skos:notation "821" .
            :drama a skos:Concept ; skos:notation "822" .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    triples: dict[tuple[Term, Term], Triple] = {
        (each[0], each[2]): each for each in subject.vocabulary.statements(SKOS.notation)
    }
    notations, reported = grouped(triples), set()
    for concepts in subject.current.values() if notations else ():
        for notation, bearers in grouped((code, each) for each in concepts for code in notations.get(each, ())).items():
            if len(bearers) > 1 and (key := (notation, *bearers)) not in reported:
                reported.add(key)
                message = f"{len(bearers):,} concepts of one scheme have the notation {subject.show(notation)}"
                cited = [triples[each, notation] for each in reversed(bearers)]
                yield from subject.report(SKOS_DUPLICATE_NOTATION, message, bearers[-1], cited, part="object")
