from ontoproof.base.rule import Rule

QUESTION_FAILED = Rule(
    "question-failed",
    "questions",
    "error",
    problem="A competency question does not get its expected answer, or gets it although it is marked as a known "
    "failure.",
    remedy="Mend the ontology, the data or the query. If the new rows are right, `ontoproof expect QUERY` records "
    "them.",
)
