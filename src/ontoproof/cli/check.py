"""ontoproof check"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import STAGES, Severity, counted
from ontoproof.cli import common

if TYPE_CHECKING:
    from ontoproof.base.findings import Report
    from ontoproof.workspace.config import ShaclEngine


@click.command("check", short_help="Run the gate.")
@common.paths_argument
@click.option("--only", metavar="STAGE,...", multiple=True, help=f"Run only these of {', '.join(STAGES)}.")
@click.option(
    "--format", "format_name", type=click.Choice(["text", "json", "sarif", "junit", "github"]), default="text"
)
@click.option(
    "--output",
    type=common.OUTPUT_PATH,
    metavar="FILE",
    help="Write the report there, and the text report to standard error.",
)
@click.option(
    "--fail-on", type=click.Choice(["error", "warning"]), help="The mildest severity that fails. [default: error]"
)
@common.timeout_option
@click.option("--endpoint", metavar="URL", help="Check the shapes and questions on the data in this SPARQL server.")
@click.option("--shacl-engine", type=click.Choice(["auto", "pyshacl", "native"]), default="auto")
@click.option("--no-cache", is_flag=True, help="Neither use nor store the results of other runs.")
@click.option("--all", "show_all", is_flag=True, help="Show every finding in the text report, repeats included.")
@click.option(
    "--baseline",
    type=common.OUTPUT_PATH,
    metavar="FILE",
    help="Accept the findings listed there. [default: the project's]",
)
@click.option("--write-baseline", is_flag=True, help="Accept today's findings, so that only new ones fail.")
@click.option("--watch", is_flag=True, help="Check again whenever a file changes, until Ctrl-C.")
def command(
    paths: tuple[str, ...],
    only: tuple[str, ...],
    format_name: str,
    output: Path | None,
    fail_on: Severity | None,
    timeout: float | None,
    endpoint: str | None,
    shacl_engine: "ShaclEngine",
    no_cache: bool,
    show_all: bool,
    baseline: Path | None,
    write_baseline: bool,
    watch: bool,
) -> int:
    """Parse, resolve imports, lint, reason, validate shapes, ask the competency questions and check alignments."""
    from dataclasses import replace

    from ontoproof.gate.checking import check_layout
    from ontoproof.gate.options import Options
    from ontoproof.workspace.layout import find_layout

    stages = [name.strip() for names in only for name in names.split(",") if name.strip()] if only else None
    options = Options(stages, fail_on, timeout, baseline, False, shacl_engine, endpoint, use_cache=not no_cache)
    layout = find_layout(paths)
    if output:
        common.refuse_to_overwrite(output, layout)
    if watch:
        from ontoproof.cli.watch import keep_checking

        if write_baseline:
            raise OntoproofError("--watch with --write-baseline would accept every new finding; give one of them")
        keep_checking(paths, options, output, lambda report: _deliver(report, format_name, output, show_all))
    if write_baseline:
        target = baseline or layout.baseline
        if target is None or only:
            raise OntoproofError("--write-baseline needs every stage, and a project or --baseline FILE")
        options = replace(options, baseline=target.absolute(), accept_findings=True)
    with common.progress() as show:
        report = check_layout(layout, options, show)
    if options.baseline and write_baseline:
        _write_baseline(options.baseline, report)
    _deliver(report, format_name, output, show_all)
    return 0 if report.passed else common.FINDINGS


def _write_baseline(path: Path, report: "Report") -> None:
    from ontoproof.base.paths import display_path
    from ontoproof.gate.baseline import write_baseline

    # The stages behind such a failure did not run, and their entries would be lost.
    if not report.passed:
        print("The baseline was not written: the findings below cannot be accepted.\n", file=sys.stderr)
        return
    accepted = [each.finding for each in report.suppressed if each.by == "baseline"]
    write_baseline(path, accepted)
    print(f"Wrote {counted(len(accepted), 'finding')} to {display_path(path)}\n", file=sys.stderr)


def _deliver(report: "Report", format_name: str, output: Path | None, show_all: bool) -> None:
    from ontoproof.gate.reports import renderers, text
    from ontoproof.workspace.output import write_file

    if output:
        rendered = text.render(report, show_all=show_all) if format_name == "text" else renderers()[format_name](report)
        common.print_report(report, sys.stderr, show_all=show_all)
        write_file(output, rendered.encode("utf-8", "replace"))
    elif format_name == "text":
        common.print_report(report, sys.stdout, show_all=show_all)
    else:
        common.emit(renderers()[format_name](report))
