from ontoproof.base.rule import Rule

ILL_TYPED_LITERAL = Rule(
    "ill-typed-literal",
    "lint",
    "error",
    problem="A literal, as it is typed, is not a value of its datatype. Tools reject it, or silently change it.",
    remedy="Correct the value, or give it a datatype that allows it.",
)
