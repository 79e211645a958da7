"""A project's Markdown as HTML, with its links to terms, records and pages resolved."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.findings import Location
from ontoproof.base.paths import display_path
from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.languages import is_in, language
from ontoproof.operations.site.text import is_safe_url
from ontoproof.syntax.decoding import read_text


@dataclass(frozen=True)
class Prose:
    # From the `#` heading that the file starts with, if it does.
    title: Markup | None
    body: Markup
    # What it links to that the site does not have. Such a link is left as text.
    dead_links: list[str]


def read_prose(path: Path, tag: str, edition: Edition, site_files: Collection[str]) -> Prose:
    """`tag` is the language that the file is in."""
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    try:
        tokens = markdown.parse(read_text(path))
    except ReadError as error:
        raise OntoproofError(f"{Location(display_path(path), error.line)}: {error.message}") from None
    title = None
    if tokens and tokens[0].tag == "h1":
        title, tokens = Markup.escape(tokens[1].content), tokens[3:]
    dead = [target for token in tokens for target in _resolve_links(token, edition, site_files)]
    for token in tokens:
        if token.type in ("th_open", "td_open"):
            # Alignment is an inline style, which the pages' content policy forbids.
            token.attrs.clear()
    html = markdown.renderer.render(tokens, markdown.options, {}).replace("<pre>", '<pre tabindex="0">')
    if is_in(tag, edition.language.tag):
        return Prose(title, Markup(f'<div class="prose">{html}</div>'), dead)
    own = language(tag)
    notice = Markup('<p class="notice">{}</p>').format(edition.say("site.fallback", language=own.name))
    body = notice + Markup(f'<div class="prose" lang="{tag}" dir="{own.direction}">{html}</div>')
    return Prose(title and Markup('<bdi lang="{}">{}</bdi>').format(tag, title), body, dead)


def _resolve_links(block: Token, edition: Edition, site_files: Collection[str]) -> list[str]:
    dead, opening = [], None
    for token in block.children or ():
        if token.type == "link_open":
            opening, written = token, unquote(str(token.attrs["href"]))
            if described := edition.resolve(written):
                token.attrs["href"] = described
            elif not (is_safe_url(written) or written.partition("#")[0] in site_files):
                dead.append(written)
                token.tag, token.attrs = "span", {}
        elif token.type == "link_close" and opening:
            token.tag = opening.tag
        elif token.type == "image" and (source := unquote(str(token.attrs["src"]))) not in site_files:
            dead.append(source)
            token.type = "text"
    return dead
