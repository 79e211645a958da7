from ontoproof.base.rule import Rule

UNUSED_WAIVER = Rule(
    "unused-waiver",
    "lint",
    "warning",
    problem="A waiver in `ontoproof.toml` matches no finding, though the stage of its rule ran in full.",
    remedy="Remove the waiver, or correct its term.",
)
