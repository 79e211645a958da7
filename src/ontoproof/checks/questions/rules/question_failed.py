from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

QUESTION_FAILED = Rule(
    "question-failed",
    "questions",
    "error",
    problem="A competency question does not get its expected answer, or gets it although it is marked as a known "
    "failure.",
    remedy="Mend the ontology, the data or the query. If the new rows are right, `ontoproof expect QUERY` records "
    "them.",
    assumes_complete="everything",
    example=Example(
        both={
            "competency_queries/books.rq": """
                # question: Which books are there?
                # expect: some
                SELECT ?book { ?book a <https://example.org/Book> }
            """,
        },
        bad="""
            :Book a owl:Class .
            :Novel a owl:Class .
            :ulysses a :Novel .
        """,
        good="""
            :Book a owl:Class .
            :Novel a owl:Class ; rdfs:subClassOf :Book .
            :ulysses a :Novel .
        """,
    ),
)
