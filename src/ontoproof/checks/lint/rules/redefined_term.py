from ontoproof.base.rule import Rule

REDEFINED_TERM = Rule(
    "redefined-term",
    "lint",
    "warning",
    problem="An axiom changes the meaning of another vocabulary's term, for everybody who loads both.",
    remedy="State it of a subclass or subproperty of your own. If the namespace is yours, list it in "
    "`ontology.namespaces`.",
)
