"""A report in each output format."""

from collections.abc import Callable

from ontoproof.base.findings import Report


def renderers() -> dict[str, Callable[[Report], str]]:
    """The formats for machines. Text is apart, because it alone has options."""
    from ontoproof.gate.reports import github, json_report, junit, sarif

    return {"json": json_report.render, "sarif": sarif.render, "junit": junit.render, "github": github.render}


def format_names() -> list[str]:
    return ["text", "json", "sarif", "junit", "github"]


def render(report: Report, format_name: str, *, color: bool = False, show_all: bool = False) -> str:
    from ontoproof.gate.reports import text

    if format_name == "text":
        return text.render(report, color=color, show_all=show_all)
    return renderers()[format_name](report)
