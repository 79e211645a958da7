from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

BROKEN_QUESTION = Rule(
    "broken-question",
    "questions",
    "error",
    problem="A competency question could not be run: its query, its header or its expected rows are malformed, or it "
    "reached the time limit.",
    remedy="Mend it at the marked place.",
    fixed=True,
    example=Example(
        both={"data/books.ttl": ":ulysses a :Book ."},
        bad={"competency_queries/books.rq": "SELECT ?book { ?book a :Book }"},
        good={
            "competency_queries/books.rq": """
                PREFIX : <https://example.org/>
                SELECT ?book { ?book a :Book }
            """,
        },
    ),
)
