"""`coverage`."""

from ontoproof.api.session import Session
from ontoproof.base.errors import OntoproofError
from ontoproof.operations import coverage_formats
from ontoproof.operations.coverage import coverage as term_coverage


def coverage(session: Session, format_name: str) -> tuple[str, bool]:
    """The report, and whether every term is exercised."""
    terms = term_coverage(session.whole_project())
    if not terms:
        raise OntoproofError("these files declare no class or property of their own, so there is nothing to cover")
    report = coverage_formats.as_json(terms) if format_name == "json" else coverage_formats.as_text(terms)
    return report, all(term.uses for term in terms)
