"""`imports fetch`, `add` and `verify`."""

import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import urlsplit

from ontoproof.api.session import Session
from ontoproof.base.errors import FaultyInput, OntoproofError, did_you_mean
from ontoproof.base.findings import Report, StageResult
from ontoproof.base.paths import display_path
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.signatures import verification
from ontoproof.checks.signatures.verification import Verdict
from ontoproof.gate.options import Options, checked_timeout
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.project import Project
from ontoproof.workspace.vocabularies.cache import cached_copy, store
from ontoproof.workspace.vocabularies.checksums import checksums_of, mismatch
from ontoproof.workspace.vocabularies.download import DownloadFailed, download
from ontoproof.workspace.vocabularies.lock import LOCK_NAME, Vocabulary, read_lock

# For each vocabulary or file in turn: whether it went well, and what happened.
Steps = Iterator[tuple[bool, str]]


def fetch(session: Session, only: str | None, timeout: float) -> Steps:
    checked_timeout(timeout)
    for vocabulary in _chosen(session.layout(), only):
        try:
            yield True, f"{vocabulary.name}: {_fetch_one(vocabulary, timeout)}"
        except OntoproofError as error:
            yield False, f"{vocabulary.name}: {error}"


def add(session: Session, files: Sequence[Path]) -> Steps:
    # Comparing statements needs a parse, so bytes are compared first.
    locked = sorted(_chosen(session.layout(), None), key=lambda each: each.sha256 is None)
    for file in files:
        content = file.read_bytes()
        if found := next((each for each in locked if not mismatch(each, content, file.name)), None):
            store(found, content, str(file))
            yield True, f"{found.name}: added {display_path(file)}"
        else:
            yield (
                False,
                f"{display_path(file)} is none of the locked vocabularies; it has {checksums_of(content, file)}",
            )


def verify(session: Session, only: str | None, timeout: float | None) -> tuple[list[str], Report]:
    """A line for each signature file, and the statements that could not be proved."""
    started, project = time.perf_counter(), Project(session.layout(), [])
    chosen, run = _chosen(project.layout, only), session.start(project, Options(timeout=timeout))
    try:
        verdicts = verification.verify(project, chosen, run.hermit, run.timeout)
    except (TimeoutError, Failed, Refused) as error:
        raise FaultyInput(f"HermiT gave no verdict: {str(error) or f'no answer within {run.timeout:g} s'}") from None
    findings = tuple(finding for verdict in verdicts for finding in verdict.findings)
    detail = f"{sum(verdict.proved for verdict in verdicts):,} statements proved"
    stage = StageResult("imports", "failed" if findings else "passed", time.perf_counter() - started, detail)
    return list(map(_summary, verdicts)), Report((stage,), findings)


def _fetch_one(vocabulary: Vocabulary, timeout: float) -> str:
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


def _summary(verdict: Verdict) -> str:
    if verdict.vocabulary is None:
        why = "it is not in the lock file" if verdict.signature.is_whole else "it cannot be read"
        return f"{verdict.signature.name}: not verified, because {why}"
    others = {"not proved": len(verdict.findings), "marked as from the standard's text": verdict.from_the_text}
    counts = [f"{verdict.proved:,} proved", *(f"{number:,} {what}" for what, number in others.items() if number)]
    return f"{verdict.signature.name}: {', '.join(counts)}"


def _chosen(layout: Layout, only: str | None) -> Sequence[Vocabulary]:
    locked = {vocabulary.name: vocabulary for vocabulary in read_lock(layout)}
    if not locked:
        raise OntoproofError(f"no vocabulary is locked; list them in {LOCK_NAME}, beside ontoproof.toml")
    names = list(locked) if only is None else [name.strip() for name in only.split(",")]
    for name in names:
        if name not in locked:
            raise OntoproofError(f"{LOCK_NAME} has no vocabulary named '{name}'. {did_you_mean(name, locked)}")
    return [locked[name] for name in dict.fromkeys(names)]
