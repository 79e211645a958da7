"""ontoproof coverage"""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import counted
from ontoproof.cli import common

if TYPE_CHECKING:
    from ontoproof.operations.coverage import TermCoverage, Use

_MOST_NAMED = 3


@click.command("coverage", short_help="List the terms that no question or shape exercises.")
@common.paths_argument
@click.option("--format", "format_name", type=click.Choice(["text", "json"]), default="text")
def command(paths: tuple[str, ...], format_name: str) -> int:
    """Print which competency questions and shapes exercise each of the project's own classes and properties.

    The exit status is 1 if any term is exercised by none.
    """
    from ontoproof.operations.coverage import coverage

    terms = coverage(common.load_whole(paths))
    if not terms:
        raise OntoproofError("these files declare no class or property of their own, so there is nothing to cover")
    common.emit(_as_json(terms) if format_name == "json" else _as_text(terms))
    return 0 if all(term.uses for term in terms) else common.FINDINGS


def _as_text(terms: Sequence["TermCoverage"]) -> str:
    from ontoproof.base.safe_text import visible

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


def _summary(uses: Sequence["Use"]) -> str:
    parts = []
    for kind in ("question", "shape"):
        if names := [use.name for use in uses if use.kind == kind]:
            more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
            parts.append(f"{kind}{'s' * (len(names) > 1)} {', '.join(names[:_MOST_NAMED])}{more}")
    return "; ".join(parts)


def _as_json(terms: Sequence["TermCoverage"]) -> str:
    def entry(term: "TermCoverage") -> dict[str, object]:
        return {"term": term.iri, "kind": term.kind, "file": term.location.file, "line": term.location.line}

    def uses(term: "TermCoverage") -> list[dict[str, object]]:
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
