"""The whole site, as files."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files

from ontoproof.findings import Report
from ontoproof.publishing.site.applicability import Applicability
from ontoproof.publishing.site.content import Content
from ontoproof.publishing.site.edition import Edition
from ontoproof.publishing.site.languages import checked_tags, languages_in_use
from ontoproof.publishing.site.messages import Messages
from ontoproof.publishing.site.pages import overview, reference
from ontoproof.publishing.site.rendering import render
from ontoproof.publishing.statistics import language_coverage
from ontoproof.stages.stage import Run


@dataclass(frozen=True)
class Site:
    files: dict[str, bytes]
    languages: Sequence[str]
    # What the site lacks, and why.
    omissions: Sequence[str]


def make_site(run: Run, report: Report | None, languages: Sequence[str] = (), *, infer: bool = True) -> Site:
    content = Content(run.project)
    tags = checked_tags(
        languages
        or content.settings.languages
        or run.project.config.ontology.languages
        or languages_in_use(language_coverage(content.graph, content.terms))
    )
    applicability = Applicability(content)
    written = {f"assets/{each.name}": each.read_bytes() for each in (files(__package__) / "assets").iterdir()}
    for tag in tags:
        edition = Edition(content, tag, tags, Messages(tag, {}), {})
        pages = [*overview.pages(edition), *reference.pages(edition, applicability)]
        written |= render(edition, pages, {"site_title": overview.site_title(edition)})
    return Site(written, tags, ())
