"""ontoproof build"""

import sys
from pathlib import Path

import click

from ontoproof.cli import common


@click.command("build", short_help="Check, then write the merged ontology and its documentation.")
@common.paths_argument
@click.option("--output", "-o", type=common.OUTPUT_PATH, metavar="DIR", help="Where to write. [default: build]")
@common.timeout_option
def command(paths: tuple[str, ...], output: Path | None, timeout: float | None) -> int:
    """Run the gate and, if it passes, write ontology.ttl and site/. A failed build leaves the previous one in place."""
    from ontoproof.archive.name_index.index import name_index
    from ontoproof.base.paths import display_path
    from ontoproof.base.safe_text import visible
    from ontoproof.gate.options import Options
    from ontoproof.gate.running import run_gate
    from ontoproof.operations.build import build_files
    from ontoproof.workspace.output import write_folder
    from ontoproof.workspace.project import load_project

    options = Options(timeout=timeout)
    omissions: list[str] = []
    with common.progress() as show:
        project = load_project(paths)
        folder = output or (project.layout.root or Path()) / project.config.build.output
        with options.start(project) as run:
            report = run_gate(run, options, show)
            show("site")
            files = build_files(run, report, [name_index], omissions.append) if report.passed else {}
    common.print_report(report, sys.stdout)
    if not report.passed:
        return common.FINDINGS
    for omission in omissions:
        click.echo(f"ontoproof: {visible(omission)}", err=True)
    write_folder(folder, files)
    common.emit(f"\nWrote {display_path(folder / 'ontology.ttl')} and {display_path(folder / 'site' / 'index.html')}\n")
    return 0
