from ontoproof.base.rule import Rule

EMPTY_ALIGNMENT = Rule(
    "empty-alignment",
    "align",
    "warning",
    problem="An alignment file says nothing about any term of the ontology, so no mapping in it was checked.",
    remedy="Check its namespaces and predicates, or remove the file.",
)
