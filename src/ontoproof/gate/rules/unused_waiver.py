from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNUSED_WAIVER = Rule(
    "unused-waiver",
    "lint",
    "warning",
    problem="A waiver in `ontoproof.toml` matches no finding, though the stage of its rule ran in full.",
    remedy="Remove the waiver, or correct its term.",
    example=Example(
        both=":Book a owl:Class .",
        bad={
            "ontoproof.toml": """
                version = 1
                waivers = [{ rule = "missing-label", term = "https://example.org/Tome", reason = "Not named yet" }]
            """,
        },
        good={
            "ontoproof.toml": """
                version = 1
                waivers = [{ rule = "missing-label", term = "https://example.org/Book", reason = "Not named yet" }]
            """,
        },
    ),
)
