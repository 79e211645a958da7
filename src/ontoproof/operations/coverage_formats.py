"""Coverage as `ontoproof coverage` prints it."""

import json
from collections.abc import Sequence

from ontoproof.base.findings import counted
from ontoproof.base.safe_text import visible
from ontoproof.operations.coverage import TermCoverage, Use

_MOST_NAMED = 3


def as_text(terms: Sequence[TermCoverage]) -> str:
    exercised = [term for term in terms if term.uses]
    width = max((len(term.name) for term in exercised), default=0)
    paragraphs = [
        [f"{term.name:{width}}  {_summary(term.uses)}" for term in exercised],
        [
            f"{term.location}: no question or shape exercises the {term.kind} {term.name}"
            for term in terms
            if not term.uses
        ],
        [f"{len(exercised):,} of {counted(len(terms), 'term')} exercised"],
    ]
    return "\n\n".join("\n".join(map(visible, lines)) for lines in paragraphs if lines) + "\n"


def _summary(uses: Sequence[Use]) -> str:
    parts = []
    for kind in ("question", "shape"):
        if names := [use.name for use in uses if use.kind == kind]:
            more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
            parts.append(f"{kind}{'s' * (len(names) > 1)} {', '.join(names[:_MOST_NAMED])}{more}")
    return "; ".join(parts)


def as_json(terms: Sequence[TermCoverage]) -> str:
    def entry(term: TermCoverage) -> dict[str, object]:
        return {"term": term.iri, "kind": term.kind, "file": term.location.file, "line": term.location.line}

    def uses(term: TermCoverage) -> list[dict[str, object]]:
        return [
            {"kind": use.kind, "name": use.name, "file": use.location.file, "line": use.location.line}
            for use in term.uses
        ]

    report = {
        "version": 1,
        "unexercised": [entry(term) for term in terms if not term.uses],
        "exercised": [entry(term) | {"by": uses(term)} for term in terms if term.uses],
    }
    return json.dumps(report, ensure_ascii=False, indent=2) + "\n"
