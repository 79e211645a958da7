"""The place of each concept in its scheme."""

from collections.abc import Iterator

from ontoproof.base.findings import Finding
from ontoproof.checks.lint.rules.skos_duplicate_notation import SKOS_DUPLICATE_NOTATION
from ontoproof.checks.lint.rules.skos_missing_scheme import SKOS_MISSING_SCHEME
from ontoproof.checks.lint.rules.skos_missing_top_concept import SKOS_MISSING_TOP_CONCEPT
from ontoproof.checks.lint.rules.skos_orphan import SKOS_ORPHAN
from ontoproof.checks.lint.rules.skos_top_concept_with_parent import SKOS_TOP_CONCEPT_WITH_PARENT
from ontoproof.checks.lint.skos.subject import Subject
from ontoproof.owl.skos.vocabulary import grouped
from ontoproof.rdf.terms import Term, Triple
from ontoproof.rdf.vocab import SKOS


def unplaced_concepts(subject: Subject) -> Iterator[Finding]:
    vocabulary, show = subject.vocabulary, subject.show
    associated = {concept for pair in vocabulary.associations for concept in pair}
    topped = {scheme for _, scheme in vocabulary.tops}
    tops = {concept for concept, _ in vocabulary.tops}
    orphans: dict[Term, None] = {}
    for scheme, concepts in subject.current.items():
        # A flat list, such as one of languages or of people, has no tops and no orphans.
        is_hierarchical = any(concept in vocabulary.parents for concept in concepts)
        roots = [each for each in concepts if is_hierarchical and each not in vocabulary.parents and each not in tops]
        orphans.update((each, None) for each in roots if each not in vocabulary.children and each not in associated)
        loose = [each for each in roots if each not in orphans]
        if scheme is None:
            for concept in concepts if vocabulary.schemes else ():
                if concept not in vocabulary.parents and concept not in orphans:
                    yield from subject.about_concept(SKOS_MISSING_SCHEME, concept, "is in no concept scheme")
        elif scheme in topped:
            for concept in loose:
                complaint = f"has no parent, yet is not a top concept of {show(scheme)}"
                yield from subject.about_concept(SKOS_MISSING_TOP_CONCEPT, concept, complaint, scheme.value)
        elif loose and scheme in vocabulary.schemes:
            message, triples = f"{show(scheme)} has a hierarchy but no top concept", [vocabulary.schemes[scheme]]
            yield from subject.report(SKOS_MISSING_TOP_CONCEPT, message, scheme, triples, part="subject")
    for concept in orphans:
        yield from subject.about_concept(SKOS_ORPHAN, concept, "has no broader, narrower or related concept")


def top_concepts_with_parents(subject: Subject) -> Iterator[Finding]:
    vocabulary, show = subject.vocabulary, subject.show
    for (concept, scheme), triple in vocabulary.tops.items():
        for parent in vocabulary.parents.get(concept, ()):
            # The top of a microthesaurus may well have a parent in the larger one.
            if scheme in vocabulary.schemes_of.get(parent, [scheme] * (parent in vocabulary.concepts)):
                message = f"{show(concept)} is a top concept of {show(scheme)}, yet is below {show(parent)}"
                triples = [triple, vocabulary.hierarchy[concept, parent]]
                yield from subject.report(SKOS_TOP_CONCEPT_WITH_PARENT, message, concept, triples)
                break


def shared_notations(subject: Subject) -> Iterator[Finding]:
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
