"""`stats`."""

from ontoproof.api.session import Session
from ontoproof.operations.statistics import figures, formats


def statistics(session: Session, format_name: str) -> tuple[str, list[str]]:
    """The figures, and what they were counted without."""
    project, notes = session.readable_project()
    counted = figures.statistics(project, project.sources)
    return formats.as_json(counted) if format_name == "json" else formats.as_text(counted), notes
