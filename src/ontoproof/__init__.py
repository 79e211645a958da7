"""Ontoproof: a gate for ontologies kept in git. What this module exports is the public Python API."""

import os
from collections.abc import Collection, Sequence
from typing import Literal

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Finding, Related, Report, StageResult, Suppressed

__all__ = ["Finding", "OntoproofError", "Related", "Report", "StageResult", "Suppressed", "check"]

_Path = str | os.PathLike[str]


def check(
    paths: _Path | Sequence[_Path] = (),
    *,
    only: Collection[str] | None = None,
    fail_on: Literal["error", "warning"] | None = None,
    timeout: float | None = None,
    use_cache: bool = True,
) -> Report:
    """Runs the gate, as `ontoproof check` does. Raises OntoproofError where the command would exit with status 2."""
    from ontoproof.gate.checking import check_layout
    from ontoproof.gate.options import Options
    from ontoproof.workspace.layout import find_layout

    options = Options(only.split(",") if isinstance(only, str) else only, fail_on, timeout, use_cache=use_cache)
    return check_layout(find_layout([paths] if isinstance(paths, str | os.PathLike) else paths), options)
