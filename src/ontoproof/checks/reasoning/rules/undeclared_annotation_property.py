from ontoproof.base.rule import Rule

UNDECLARED_ANNOTATION_PROPERTY = Rule(
    "undeclared-annotation-property",
    "reason",
    "warning",
    problem="An OWL ontology or its terms are annotated with a property that no loaded file declares. OWL 2 DL asks "
    "for the declaration, but no verdict depends on it.",
    remedy="Declare it with `a owl:AnnotationProperty`.",
)
