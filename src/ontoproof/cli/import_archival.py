"""What `import ead` and `import eac` share. Each reads both kinds of file, so that one run can join them."""

from pathlib import Path

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.cli import common, import_command
from ontoproof.cli.notes import note

DEFAULT_BASE = "urn:ontoproof:archive:"


def archival_command(name: str, short_help: str, description: str) -> click.Command:
    @click.command(name, short_help=short_help, help=description)
    @import_command.files_argument
    @import_command.output_option
    @click.option("--base", default=DEFAULT_BASE, show_default=True, metavar="IRI", help="How every new IRI begins.")
    @click.option("--skip-internal", is_flag=True, help='Leave out whatever is marked audience="internal".')
    @click.option(
        "--report", type=common.OUTPUT_PATH, metavar="FILE", help="Write the remarks and what was not mapped, as JSON."
    )
    @import_command.force_option
    def command(
        files: tuple[Path, ...], output: Path, base: str, skip_internal: bool, report: Path | None, force: bool
    ) -> int:
        from ontoproof.archive.importing.conversion import convert
        from ontoproof.archive.importing.outcome import as_json
        from ontoproof.base.findings import counted
        from ontoproof.base.paths import display_path
        from ontoproof.workspace.output import write_file

        if output.suffix.lower() != ".ttl":
            raise OntoproofError(f"{display_path(output)}: the output is Turtle, so name it .ttl")
        import_command.check_outputs([output, report] if report else [output], files, force=force)
        with (
            common.progress() as show,
            convert(files, base, skip_internal=skip_internal, on_progress=show) as conversion,
        ):
            outcomes = conversion.outcomes
            read = sum(not outcome.error for outcome in outcomes)
            if read:
                write_file(output, conversion.turtle)
        if report:
            write_file(report, as_json(outcomes))
        for outcome in sorted(outcomes, key=lambda outcome: bool(outcome.error)):
            for line in outcome.as_text():
                note(line)
        share = f"{read:,} of " if read < len(outcomes) else ""
        written = f"Wrote {display_path(output)} from {share}{counted(len(outcomes), 'file')}"
        note(written if read else "ontoproof: nothing was written")
        return common.FINDINGS if read < len(outcomes) else 0

    return command
