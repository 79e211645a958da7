"""A report in each output format."""

from collections.abc import Callable

from ontoproof.base.findings import Report


def renderers() -> dict[str, Callable[[Report], str]]:
    """The formats for machines. Text is apart, because it alone has options."""
    from ontoproof.gate.reports import github, json_report, junit, sarif

    return {"json": json_report.render, "sarif": sarif.render, "junit": junit.render, "github": github.render}
