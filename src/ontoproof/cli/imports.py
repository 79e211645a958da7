"""ontoproof imports pin, fetch, add and verify"""

import sys
from collections.abc import Iterable
from pathlib import Path

import click

from ontoproof.base.safe_text import visible
from ontoproof.cli import common

_only_option = click.option("--only", metavar="NAME,...", help="Only these vocabularies of the lock file.")
_project_option = click.option("--project", metavar="PATH", help="The project. [default: the nearest ontoproof.toml]")
_download_timeout_option = click.option(
    "--timeout", type=float, default=60, metavar="SECONDS", help="Time limit for each download. [default: 60]"
)


@click.group("imports", short_help="Pin, fetch and verify other people's vocabularies.")
def command() -> None:
    """Lock local copies of imports in ontoproof.lock, restore them, and prove signature files from them."""


@command.command("pin", short_help="Download unresolved imports and lock them.")
@click.argument("iris", nargs=-1, metavar="[IRI]...")
@_project_option
@_download_timeout_option
def pin(iris: tuple[str, ...], project: str | None, timeout: float) -> int:
    """Download each unresolved import and remote JSON-LD context, and theirs, into ontoproof.lock and the cache.

    With IRIs, only those and what they need. An IRI that is locked already is downloaded and locked afresh.
    """
    from ontoproof.api import vocabularies

    return _report(vocabularies.pin(vocabularies.session_at([project] if project else []), iris, timeout))


@command.command("fetch", short_help="Download the locked vocabularies.")
@common.paths_argument
@_only_option
@click.option("--needed", is_flag=True, help="Only those without which an import does not resolve.")
@_download_timeout_option
def fetch(paths: tuple[str, ...], only: str | None, needed: bool, timeout: float) -> int:
    """Download each locked vocabulary that is not in the cache, and keep it if its checksum is right."""
    from ontoproof.api import vocabularies

    return _report(vocabularies.fetch(vocabularies.session_at(paths), only, timeout, needed=needed))


@command.command("add", short_help="Put local copies in the cache.")
@click.argument(
    "files", nargs=-1, required=True, metavar="FILE...", type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
@click.option("--as", "iri", metavar="IRI", help="Lock FILE as the import or JSON-LD context with this IRI.")
@_project_option
def add(files: tuple[Path, ...], iri: str | None, project: str | None) -> int:
    """Cache each FILE as the locked vocabulary whose checksum it has, or lock it --as an IRI. Nothing is downloaded."""
    from ontoproof.api import vocabularies

    session = vocabularies.session_at([project] if project else [])
    return _report(vocabularies.add(session, files) if iri is None else vocabularies.add_as(session, files, iri))


@command.command("verify", short_help="Prove the signature files from the full ones.")
@common.paths_argument
@_only_option
@common.timeout_option
def verify(paths: tuple[str, ...], only: str | None, timeout: float | None) -> int:
    """Prove that each statement of each signature file follows from the cached full vocabulary."""
    from ontoproof.api import vocabularies

    with common.session(paths) as session:
        lines, report = vocabularies.verify(session, only, timeout)
    common.emit("".join(f"{visible(line)}\n" for line in lines) + "\n")
    common.print_report(report, sys.stdout)
    return 0 if report.passed else common.FINDINGS


def _report(steps: Iterable[tuple[bool, str]]) -> int:
    status = 0
    for went_well, line in steps:
        common.note(line if went_well else f"ontoproof: {line}")
        status = status if went_well else common.FINDINGS
    return status
