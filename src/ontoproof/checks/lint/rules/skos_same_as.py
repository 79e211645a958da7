from ontoproof.base.rule import Rule

SKOS_SAME_AS = Rule(
    "skos-same-as",
    "lint",
    "warning",
    problem="`owl:sameAs` joins two concepts, so each gets the other's preferred labels, parents and scheme.",
    remedy="Use `skos:exactMatch`.",
)
