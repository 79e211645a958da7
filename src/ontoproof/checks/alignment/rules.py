"""The rules of the align stage. It also reports, under its own name, rules of the stages before it."""

from ontoproof.base.rule import Rule

UNKNOWN_MAPPED_TERM = Rule(
    "unknown-mapped-term",
    "align",
    "error",
    problem="An alignment uses a term that neither the ontology nor a vocabulary that the alignment imports declares.",
    remedy="Correct its spelling, or declare it in the vocabulary's signature file and import that.",
)
WRONG_KIND_MAPPING = Rule(
    "wrong-kind-mapping",
    "align",
    "error",
    problem="A mapping joins terms of different kinds, such as a class and a property, or an object property and a "
    "data property.",
    remedy="Map to a term of the same kind. If the target says the same thing in another way, use skos:relatedMatch.",
)
UNSATISFIABLE_PROPERTY = Rule(
    "unsatisfiable-property",
    "align",
    "error",
    problem="With the alignment, a property can relate nothing: any use of it would be a contradiction.",
    remedy="Change or remove one of the listed axioms. A sub-property takes on its parent's domain and range.",
)
NEW_SUBSUMPTION = Rule(
    "new-subsumption",
    "align",
    "error",
    problem="The alignment puts one of the ontology's terms below another, or one of a target's terms below another, "
    "where their own files do not.",
    remedy="Weaken one of the listed mappings, to a subclass, a sub-property or a SKOS mapping. If the conclusion is "
    "true of your own terms, state it in the ontology.",
)
UNMAPPED_TERM = Rule(
    "unmapped-term",
    "align",
    "warning",
    problem="An alignment that `align.complete` lists neither maps a class or property nor says why it does not.",
    remedy="Map the term, or match it with `sssom:NoTermFound` and give the reason in a `skos:editorialNote`.",
)
EMPTY_ALIGNMENT = Rule(
    "empty-alignment",
    "align",
    "warning",
    problem="An alignment file says nothing about any term of the ontology, so no mapping in it was checked.",
    remedy="Check its namespaces and predicates, or remove the file.",
)
PARTLY_REASONED_TARGET = Rule(
    "partly-reasoned-target",
    "align",
    "info",
    problem="Some statements of the cached full vocabularies are outside OWL 2 DL, alone or in company with the other "
    "files, so the verdict holds only for the rest.",
    remedy="They are the publishers' statements. See whether a mapping relies on one of them.",
)

RULES = (
    UNKNOWN_MAPPED_TERM,
    WRONG_KIND_MAPPING,
    UNSATISFIABLE_PROPERTY,
    NEW_SUBSUMPTION,
    UNMAPPED_TERM,
    EMPTY_ALIGNMENT,
    PARTLY_REASONED_TARGET,
)
