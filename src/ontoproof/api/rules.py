"""`rules`."""

from pathlib import Path

from ontoproof.base.errors import OntoproofError, did_you_mean
from ontoproof.base.findings import STAGES, Finding
from ontoproof.base.paths import display_path
from ontoproof.checks.lint.custom.reading import read_custom_rules
from ontoproof.gate import rule_reference
from ontoproof.gate.catalogue import RULES
from ontoproof.gate.rule_reference import Entry
from ontoproof.workspace.config import CONFIG_NAME
from ontoproof.workspace.layout import Layout, find_layout


def describe_rules(name: str | None, format_name: str) -> tuple[str, list[Finding]]:
    """One rule or all, as the nearest project has them, and the faults of its own rules that cannot be read."""
    in_project = any((folder / CONFIG_NAME).is_file() for folder in (Path.cwd(), *Path.cwd().parents))
    layout = find_layout() if in_project else Layout()
    custom_rules, broken = read_custom_rules(layout.rules, RULES)
    grades = layout.config.rules
    entries = [Entry(rule, None if rule.fixed else grades.get(rule.name)) for rule in RULES.in_order()]
    entries += (Entry(each.rule, grades.get(each.rule.name), display_path(each.path)) for each in custom_rules)
    entries.sort(key=lambda entry: STAGES.index(entry.rule.stage))
    by_name = {entry.rule.name: entry for entry in entries}
    if name is not None and name not in by_name:
        raise OntoproofError(f"unknown rule '{name}'. {did_you_mean(name, by_name)}")
    if format_name == "json":
        return rule_reference.as_json([by_name[name]] if name else entries), broken
    if name:
        return (rule_reference.as_page if format_name == "text" else rule_reference.as_section)(by_name[name]), broken
    return (rule_reference.as_list if format_name == "text" else rule_reference.as_markdown)(entries), broken
