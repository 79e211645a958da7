from ontoproof.base.rule import Rule

MISSING_DOMAIN_OR_RANGE = Rule(
    "missing-domain-or-range",
    "lint",
    "info",
    problem="A property has neither a domain nor a range, takes none from a parent, an inverse or an equivalent, and "
    "no restriction or shape says how it is used.",
    remedy="State `rdfs:domain` or `rdfs:range`, or constrain the property with a shape.",
)
