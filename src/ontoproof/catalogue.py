"""Every built-in rule, by name, in the order of the stages."""

from ontoproof.alignment import rules as alignment_rules
from ontoproof.findings import STAGES
from ontoproof.lint import rules as lint_rules
from ontoproof.questions import rules as question_rules
from ontoproof.reasoning import rules as reasoning_rules
from ontoproof.remote import rules as remote_rules
from ontoproof.rule import Rule
from ontoproof.shacl import rules as shape_rules
from ontoproof.sources import rules as source_rules
from ontoproof.vocabularies import rules as vocabulary_rules

UNUSED_WAIVER = Rule(
    "unused-waiver",
    "lint",
    "warning",
    problem="A waiver in `ontoproof.toml` matches no finding, though the stage of its rule ran in full.",
    remedy="Remove the waiver, or correct its term.",
)

_ALL = (
    *source_rules.RULES,
    *vocabulary_rules.RULES,
    *lint_rules.RULES,
    UNUSED_WAIVER,
    *reasoning_rules.RULES,
    *shape_rules.RULES,
    *remote_rules.RULES,
    *question_rules.RULES,
    *alignment_rules.RULES,
)
RULES = {rule.name: rule for rule in sorted(_ALL, key=lambda rule: STAGES.index(rule.stage))}
