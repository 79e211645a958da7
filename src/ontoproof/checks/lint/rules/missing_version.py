from ontoproof.base.rule import Rule

MISSING_VERSION = Rule(
    "missing-version",
    "lint",
    "warning",
    problem="The ontology has no version, so its users cannot say which release they rely on.",
    remedy="Add `owl:versionInfo`, and an `owl:versionIRI` that differs from the ontology's IRI, to its header.",
)
