from ontoproof.base.rule import Rule

SKOS_LITERAL_FORM = Rule(
    "skos-literal-form",
    "lint",
    "error",
    problem="A SKOS-XL label has more than one literal form (S52). It is a warning if it has none.",
    remedy="Give each wording, in each language, a label of its own.",
)
