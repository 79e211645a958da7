from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

REASONER_FAILED = Rule(
    "reasoner-failed",
    "reason",
    "error",
    problem="HermiT could not start, or stopped without a verdict.",
    remedy="If it ran out of memory, use a larger machine. If Java was not found, reinstall Ontoproof or set "
    "JAVA_HOME.",
    fixed=True,
    example=Example(
        both="""
            :Book a owl:Class .
            :Person a owl:Class ; owl:disjointWith :Book .
        """,
        bad_when="The system ends the reasoner's process, as it does when memory runs out.",
        good_when="The reasoner's process is left to finish.",
    ),
)
