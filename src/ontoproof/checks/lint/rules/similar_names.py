from ontoproof.base.rule import Rule

SIMILAR_NAMES = Rule(
    "similar-names",
    "lint",
    "warning",
    problem="The names of two classes, or two properties, differ only in capitals or separators, and nothing relates "
    "them.",
    remedy="Merge them, state that they are equivalent, or rename one.",
)
