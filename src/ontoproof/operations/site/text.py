"""Text from an ontology as HTML. It stays text, and only safe addresses become links."""

import re
from collections.abc import Callable

import nh3
from markupsafe import Markup, escape

from ontoproof.rdf.terms import Literal, split_iri
from ontoproof.rdf.vocab import RDF

_SAFE_SCHEMES = {"http", "https", "ftp", "mailto"}
_MENTION = re.compile(r"""(?P<url>\b(?:https?|ftp)://[^\s<>"«»“”]+)|(?<![\w:/<])[^\W\d][\w-]*:\w[\w-]*""")
_WRAPPED_LINE = 60
_XHTML = "http://www.w3.org/1999/xhtml"
_FORMATTING = {"a", "b", "blockquote", "br", "code", "em", "i", "li", "ol", "p", "pre", "strong", "sub", "sup", "ul"}

# The address of the term that a prefixed name stands for, if the site has it.
Resolver = Callable[[str], str | None]


def is_safe_url(url: str) -> bool:
    scheme, colon, _ = url.partition(":")
    return bool(colon) and scheme.lower() in _SAFE_SCHEMES


def outside_link(url: str, text: str) -> Markup:
    """A link if the address is safe to follow; otherwise just the text."""
    return Markup('<a href="{}">{}</a>').format(url, text) if is_safe_url(url) else escape(text)


def inline(text: str, resolve: Resolver) -> Markup:
    """Escaped, with web addresses and the prefixed names of terms linked."""
    parts, done = [], 0
    for found in _MENTION.finditer(text):
        mention = _without_punctuation(found[0])
        if target := mention if found["url"] else resolve(mention):
            parts += [escape(text[done : found.start()]), Markup('<a href="{}">{}</a>').format(target, mention)]
            done = found.start() + len(mention)
    return Markup("".join([*parts, escape(text[done:])]))


def paragraphs(literal: Literal, resolve: Resolver) -> Markup:
    if is_html(literal):
        return _sanitised(literal.value)
    blocks = re.split(r"\n\s*\n", literal.value.strip())
    return Markup("".join(f"<p>{inline(_unwrapped(block), resolve)}</p>" for block in blocks))


def is_html(literal: Literal) -> bool:
    """Only a datatype can say that markup is formatting. Any other XML, such as TEI, is content."""
    return literal.datatype == RDF.HTML or (
        literal.datatype == RDF.XMLLiteral
        and (first := re.search(r"<(?:([\w.-]+):)?[^>]*>", literal.value)) is not None
        and f'xmlns{":" + first[1] if first[1] else ""}="{_XHTML}"' in first[0]
    )


def plain(literal: Literal) -> str:
    """The text on one line."""
    return Markup(_sanitised(literal.value)).striptags() if is_html(literal) else " ".join(literal.value.split())


def breakable(iri: str) -> Markup:
    """On a narrow screen an IRI breaks before its local name."""
    return Markup("<wbr>").join(split_iri(iri))


def shortened(text: str, longest: int) -> str:
    """Cut between words, where the script has any."""
    if len(text) <= longest:
        return text
    head = text[:longest]
    return (head.rpartition(" ")[0] if " " in head[longest // 2 :] else head).rstrip(",;:. ") + "…"


def without_marks(html: Markup) -> str:
    """The words of our own markup, without the tags that say which language they are in."""
    return Markup(re.sub(r"<abbr .*?</abbr>", "", html)).striptags()


def _sanitised(html: str) -> Markup:
    html = re.sub(r"(</?)[\w.-]+:", r"\1", html)
    # Its headings would break the outline of our page.
    html = re.sub(r"</h[1-6]>", "</strong></p>", re.sub(r"<h[1-6]\b[^>]*>", "<p><strong>", html))
    cleaned = nh3.clean(
        html, tags=_FORMATTING, attributes={"a": {"href"}}, url_schemes=_SAFE_SCHEMES, url_relative="deny"
    )
    return Markup(f'<div class="formatted">{cleaned}</div>')


def _unwrapped(block: str) -> str:
    """Joins the lines that an editor wrapped: those indented as in XML, and long ones cut in mid-sentence."""
    first, *others = block.replace("\r", "").split("\n")
    parts = [first]
    for line in others:
        words, before = line.lstrip(), parts[-1].rstrip()
        is_indented = len(line) - len(words) > 1 and not re.match(r"[-*•<]|\d+[.)] ", words)
        is_cut = len(before) > _WRAPPED_LINE and before[-1] not in ".:;!?" and words[:1].islower()
        parts.append(f" {words}" if is_indented or is_cut else f"\n{line}")
    return "".join(parts)


def _without_punctuation(mention: str) -> str:
    mention = mention.rstrip(".,;:!?'")
    for opening, closing in ("()", "[]"):
        if mention.endswith(closing) and mention.count(closing) > mention.count(opening):
            mention = mention[:-1].rstrip(".,;:!?'")
    return mention
