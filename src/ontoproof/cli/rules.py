"""ontoproof rules"""

import click

from ontoproof.cli import common


@click.command("rules", short_help="List the rules, or explain one.")
@click.argument("name", required=False, metavar="[RULE]")
@click.option("--format", "format_name", type=click.Choice(["text", "json", "markdown"]), default="text")
def command(name: str | None, format_name: str) -> None:
    """List every rule with its severity, or give the problem, the remedy and an example of RULE.

    In a project, its own rules and its regrades are shown too.
    """
    from ontoproof.api.rules import describe_rules

    text, broken = describe_rules(name, format_name)
    common.warn(f"{finding.location}: {finding.message}" for finding in broken)
    common.emit(text)
