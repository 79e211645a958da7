from ontoproof.base.rule import Rule

REINVENTED_RELATION = Rule(
    "reinvented-relation",
    "lint",
    "warning",
    problem="A property is named “is”, “is a”, “instance of” or the like, but reasoners give it no such meaning.",
    remedy="Use `rdf:type`, `rdfs:subClassOf` or `owl:sameAs`.",
)
