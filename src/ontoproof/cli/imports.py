"""ontoproof imports fetch, add and verify"""

import sys
from collections.abc import Iterable
from pathlib import Path

import click

from ontoproof.api.session import Session
from ontoproof.base.safe_text import visible
from ontoproof.cli import common

_only_option = click.option("--only", metavar="NAME,...", help="Only these vocabularies of the lock file.")


@click.group("imports", short_help="Fetch and verify other people's vocabularies.")
def command() -> None:
    """Fill the cache with the full vocabularies that ontoproof.lock names, and prove the signature files from them."""


@command.command("fetch", short_help="Download the locked vocabularies.")
@common.paths_argument
@_only_option
@click.option(
    "--timeout", type=float, default=60, metavar="SECONDS", help="Time limit for each download. [default: 60]"
)
def fetch(paths: tuple[str, ...], only: str | None, timeout: float) -> int:
    """Download each locked vocabulary that is not in the cache, and keep it if its checksum is right."""
    from ontoproof.api import vocabularies

    return _report(vocabularies.fetch(Session(paths), only, timeout))


@command.command("add", short_help="Put local copies in the cache.")
@click.argument(
    "files", nargs=-1, required=True, metavar="FILE...", type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
@click.option("--project", metavar="PATH", help="The project. [default: the nearest ontoproof.toml]")
def add(files: tuple[Path, ...], project: str | None) -> int:
    """Cache each FILE as the locked vocabulary whose checksum it has. Nothing is downloaded."""
    from ontoproof.api import vocabularies

    return _report(vocabularies.add(Session([project] if project else []), files))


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
