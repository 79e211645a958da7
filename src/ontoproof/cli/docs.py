"""ontoproof docs"""

from pathlib import Path

import click

from ontoproof.cli import common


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
    from ontoproof.gate import Options, run_gate
    from ontoproof.output import write_folder
    from ontoproof.publishing.site.assembly import make_site
    from ontoproof.publishing.site.languages import checked_tags
    from ontoproof.sources.source import display_path

    options = Options(timeout=timeout)
    languages = checked_tags([tag.strip() for tags in lang for tag in tags.split(",")])
    project = common.load_whole(paths)
    with common.progress() as show, options.start(project) as run:
        # Files without a project have no gate of their own to report on.
        report = run_gate(run, options, show) if project.layout.root and not no_inference else None
        show("site")
        site = make_site(run, report, languages, infer=not no_inference)
    write_folder(output, site.files)
    for omission in site.omissions:
        click.echo(f"ontoproof: {omission}", err=True)
    click.echo(f"Wrote {display_path(output / 'index.html')} ({', '.join(site.languages)})", err=True)
