from ontoproof.base.rule import Rule

ONE_LINK_CHAIN = Rule(
    "one-link-chain",
    "lint",
    "warning",
    problem="A property chain has a single link. OWL 2 asks for at least two.",
    remedy="Add the missing link, or use `rdfs:subPropertyOf`.",
)
