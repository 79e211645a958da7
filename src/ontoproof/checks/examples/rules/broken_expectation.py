from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

BROKEN_EXPECTATION = Rule(
    "broken-expectation",
    "parse",
    "error",
    problem="The `expect:` comment of a counterexample names something other than a rule that an example can break.",
    remedy="Name such a rule, or remove the comment, so that any error will do.",
    fixed=True,
    example=Example(
        both={
            "ontoproof.toml": """
                version = 1
                files.counterexamples = ["tests"]
            """,
            "ontology/model.ttl": ":Book a owl:Class .",
        },
        bad={
            "tests/date.ttl": """
                # expect: illtyped-literal
                :ulysses dcterms:issued "2.2.1922"^^xsd:date .
            """,
        },
        good={
            "tests/date.ttl": """
                # expect: ill-typed-literal
                :ulysses dcterms:issued "2.2.1922"^^xsd:date .
            """,
        },
    ),
)
