from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

EMPTY_FILE = Rule(
    "empty-file",
    "parse",
    "warning",
    problem="A file holds no statement, so nothing in it was checked.",
    remedy="Restore its content, or remove it.",
    example=Example(
        bad="# :Book a owl:Class .",
        good=":Book a owl:Class .",
    ),
)
