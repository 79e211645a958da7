"""ontoproof export"""

from pathlib import Path

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common


@click.command("export", short_help="Write the data in another vocabulary's terms.")
@common.paths_argument
@click.option(
    "--to", "target", required=True, metavar="TARGET", help="A folder of exports/, such as cidoc-crm, rico or edm."
)
@click.option(
    "--output", "-o", type=common.OUTPUT_PATH, required=True, metavar="FILE", help="The syntax follows the extension."
)
@click.option(
    "--report", type=common.OUTPUT_PATH, metavar="FILE", help="List every statement that was not carried over, as JSON."
)
@common.timeout_option
def command(paths: tuple[str, ...], target: str, output: Path, report: Path | None, timeout: float | None) -> None:
    """Rewrite the project's data by its rules in exports/TARGET/, and say what they did not carry over."""
    from ontoproof.base.findings import counted
    from ontoproof.base.paths import display_path
    from ontoproof.base.safe_text import visible
    from ontoproof.cli.query import start_asker
    from ontoproof.gate.options import Options
    from ontoproof.operations.export.exporting import export
    from ontoproof.operations.export.losses import losses_as_json, losses_as_text
    from ontoproof.operations.export.naming import with_named_nodes
    from ontoproof.operations.export.rule_files import read_rules
    from ontoproof.operations.merge import local_iri_warning
    from ontoproof.rdf.serialising import output_syntax, serialise
    from ontoproof.workspace.output import write_file

    options = Options(timeout=timeout)
    output_syntax(output)
    if report and report.resolve() == output.resolve():
        raise OntoproofError("--report and --output name the same file")
    project = common.load_whole(paths)
    rules = read_rules(project.layout, target)
    for path in filter(None, (output, report)):
        common.refuse_to_overwrite_input(path, project)
        if path.exists() and any(map(path.samefile, project.layout.exports)):
            raise OntoproofError(f"{display_path(path)} is an export rule; choose another file")
    project = with_named_nodes(project)
    with options.start(project) as run:
        result = export(project, rules, start_asker(run))
    if result.triples:
        write_file(output, serialise(result.triples, output, result.prefixes))
        outcome = f"Wrote {counted(len(result.triples), 'triple')} to {display_path(output)}"
    else:
        outcome = f"ontoproof: no rule for {target} matched the data, so {display_path(output)} was not written"
    if report:
        write_file(report, losses_as_json(project, result, target))
    warning = local_iri_warning(result.triples, "the export")
    for line in (outcome, *([f"note: {warning}"] if warning else []), *losses_as_text(project, result)):
        click.echo(visible(line), err=True)
    if not result.triples:
        raise click.exceptions.Exit(common.FINDINGS)
