from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

BROKEN_RULE = Rule(
    "broken-rule",
    "lint",
    "error",
    problem="A project's own rule could not be run: it is malformed, its name is taken, or it reached the time limit.",
    remedy="Mend the rule's file at the marked place.",
    fixed=True,
    example=Example(
        both=":Book a owl:Class .",
        bad={
            "rules/no-individuals.rq": """
                # severity: loud
                SELECT ?entity { ?entity a <http://www.w3.org/2002/07/owl#NamedIndividual> }
            """,
        },
        good={
            "rules/no-individuals.rq": """
                # severity: warning
                SELECT ?entity { ?entity a <http://www.w3.org/2002/07/owl#NamedIndividual> }
            """,
        },
    ),
)
