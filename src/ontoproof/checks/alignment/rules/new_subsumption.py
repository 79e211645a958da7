from ontoproof.base.rule import Rule

NEW_SUBSUMPTION = Rule(
    "new-subsumption",
    "align",
    "error",
    problem="The alignment puts one of the ontology's terms below another, or one of a target's terms below another, "
    "where their own files do not.",
    remedy="Weaken one of the listed mappings, to a subclass, a sub-property or a SKOS mapping. If the conclusion is "
    "true of your own terms, state it in the ontology.",
)
