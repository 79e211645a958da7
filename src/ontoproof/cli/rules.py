"""ontoproof rules"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontoproof.cli import common
from ontoproof.errors import OntoproofError, did_you_mean

if TYPE_CHECKING:
    from ontoproof.lint.reference import Entry


@click.command("rules", short_help="List the rules, or explain one.")
@click.argument("name", required=False, metavar="[RULE]")
@click.option("--format", "format_name", type=click.Choice(["text", "json", "markdown"]), default="text")
def command(name: str | None, format_name: str) -> None:
    """List every rule with its severity, or give the problem and the remedy of RULE.

    In a project, its own rules and its regrades are shown too.
    """
    from ontoproof.lint import reference

    entries = _entries()
    if name is not None and name not in entries:
        raise OntoproofError(f"unknown rule '{name}'. {did_you_mean(name, entries)}")
    if format_name == "json":
        common.emit(reference.as_json([entries[name]] if name else list(entries.values())))
    elif name:
        common.emit((reference.as_page if format_name == "text" else reference.as_section)(entries[name]))
    else:
        common.emit((reference.as_list if format_name == "text" else reference.as_markdown)(list(entries.values())))


def _entries() -> "dict[str, Entry]":
    from ontoproof.catalogue import RULES
    from ontoproof.config import CONFIG_NAME
    from ontoproof.findings import STAGES
    from ontoproof.layout import Layout, find_layout
    from ontoproof.lint.custom.reading import read_custom_rules
    from ontoproof.lint.reference import Entry
    from ontoproof.reports.plain import visible
    from ontoproof.sources.source import display_path

    in_project = any((folder / CONFIG_NAME).is_file() for folder in (Path.cwd(), *Path.cwd().parents))
    layout = find_layout() if in_project else Layout()
    custom_rules, broken = read_custom_rules(layout.rules)
    for finding in broken:
        click.echo(visible(f"ontoproof: {finding.location}: {finding.message}"), err=True)
    grades = layout.config.rules
    entries = [Entry(rule, None if rule.fixed else grades.get(rule.name)) for rule in RULES.values()]
    entries += (Entry(each.rule, grades.get(each.rule.name), display_path(each.path)) for each in custom_rules)
    return {entry.rule.name: entry for entry in sorted(entries, key=lambda entry: STAGES.index(entry.rule.stage))}
