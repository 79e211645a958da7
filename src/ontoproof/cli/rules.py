"""ontoproof rules"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontoproof.base.errors import OntoproofError, did_you_mean
from ontoproof.cli import common

if TYPE_CHECKING:
    from ontoproof.gate.rule_reference import Entry


@click.command("rules", short_help="List the rules, or explain one.")
@click.argument("name", required=False, metavar="[RULE]")
@click.option("--format", "format_name", type=click.Choice(["text", "json", "markdown"]), default="text")
def command(name: str | None, format_name: str) -> None:
    """List every rule with its severity, or give the problem and the remedy of RULE.

    In a project, its own rules and its regrades are shown too.
    """
    from ontoproof.gate import rule_reference

    entries = _entries()
    if name is not None and name not in entries:
        raise OntoproofError(f"unknown rule '{name}'. {did_you_mean(name, entries)}")
    if format_name == "json":
        common.emit(rule_reference.as_json([entries[name]] if name else list(entries.values())))
    elif name:
        common.emit((rule_reference.as_page if format_name == "text" else rule_reference.as_section)(entries[name]))
    else:
        common.emit(
            (rule_reference.as_list if format_name == "text" else rule_reference.as_markdown)(list(entries.values()))
        )


def _entries() -> "dict[str, Entry]":
    from ontoproof.base.findings import STAGES
    from ontoproof.base.paths import display_path
    from ontoproof.base.safe_text import visible
    from ontoproof.checks.lint.custom.reading import read_custom_rules
    from ontoproof.gate.catalogue import RULES
    from ontoproof.gate.rule_reference import Entry
    from ontoproof.workspace.config import CONFIG_NAME
    from ontoproof.workspace.layout import Layout, find_layout

    in_project = any((folder / CONFIG_NAME).is_file() for folder in (Path.cwd(), *Path.cwd().parents))
    layout = find_layout() if in_project else Layout()
    custom_rules, broken = read_custom_rules(layout.rules, RULES)
    for finding in broken:
        click.echo(visible(f"ontoproof: {finding.location}: {finding.message}"), err=True)
    grades = layout.config.rules
    entries = [Entry(rule, None if rule.fixed else grades.get(rule.name)) for rule in RULES.values()]
    entries += (Entry(each.rule, grades.get(each.rule.name), display_path(each.path)) for each in custom_rules)
    return {entry.rule.name: entry for entry in sorted(entries, key=lambda entry: STAGES.index(entry.rule.stage))}
