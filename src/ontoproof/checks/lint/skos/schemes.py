"""The concepts of each scheme that have no parent, and are not top concepts."""

from typing import NamedTuple

from ontoproof.checks.lint.scope import Scope, shared
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.rdf.terms import Term


class Roots(NamedTuple):
    # None for the concepts that are in no scheme.
    scheme: Term | None
    has_tops: bool
    # Those with no narrower or related concept either.
    orphans: dict[Term, None]
    loose: list[Term]


@shared
def roots_of_schemes(scope: Scope) -> list[Roots]:
    subject, found = subject_of(scope), []
    vocabulary = subject.vocabulary
    associated = {concept for pair in vocabulary.associations for concept in pair}
    topped = {scheme for _, scheme in vocabulary.tops}
    tops = {concept for concept, _ in vocabulary.tops}
    for scheme, concepts in subject.current.items():
        # A flat list, such as one of languages or of people, has no tops and no orphans.
        is_hierarchical = any(concept in vocabulary.parents for concept in concepts)
        roots = [each for each in concepts if is_hierarchical and each not in vocabulary.parents and each not in tops]
        orphans = {each: None for each in roots if each not in vocabulary.children and each not in associated}
        found.append(Roots(scheme, scheme in topped, orphans, [each for each in roots if each not in orphans]))
    return found
