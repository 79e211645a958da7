"""The baseline file: findings that a project has accepted for now, so that only new ones fail."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.findings import Finding
from ontoproof.base.paths import display_path, file_iri
from ontoproof.syntax.decoding import read_text
from ontoproof.workspace.output import write_file

FORMAT_VERSION = 1
Key = tuple[str, str, str]


def key_of(finding: Finding, baseline: Path) -> Key:
    """No line, file or wording, so that edits elsewhere and upgrades leave it alone.

    Relative IRIs are resolved against the place of the checkout, which is taken out again here.
    """
    folder = file_iri(baseline.parent).rstrip("/") + "/"
    return finding.rule, (finding.subject or "").replace(folder, ""), finding.identity.replace(folder, "")


def as_compared(key: Key) -> Key:
    """A missing import is the same finding whichever file is the first to import it."""
    rule, subject, _ = key
    return (rule, subject.rstrip("#/"), "") if rule == "unresolved-import" else key


def read_baseline(path: Path) -> Counter[Key]:
    try:
        document = json.loads(read_text(path))
        if document["version"] > FORMAT_VERSION:
            raise OntoproofError(f"{display_path(path)}: format version {document['version']} needs a newer Ontoproof")
        entries = document["findings"]
        return Counter(as_compared((entry["rule"], entry["subject"], entry["identity"])) for entry in entries)
    except json.JSONDecodeError as error:
        raise OntoproofError(
            f"{display_path(path)}:{error.lineno}: the baseline is not valid JSON: {error.msg}"
        ) from None
    except (AttributeError, KeyError, TypeError, ReadError, RecursionError):
        raise OntoproofError(
            f"{display_path(path)}: this is not a baseline that `check --write-baseline` wrote"
        ) from None


def write_baseline(path: Path, findings: Iterable[Finding]) -> None:
    """One finding a line, sorted, so that the file merges and diffs well."""
    if path.exists():
        read_baseline(path)
    keys = sorted(key_of(finding, path) for finding in findings)
    lines = (
        json.dumps(dict(zip(("rule", "subject", "identity"), key, strict=True)), ensure_ascii=False) for key in keys
    )
    entries = ",".join(f"\n  {line}" for line in lines)
    write_file(path, f'{{"version": {FORMAT_VERSION}, "findings": [{entries}\n]}}\n'.encode())
