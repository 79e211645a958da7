"""The built-in checks. Each takes the scope and yields the findings of one rule, or of a few that share their work."""

from collections.abc import Callable, Iterable

from ontoproof.base.findings import Finding
from ontoproof.checks.lint import classes, deprecation, naming, properties, spelling, texts
from ontoproof.checks.lint.foreign_terms import redefined_terms
from ontoproof.checks.lint.headers import headers
from ontoproof.checks.lint.literals import ill_typed_literals
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.checks import skos
from ontoproof.checks.lint.unknown_terms import unknown_terms

CHECKS: tuple[Callable[[Scope], Iterable[Finding]], ...] = (
    headers,
    texts.labels,
    texts.definitions,
    texts.synonyms,
    naming.telling_names,
    naming.similar_names,
    naming.naming_conventions,
    classes.equivalences,
    classes.unconnected_classes,
    classes.missing_disjointness,
    classes.hierarchy_cycles,
    properties.unconstrained_properties,
    properties.chains,
    properties.inverses,
    properties.equivalent_properties,
    properties.characteristics,
    properties.multiple_domains_and_ranges,
    redefined_terms,
    deprecation.unmarked_deprecations,
    deprecation.deprecated_terms,
    spelling.unexpanded_prefixes,
    spelling.mixed_scripts,
    unknown_terms,
    ill_typed_literals,
    skos,
)
