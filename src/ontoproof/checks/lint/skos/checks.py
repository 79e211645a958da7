"""All the SKOS checks, over one reading of the vocabulary."""

import gc

from ontoproof.base.findings import Finding
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos import hierarchy, identity, kinds, labels, mappings, schemes
from ontoproof.checks.lint.skos.subject import Subject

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


def skos(scope: Scope) -> list[Finding]:
    subject, was_collecting = Subject(scope), gc.isenabled()
    # The indexes hold no reference cycles, and each collection would walk all of them again as they grow.
    gc.disable()
    try:
        return [finding for check in _CHECKS for finding in check(subject)]
    finally:
        if was_collecting:
            gc.enable()
