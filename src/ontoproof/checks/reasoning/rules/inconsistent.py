from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

INCONSISTENT = Rule(
    "inconsistent",
    "reason",
    "error",
    problem="The axioms and data contradict each other. Anything follows from a contradiction, so no class was "
    "checked.",
    remedy="Change or remove one of the listed statements; without any one of them this contradiction is gone.",
    fixed=True,
    applies_to_examples=True,
    example=Example(
        both="""
            :Book a owl:Class .
            :Person a owl:Class ; owl:disjointWith :Book .
        """,
        bad={"data/books.ttl": ":ulysses a :Book, :Person ."},
        good={
            "data/books.ttl": """
                :ulysses a :Book .
                :odysseus a :Person .
            """,
        },
    ),
)
