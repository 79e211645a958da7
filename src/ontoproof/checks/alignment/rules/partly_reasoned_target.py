from ontoproof.base.rule import Rule

PARTLY_REASONED_TARGET = Rule(
    "partly-reasoned-target",
    "align",
    "info",
    problem="Some statements of the cached full vocabularies are outside OWL 2 DL, alone or in company with the other "
    "files, so the verdict holds only for the rest.",
    remedy="They are the publishers' statements. See whether a mapping relies on one of them.",
)
