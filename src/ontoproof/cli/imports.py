"""ontoproof imports fetch, add and verify"""

import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontoproof.base.errors import OntoproofError, did_you_mean
from ontoproof.cli import common

if TYPE_CHECKING:
    from ontoproof.checks.signatures.verification import Verdict
    from ontoproof.workspace.layout import Layout
    from ontoproof.workspace.vocabularies.lock import Vocabulary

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
    from ontoproof.base.safe_text import visible
    from ontoproof.gate.options import Options
    from ontoproof.workspace.layout import find_layout

    Options(timeout=timeout)
    failed = False
    for vocabulary in _chosen(find_layout(paths), only):
        try:
            click.echo(f"{vocabulary.name}: {_fetch_one(vocabulary, timeout)}", err=True)
        except OntoproofError as error:
            click.echo(visible(f"ontoproof: {vocabulary.name}: {error}"), err=True)
            failed = True
    return common.FINDINGS if failed else 0


def _fetch_one(vocabulary: "Vocabulary", timeout: float) -> str:
    from urllib.parse import urlsplit

    from ontoproof.workspace.vocabularies.cache import cached_copy, store
    from ontoproof.workspace.vocabularies.checksums import mismatch
    from ontoproof.workspace.vocabularies.download import DownloadFailed, download

    if cached_copy(vocabulary):
        return "already in the cache"
    try:
        content, name = download(vocabulary.url, timeout), urlsplit(vocabulary.url).path
    except DownloadFailed as error:
        raise OntoproofError(
            f"{vocabulary.url} could not be downloaded: {error}. `ontoproof imports add FILE` takes a copy instead."
        ) from None
    if problem := mismatch(vocabulary, content, name):
        raise OntoproofError(
            f"{vocabulary.url} is not the locked file, and was not kept: {problem}. If you trust the new file, "
            "put its checksum in the lock, fetch again and run `ontoproof imports verify`."
        )
    store(vocabulary, content, name)
    return f"downloaded {len(content):,} bytes"


@command.command("add", short_help="Put local copies in the cache.")
@click.argument(
    "files", nargs=-1, required=True, metavar="FILE...", type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
@click.option("--project", metavar="PATH", help="The project. [default: the nearest ontoproof.toml]")
def add(files: tuple[Path, ...], project: str | None) -> int:
    """Cache each FILE as the locked vocabulary whose checksum it has. Nothing is downloaded."""
    from ontoproof.base.paths import display_path
    from ontoproof.base.safe_text import visible
    from ontoproof.workspace.layout import find_layout
    from ontoproof.workspace.vocabularies.cache import store
    from ontoproof.workspace.vocabularies.checksums import checksums_of, mismatch

    # Comparing statements needs a parse, so bytes are compared first.
    locked = sorted(_chosen(find_layout([project] if project else []), None), key=lambda each: each.sha256 is None)
    failed = False
    for file in files:
        content = file.read_bytes()
        if found := next((each for each in locked if not mismatch(each, content, file.name)), None):
            store(found, content, str(file))
            click.echo(visible(f"{found.name}: added {display_path(file)}"), err=True)
        else:
            message = f"{display_path(file)} is none of the locked vocabularies; it has {checksums_of(content, file)}"
            click.echo(visible(f"ontoproof: {message}"), err=True)
            failed = True
    return common.FINDINGS if failed else 0


@command.command("verify", short_help="Prove the signature files from the full ones.")
@common.paths_argument
@_only_option
@common.timeout_option
def verify(paths: tuple[str, ...], only: str | None, timeout: float | None) -> int:
    """Prove that each statement of each signature file follows from the cached full vocabulary."""
    from ontoproof.base.findings import Report, StageResult
    from ontoproof.base.safe_text import visible
    from ontoproof.checks.reasoning.hermit.client import Failed, Refused
    from ontoproof.checks.signatures import verification
    from ontoproof.gate.options import Options
    from ontoproof.workspace.layout import find_layout
    from ontoproof.workspace.project import Project

    started, project = time.perf_counter(), Project(find_layout(paths), [])
    chosen = _chosen(project.layout, only)
    with Options(timeout=timeout).start(project) as run:
        try:
            verdicts = verification.verify(project, chosen, run.hermit, run.timeout)
        except (TimeoutError, Failed, Refused) as error:
            cause = str(error) or f"no answer within {run.timeout:g} s"
            click.echo(visible(f"ontoproof: HermiT gave no verdict: {cause}"), err=True)
            return common.FINDINGS
    common.emit("".join(f"{visible(_summary(verdict))}\n" for verdict in verdicts) + "\n")
    findings = tuple(finding for verdict in verdicts for finding in verdict.findings)
    detail = f"{sum(verdict.proved for verdict in verdicts):,} statements proved"
    stage = StageResult("imports", "failed" if findings else "passed", time.perf_counter() - started, detail)
    common.print_report(Report((stage,), findings), sys.stdout)
    return common.FINDINGS if findings else 0


def _summary(verdict: "Verdict") -> str:
    if verdict.vocabulary is None:
        why = "it is not in the lock file" if verdict.signature.syntax else "it cannot be read"
        return f"{verdict.signature.name}: not verified, because {why}"
    others = {"not proved": len(verdict.findings), "marked as from the standard's text": verdict.from_the_text}
    counts = [f"{verdict.proved:,} proved", *(f"{number:,} {what}" for what, number in others.items() if number)]
    return f"{verdict.signature.name}: {', '.join(counts)}"


def _chosen(layout: "Layout", only: str | None) -> Sequence["Vocabulary"]:
    from ontoproof.workspace.vocabularies.lock import LOCK_NAME, read_lock

    locked = {vocabulary.name: vocabulary for vocabulary in read_lock(layout)}
    if not locked:
        raise OntoproofError(f"no vocabulary is locked; list them in {LOCK_NAME}, beside ontoproof.toml")
    names = list(locked) if only is None else [name.strip() for name in only.split(",")]
    for name in names:
        if name not in locked:
            raise OntoproofError(f"{LOCK_NAME} has no vocabulary named '{name}'. {did_you_mean(name, locked)}")
    return [locked[name] for name in dict.fromkeys(names)]
