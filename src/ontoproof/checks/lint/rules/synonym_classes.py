from ontoproof.base.rule import Rule

SYNONYM_CLASSES = Rule(
    "synonym-classes",
    "lint",
    "info",
    problem="Two named classes of one namespace are stated to be equivalent, so one concept has two IRIs.",
    remedy="Keep one class with the other's name as `skos:altLabel`, and deprecate the other.",
)
