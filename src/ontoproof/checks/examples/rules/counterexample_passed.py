from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

COUNTEREXAMPLE_PASSED = Rule(
    "counterexample-passed",
    "reason",
    "error",
    problem="A file in `files.counterexamples` has no error, or does not break the rule that its `expect:` comment "
    "names. It is a warning where the file names no rule and fails only by an unknown term.",
    remedy="Restore the axiom or shape that should reject it. If the file is right, list it in `files.examples`.",
    assumes_complete="everything",
    example=Example(
        both={
            "ontoproof.toml": """
                version = 1
                files.counterexamples = ["tests"]
            """,
            "tests/both.ttl": """
                # expect: inconsistent
                :ulysses a :Book, :Person .
            """,
        },
        bad="""
            :Book a owl:Class .
            :Person a owl:Class .
        """,
        good="""
            :Book a owl:Class .
            :Person a owl:Class ; owl:disjointWith :Book .
        """,
    ),
)
