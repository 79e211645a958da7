from ontoproof.base.rule import Rule

MISSING_LICENSE = Rule(
    "missing-license",
    "lint",
    "warning",
    problem="The ontology names no licence, so nobody knows whether they may reuse it.",
    remedy="Add `dcterms:license`, with the licence's IRI, to its header.",
)
