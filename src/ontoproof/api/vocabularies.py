"""`imports pin`, `fetch`, `add` and `verify`."""

import time
from collections.abc import Sequence
from pathlib import Path

from ontoproof.api.session import Session
from ontoproof.base.errors import FaultyInput, OntoproofError, did_you_mean
from ontoproof.base.findings import Report, StageResult
from ontoproof.base.paths import display_path
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.signatures import verification
from ontoproof.checks.signatures.verification import Verdict
from ontoproof.gate.options import Options, checked_timeout
from ontoproof.operations import pinning
from ontoproof.operations.pinning import Steps
from ontoproof.workspace.config import CONFIG_NAME
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.project import Project
from ontoproof.workspace.vocabularies.checksums import checksums_of, mismatch
from ontoproof.workspace.vocabularies.lock import LOCK_NAME, Vocabulary, lock_of


def session_at(paths: Sequence[str]) -> Session:
    """With no path: the nearest project or, where there is none, the files in the working folder."""
    has_project = any((folder / CONFIG_NAME).is_file() for folder in (Path.cwd(), *Path.cwd().parents))
    return Session(paths or ([] if has_project else ["."]))


def pin(session: Session, iris: Sequence[str], timeout: float) -> Steps:
    checked_timeout(timeout)
    return pinning.pin(session.layout(), list(dict.fromkeys(iris)), timeout)


def fetch(session: Session, only: str | None, timeout: float, *, needed: bool = False) -> Steps:
    checked_timeout(timeout)
    layout = session.layout()
    if needed and only is not None:
        raise OntoproofError("give --needed or --only, not both")
    return (
        pinning.restore_needed(layout, timeout) if needed else pinning.restore(layout, _chosen(layout, only), timeout)
    )


def add_as(session: Session, files: Sequence[Path], iri: str) -> Steps:
    if files[1:]:
        raise OntoproofError("--as takes one FILE")
    return pinning.add_as(session.layout(), files[0], iri)


def add(session: Session, files: Sequence[Path]) -> Steps:
    layout = session.layout()
    # Comparing statements needs a parse, so bytes are compared first.
    locked = sorted(_chosen(layout, None), key=lambda each: each.sha256 is None)
    for file in files:
        content = file.read_bytes()
        if found := next((each for each in locked if not mismatch(each, content, file.name)), None):
            pinning.keep(layout, found, content, str(file))
            yield True, f"{found.name}: added {display_path(file)}"
        else:
            yield (
                False,
                f"{display_path(file)} is none of the locked vocabularies; it has {checksums_of(content, file)}. "
                "To lock it, add `--as IRI`.",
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


def _summary(verdict: Verdict) -> str:
    if verdict.vocabulary is None:
        why = "it is not in the lock file" if verdict.signature.is_whole else "it cannot be read"
        return f"{verdict.signature.name}: not verified, because {why}"
    others = {"not proved": len(verdict.findings), "marked as from the standard's text": verdict.from_the_text}
    counts = [f"{verdict.proved:,} proved", *(f"{number:,} {what}" for what, number in others.items() if number)]
    return f"{verdict.signature.name}: {', '.join(counts)}"


def _chosen(layout: Layout, only: str | None) -> Sequence[Vocabulary]:
    locked = {vocabulary.name: vocabulary for vocabulary in lock_of(layout).entries}
    if not locked:
        raise OntoproofError(f"no vocabulary is locked; `ontoproof imports pin` writes them into {LOCK_NAME}")
    names = list(locked) if only is None else [name.strip() for name in only.split(",")]
    for name in names:
        if name not in locked:
            raise OntoproofError(f"{LOCK_NAME} has no vocabulary named '{name}'. {did_you_mean(name, locked)}")
    return [locked[name] for name in dict.fromkeys(names)]
