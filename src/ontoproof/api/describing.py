"""`stats` and `coverage`."""

from ontoproof.api.session import Session
from ontoproof.base.errors import OntoproofError


def statistics(session: Session, format_name: str) -> tuple[str, list[str]]:
    """The figures, and what they were counted without."""
    from ontoproof.operations.statistics import figures, formats

    project, notes = session.readable_project()
    counted = figures.statistics(project, project.sources)
    return formats.as_json(counted) if format_name == "json" else formats.as_text(counted), notes


def coverage(session: Session, format_name: str) -> tuple[str, bool]:
    """The report, and whether every term is exercised."""
    from ontoproof.operations import coverage, coverage_formats

    terms = coverage.coverage(session.whole_project())
    if not terms:
        raise OntoproofError("these files declare no class or property of their own, so there is nothing to cover")
    report = coverage_formats.as_json(terms) if format_name == "json" else coverage_formats.as_text(terms)
    return report, all(term.uses for term in terms)
