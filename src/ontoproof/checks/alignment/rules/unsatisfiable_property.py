from ontoproof.base.rule import Rule

UNSATISFIABLE_PROPERTY = Rule(
    "unsatisfiable-property",
    "align",
    "error",
    problem="With the alignment, a property can relate nothing: any use of it would be a contradiction.",
    remedy="Change or remove one of the listed axioms. A sub-property takes on its parent's domain and range.",
)
