from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

REASONER_TIMEOUT = Rule(
    "reasoner-timeout",
    "reason",
    "error",
    problem="HermiT reached the time limit without a verdict.",
    remedy="Allow more time with `--timeout`. Large cardinalities, enumerations, keys and many property chains are "
    "the usual costs.",
    fixed=True,
    example=Example(
        both="""
            :Book a owl:Class .
            :Person a owl:Class ; owl:disjointWith :Book .
        """,
        bad={
            "ontoproof.toml": """
                version = 1
                check.timeout = 0.00001
            """,
        },
        good={
            "ontoproof.toml": """
                version = 1
                check.timeout = 300
            """,
        },
    ),
)
