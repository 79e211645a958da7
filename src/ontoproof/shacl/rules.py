"""The rules of the shacl stage."""

from ontoproof.rule import Rule

RULES: tuple[Rule, ...] = ()
