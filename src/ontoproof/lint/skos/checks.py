"""All the SKOS checks, over one reading of the vocabulary."""

from collections.abc import Iterator

from ontoproof.findings import Finding
from ontoproof.lint.scope import Scope
from ontoproof.lint.skos import hierarchy, identity, kinds, labels, mappings, schemes
from ontoproof.lint.skos.subject import Subject

_CHECKS = (
    kinds.class_clashes,
    kinds.wrong_values,
    labels.literal_forms,
    labels.labels_of_each,
    labels.shared_labels,
    labels.missing_labels,
    labels.languages,
    hierarchy.cycles,
    hierarchy.relation_clashes,
    hierarchy.redundant_links,
    hierarchy.idle_associations,
    schemes.unplaced_concepts,
    schemes.top_concepts_with_parents,
    schemes.shared_notations,
    mappings.clashes,
    mappings.within_a_scheme,
    identity.mix_ups,
    identity.malformed_links,
)


def skos(scope: Scope) -> Iterator[Finding]:
    subject = Subject(scope)
    for check in _CHECKS:
        yield from check(subject)
