"""The rules of the reason stage."""

from ontoproof.base.rule import Rule

INCONSISTENT = Rule(
    "inconsistent",
    "reason",
    "error",
    problem="The axioms and data contradict each other. Anything follows from a contradiction, so no class was "
    "checked.",
    remedy="Change or remove one of the listed statements; without any one of them this contradiction is gone.",
    fixed=True,
)
UNSATISFIABLE_CLASS = Rule(
    "unsatisfiable-class",
    "reason",
    "error",
    problem="A class can have no members: giving it one would make the ontology inconsistent.",
    remedy="Change or remove one of the listed axioms; without any one of them this cause is gone.",
)
NOT_OWL_DL = Rule(
    "not-owl-dl",
    "reason",
    "error",
    problem="A statement is outside OWL 2 DL. It is an error if the reasoner had to go without it, and a warning if no "
    "verdict on the declared classes and properties depends on it.",
    remedy="Restate it within OWL 2 DL, or check it with a shape instead.",
)
NOT_REASONED = Rule(
    "not-reasoned",
    "reason",
    "error",
    problem="HermiT cannot take a statement, such as a rule with a SWRL built-in or a value that its datatype does not "
    "allow. The verdict holds only for the rest.",
    remedy="Mend or restate it, or waive this rule for its subject if it needs no checking.",
)
OPAQUE_DATATYPE = Rule(
    "opaque-datatype",
    "reason",
    "warning",
    problem="The reasoner knows nothing of a datatype's values, so it cannot check them against ranges and "
    "restrictions.",
    remedy="Define the datatype with `owl:equivalentClass` and use built-in datatypes on values, or check them "
    "with a shape.",
)
UNDECLARED_TERM = Rule(
    "undeclared-term",
    "reason",
    "warning",
    problem="An axiom uses a class or property that no loaded file declares. Its kind was inferred from its use.",
    remedy="Declare it, import the ontology that does, or correct its spelling.",
)
UNDECLARED_ANNOTATION_PROPERTY = Rule(
    "undeclared-annotation-property",
    "reason",
    "warning",
    problem="An OWL ontology or its terms are annotated with a property that no loaded file declares. OWL 2 DL "
    "asks for "
    "the declaration, but no verdict depends on it.",
    remedy="Declare it with `a owl:AnnotationProperty`.",
)
REASONER_TIMEOUT = Rule(
    "reasoner-timeout",
    "reason",
    "error",
    problem="HermiT reached the time limit without a verdict.",
    remedy="Allow more time with `--timeout`. Large cardinalities, enumerations, keys and many property chains are the "
    "usual costs.",
    fixed=True,
)
REASONER_FAILED = Rule(
    "reasoner-failed",
    "reason",
    "error",
    problem="HermiT could not start, or stopped without a verdict.",
    remedy="If it ran out of memory, use a larger machine. If Java was not found, reinstall Ontoproof or set "
    "JAVA_HOME.",
    fixed=True,
)

RULES = (
    INCONSISTENT,
    UNSATISFIABLE_CLASS,
    NOT_OWL_DL,
    NOT_REASONED,
    OPAQUE_DATATYPE,
    UNDECLARED_TERM,
    UNDECLARED_ANNOTATION_PROPERTY,
    REASONER_TIMEOUT,
    REASONER_FAILED,
)
