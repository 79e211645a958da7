"""The rules of the lint stage."""

from ontoproof.rule import Rule

RULES: tuple[Rule, ...] = ()
