"""Mixed content as plain text: paragraphs, list items and table rows keep their breaks, and links their address."""

import re
import unicodedata
from collections.abc import Iterator

from ontoproof.archive.importing.nodes import WRAPPED, Node

# Characters that XML cannot hold stand for the breaks while white space is collapsed.
_PARAGRAPH, _LINE, _CELL = "\x01", "\x02", "\x03"
_BREAKS = {
    **dict.fromkeys(("p", "head", "blockquote", "list", "chronlist", "table", "note", "outline"), _PARAGRAPH),
    **dict.fromkeys(("abstract", "descriptivenote", "address"), _PARAGRAPH),
    **dict.fromkeys(("lb", "item", "defitem", "chronitem", "row", "addressline", "indexentry", "level"), _LINE),
    **dict.fromkeys(("listhead", "citation"), _LINE),
}
# Their children stand side by side, with no punctuation of their own.
_ROWS = frozenset({"chronitem", "chronitemset", "eventgrp", "defitem", "row", "indexentry", "listhead", "namegrp"})
_CITATIONS = frozenset({"bibref", "archref"})
_SPACE = re.compile(r"[ \t\r\n]+")
_HAS_BREAK = re.compile("[\x01-\x03]")
_RUN_OF_BREAKS = re.compile(" ?[\x01-\x03][ \x01-\x03]*")


def text_of(node: Node | None, *, without: tuple[str, ...] = ()) -> str:
    """The text, leaving out the children that `without` names. It does not count as mapping the element."""
    if node is None or not (node.content or node.name == "daterange"):
        return ""
    text = _SPACE.sub(" ", "".join(_pieces(node, without)))
    if _HAS_BREAK.search(text):
        text = _RUN_OF_BREAKS.sub(_break, text.strip(" \x01\x02\x03"))
    return unicodedata.normalize("NFC", text.strip())


def line_of(node: Node | None, *, without: tuple[str, ...] = ()) -> str:
    return " ".join(text_of(node, without=without).split())


def take(node: Node | None, *, without: tuple[str, ...] = ()) -> str:
    """The text of an element that is being carried over."""
    if node is None:
        return ""
    text = text_of(node, without=without)
    left = [*(node.children(*without) if without else ()), *node.wrapped()]
    if left:
        node.content[:], node.is_entered = left, True
    else:
        node.is_mapped = True
    return text


def take_line(node: Node | None, *, without: tuple[str, ...] = ()) -> str:
    return " ".join(take(node, without=without).split())


def _break(run: re.Match[str]) -> str:
    """An element puts its mark on both sides, so more than two line marks mean two <lb/> in a row."""
    if _PARAGRAPH in run[0] or run[0].count(_LINE) > 2:
        return "\n\n"
    return "\n" if _LINE in run[0] else " | "


def _pieces(node: Node, without: tuple[str, ...] = ()) -> Iterator[str]:
    if node.child("part") and not node.has_own_text:
        yield heading_of(node)
        return
    if node.name == "daterange":
        yield "–".join(_end_of_range(node.child(name)) for name in ("fromdate", "todate"))
        return
    is_row, is_list = node.name in _ROWS, node.name == "dateset"
    for index, item in enumerate(node.children() if is_row or is_list else node.content):
        if isinstance(item, str):
            yield item
        elif item.name not in without and item.name not in WRAPPED:
            mark = _mark(item, node)
            yield (_CELL if is_row else ", " if is_list and index else mark)
            yield from _linked(item)
            yield "" if is_row else mark


def _mark(item: Node, parent: Node) -> str:
    if item.name in _CITATIONS and not parent.has_own_text:
        return _LINE
    if item.name in ("subarea", "num", "unitdate", "extent", "dimensions", "physfacet") and not _is_spaced(parent):
        return " "
    return _BREAKS.get(item.name, "")


def _is_spaced(parent: Node) -> bool:
    """Whether the encoder has put anything between the children."""
    return any(isinstance(item, str) for item in parent.content[1:])


def _linked(node: Node) -> Iterator[str]:
    text, address = "".join(_pieces(node)), node.get("href")
    if not text.strip() and node.name in ("date", "datesingle"):
        text = node.get("normal", "standarddate")
    yield f"{text} <{address}>" if address and address not in text else text


def _end_of_range(node: Node | None) -> str:
    return (line_of(node) or node.get("standarddate")) if node else ""


def heading_of(node: Node) -> str:
    """The parts of a name or a subject, joined as catalogues join them."""
    separator = {"corpname": ". ", "persname": ", ", "famname": ", ", "title": ". "}.get(node.name)
    separator = separator or (", " if node.name in ("name", "nameentry", "targetentity") else "--")
    heading = ""
    for part in filter(None, map(line_of, node.children("part"))):
        is_punctuated = heading.endswith((",", separator.strip())) or part.startswith("(")
        heading += ("" if not heading else " " if is_punctuated else separator) + part
    return heading
