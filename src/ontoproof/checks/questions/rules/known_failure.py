from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

KNOWN_FAILURE = Rule(
    "known-failure",
    "questions",
    "info",
    problem="A competency question marked `# known-failure:` still fails.",
    remedy="Remove the mark once the ontology can answer the question.",
    assumes_complete="everything",
    example=Example(
        bad={
            "data/books.ttl": ":ulysses a :Book .",
            "competency_queries/authors.rq": """
                # known-failure: Authors are not recorded yet.
                SELECT ?author { ?book <https://example.org/author> ?author }
            """,
        },
        good={
            "data/books.ttl": ":ulysses a :Book ; :author :joyce .",
            "competency_queries/authors.rq": "SELECT ?author { ?book <https://example.org/author> ?author }",
        },
    ),
)
