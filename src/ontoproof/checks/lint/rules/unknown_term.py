from ontoproof.base.rule import Rule

UNKNOWN_TERM = Rule(
    "unknown-term",
    "lint",
    "error",
    problem="A term is not in the vocabulary whose namespace it has, or a class stands where a property belongs, or "
    "the reverse. It is a warning where the loaded files may hold only a part of that vocabulary.",
    remedy="Correct the spelling or, if the vocabulary is yours, declare the term.",
)
