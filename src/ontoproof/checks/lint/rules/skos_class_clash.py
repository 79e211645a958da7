from ontoproof.base.rule import Rule

SKOS_CLASS_CLASH = Rule(
    "skos-class-clash",
    "lint",
    "error",
    problem="Something is two of a concept, a concept scheme, a collection and a SKOS-XL label, by its types or by "
    "the properties that it is used with. SKOS makes these disjoint (S9, S37, S48).",
    remedy="Give each its own IRI. A collection has members, and takes no part in the hierarchy.",
)
