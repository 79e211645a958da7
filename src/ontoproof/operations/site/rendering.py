"""Pages as HTML, each in the frame that the whole site shares."""

from collections.abc import Mapping, Sequence
from functools import cache

import jinja2

from ontoproof.operations.site.anchors import address
from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.languages import format_number, language
from ontoproof.operations.site.page import Page
from ontoproof.operations.site.text import breakable, without_marks


def folder_of(tag: str, languages: Sequence[str]) -> str:
    """The main language is at the top, so that the ontology's IRI can lead straight to it."""
    return "" if tag == languages[0] else f"{tag}/"


def render(edition: Edition, pages: Sequence[Page], shared: Mapping[str, object]) -> dict[str, bytes]:
    """`shared` is what every template may use."""
    root = "../" if folder_of(edition.language.tag, edition.languages) else ""
    frame = {
        "edition": edition,
        "say": edition.say,
        "root": root,
        "number": lambda value: format_number(value, edition.language.tag),
        "menu": [page for page in pages if page.parent is None],
        "editions": [(language(tag), root + folder_of(tag, edition.languages)) for tag in edition.languages],
        **shared,
    }
    files = {}
    for page in pages:
        html = _templates().get_template(page.template).render(frame, page=page, **page.context)
        # A link within the page must not load it again, whatever address it is served under.
        files[page.name] = html.replace(f' href="{address(page.name)}#', ' href="#').encode("utf-8", "replace")
    return files


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.globals["address"] = address
    environment.filters.update(breakable=breakable, without_marks=without_marks)
    return environment
