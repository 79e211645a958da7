"""The order in which the checks report. A new check needs no entry: those that are not here come last, by name."""

# Neighbours that have the same walk report item by item, and stand in one group.
_GROUPS = """
    missing-ontology-header
    missing-title missing-description missing-license missing-version incomplete-metadata non-web-iri.of_ontology
        extension-in-iri
    non-web-iri.of_namespace

    missing-label missing-translation.of_label
    multiple-labels
    duplicate-label
    empty-annotation.of_label label-whitespace.of_term
    missing-definition missing-translation.of_definition
    multiple-definitions
    duplicate-definition
    empty-annotation.of_definition definition-whitespace
    duplicate-synonym

    catch-all-class reinvented-relation
    similar-names
    naming-convention

    multiple-equivalences missing-genus recursive-definition synonym-classes
    unconnected-class
    missing-disjointness
    hierarchy-cycle

    missing-domain-or-range
    one-link-chain
    self-inverse symmetric-with-inverse wrong-inverse
    wrong-equivalent-property
    wrong-symmetric
    wrong-transitive
    multiple-domains
    multiple-ranges

    redefined-term
    unmarked-deprecation
    deprecated-term
    unexpanded-prefix
    mixed-script
    unknown-term
    ill-typed-literal

    skos-class-clash
    skos-wrong-value
    skos-literal-form
    skos-label-clash skos-multiple-preferred-labels empty-annotation.of_concept label-whitespace.of_concept
    skos-duplicate-label skos-ambiguous-term
    skos-missing-label
    skos-untagged-label
    skos-missing-translation
    skos-cycle
    skos-relation-clash
    skos-redundant-broader
    skos-self-relation skos-related-siblings
    skos-missing-scheme skos-missing-top-concept
    skos-orphan
    skos-top-concept-with-parent
    skos-duplicate-notation
    skos-mapping-clash
    skos-mapping-within-scheme
    skos-same-as skos-record-as-person.by_identity
    skos-record-as-person.by_focus_or_match
    malformed-authority-link
"""
REPORT_ORDER = tuple(_GROUPS.split())
