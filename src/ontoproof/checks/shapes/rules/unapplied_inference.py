from ontoproof.base.rule import Rule

UNAPPLIED_INFERENCE = Rule(
    "unapplied-inference",
    "shapes",
    "error",
    problem="The shapes ask for inferred statements, with `sh:rule`, `sh:values` or `sh:entailment`. Ontoproof does "
    "not add them, so the shapes saw less than their author meant.",
    remedy="State those statements in the data, or waive this rule if no constraint depends on them.",
)
