from ontoproof.base.rule import Rule

SKOS_REDUNDANT_BROADER = Rule(
    "skos-redundant-broader",
    "lint",
    "warning",
    problem="A concept's parent is also above another of its parents, so the link says nothing new.",
    remedy="Remove the link to the farther parent.",
)
