"""The rules of the questions stage."""

from ontoproof.base.rule import Rule

QUESTION_FAILED = Rule(
    "question-failed",
    "questions",
    "error",
    problem="A competency question does not get its expected answer, or gets it although it is marked as a known "
    "failure.",
    remedy="Mend the ontology, the data or the query. If the new rows are right, `ontoproof expect QUERY` "
    "records them.",
)
BROKEN_QUESTION = Rule(
    "broken-question",
    "questions",
    "error",
    problem="A competency question could not be run: its query, its header or its expected rows are malformed, or it "
    "reached the time limit.",
    remedy="Mend it at the marked place.",
    fixed=True,
)
KNOWN_FAILURE = Rule(
    "known-failure",
    "questions",
    "info",
    problem="A competency question marked `# known-failure:` still fails.",
    remedy="Remove the mark once the ontology can answer the question.",
)
STRAY_ANSWER = Rule(
    "stray-answer",
    "questions",
    "warning",
    problem="A question has a file of expected rows beside it that is not compared, because it expects something else.",
    remedy="Set `# expect: rows`, or remove the file.",
)

RULES = (QUESTION_FAILED, BROKEN_QUESTION, KNOWN_FAILURE, STRAY_ANSWER)
