from ontoproof.base.rule import Rule

UNEXPANDED_PREFIX = Rule(
    "unexpanded-prefix",
    "lint",
    "warning",
    problem="A prefixed name was written where a full IRI belongs, as in `<xsd:string>`, so it does not name the term.",
    remedy="Remove the angle brackets, or write the full IRI.",
)
