"""Ontoproof: a gate for ontologies kept in git. What this module exports is the public Python API."""

import os
from collections.abc import Collection, Sequence
from typing import Literal

from ontoproof.errors import OntoproofError
from ontoproof.findings import Finding, Related, Report, StageResult, Suppressed

__all__ = ["Finding", "OntoproofError", "Related", "Report", "StageResult", "Suppressed", "check"]

_Path = str | os.PathLike[str]


def check(
    paths: _Path | Sequence[_Path] = (),
    *,
    only: Collection[str] | None = None,
    fail_on: Literal["error", "warning"] | None = None,
    timeout: float | None = None,
) -> Report:
    """Runs the gate, as `ontoproof check` does. Raises OntoproofError where the command would exit with status 2."""
    from ontoproof.gate import Options, run_gate
    from ontoproof.project import load_project

    options = Options(only.split(",") if isinstance(only, str) else only, fail_on, timeout)
    with options.start(load_project([paths] if isinstance(paths, str | os.PathLike) else paths)) as run:
        return run_gate(run, options)
