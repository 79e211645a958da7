"""ontoproof docs"""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontoproof.cli import common

if TYPE_CHECKING:
    from ontoproof.workspace.project import Project


@click.command("docs", short_help="Write the documentation site.")
@common.paths_argument
@click.option("--output", "-o", type=common.OUTPUT_PATH, required=True, metavar="DIR", help="Where to write.")
@click.option("--lang", metavar="TAG,...", multiple=True, help="The site's languages, the main one first.")
@click.option(
    "--no-inference", is_flag=True, help="Leave out what needs the reasoner: inferred parents, answers, check report."
)
@common.timeout_option
def command(
    paths: tuple[str, ...], output: Path, lang: tuple[str, ...], no_inference: bool, timeout: float | None
) -> None:
    """Write a static site for the merged ontology, starting at DIR/index.html. The ontology need not pass the gate."""
    from ontoproof.archive.name_index.index import name_index
    from ontoproof.base.paths import display_path
    from ontoproof.gate.options import Options
    from ontoproof.gate.running import run_gate
    from ontoproof.operations.site.assembly import make_site
    from ontoproof.operations.site.languages import checked_tags
    from ontoproof.workspace.output import write_folder

    options = Options(timeout=timeout)
    languages = checked_tags([tag.strip() for tags in lang for tag in tags.split(",")])
    project = load_readable(paths)
    with common.progress() as show, options.start(project) as run:
        # Files without a project have no gate of their own to report on.
        report = run_gate(run, options, show) if project.layout.root and not no_inference else None
        show("site")
        site = make_site(run, report, [name_index], languages, infer=not no_inference)
    write_folder(output, site.files)
    for omission in site.omissions:
        click.echo(f"ontoproof: {omission}", err=True)
    click.echo(f"Wrote {display_path(output / 'index.html')} ({', '.join(site.languages)})", err=True)


def load_readable(paths: Sequence[str]) -> "Project":
    """The project, even without an import that cannot be found. If a file cannot be read, says so and exits."""
    from ontoproof.base.findings import Report
    from ontoproof.base.safe_text import visible
    from ontoproof.gate.options import Options
    from ontoproof.gate.running import run_gate
    from ontoproof.workspace.project import load_project

    project = load_project(paths)
    options = Options(only=("parse", "imports"), fail_on="error")
    with options.start(project) as run:
        report = run_gate(run, options)
    if report.stages[0].status == "failed" or not all(source.syntax for source in project.sources):
        common.print_report(Report(report.stages[:2], report.findings, report.suppressed), sys.stderr)
        raise click.exceptions.Exit(common.FINDINGS)
    for finding in report.findings:
        if finding.severity == "error":
            click.echo(visible(f"ontoproof: {finding.location}: {finding.message}; going on without it"), err=True)
    return project
