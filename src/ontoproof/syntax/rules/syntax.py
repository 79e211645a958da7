from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

SYNTAX = Rule(
    "syntax",
    "parse",
    "error",
    problem="A file is not legal in its syntax, or is not text in a known encoding.",
    remedy="Mend the file at the marked place.",
    fixed=True,
    example=Example(
        bad="""
            :Book a owl:Class
            :Person a owl:Class .
        """,
        good="""
            :Book a owl:Class .
            :Person a owl:Class .
        """,
    ),
)
