from ontoproof.base.rule import Rule

SKOS_MAPPING_CLASH = Rule(
    "skos-mapping-clash",
    "lint",
    "error",
    problem="Two concepts match exactly, perhaps through others, and are also a broad, narrow or related match (S46).",
    remedy="Keep one kind of match.",
)
