from ontoproof.base.rule import Rule

UNKNOWN_MAPPED_TERM = Rule(
    "unknown-mapped-term",
    "align",
    "error",
    problem="An alignment uses a term that neither the ontology nor a vocabulary that the alignment imports declares.",
    remedy="Correct its spelling, or declare it in the vocabulary's signature file and import that.",
)
