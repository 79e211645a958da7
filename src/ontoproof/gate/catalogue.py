"""Every built-in rule, by name, in the order of the stages."""

from ontoproof.base.findings import STAGES
from ontoproof.base.rule import Rule
from ontoproof.checks.alignment import rules as alignment_rules
from ontoproof.checks.lint import rules as lint_rules
from ontoproof.checks.questions import rules as question_rules
from ontoproof.checks.reasoning import rules as reasoning_rules
from ontoproof.checks.remote import rules as remote_rules
from ontoproof.checks.shapes import rules as shape_rules
from ontoproof.checks.signatures import rules as vocabulary_rules
from ontoproof.syntax import rules as source_rules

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
