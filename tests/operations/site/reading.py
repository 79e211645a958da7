"""Reading a written site as a browser would parse it."""

from collections import Counter
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

import html5lib


class _Attributes(HTMLParser):
    """Several times quicker than building the tree."""

    def __init__(self, path):
        super().__init__()
        self.ids, self.addresses = [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.ids += [value for name, value in attrs if name == "id"]
        self.addresses += [value for name, value in attrs if name in ("href", "src")]


class Html:
    def __init__(self, path):
        self.path = Path(path)
        self.root = html5lib.parse(self.path.read_text("utf-8"), namespaceHTMLElements=False)

    @property
    def ids(self):
        return _Attributes(self.path).ids

    def element(self, anchor):
        return next(each for each in self.root.iter() if each.get("id") == anchor)

    def rows(self, anchor):
        """The text of each row of a term's table, by heading."""
        return {words(row.find("th")): words(row.find("td")) for row in self.element(anchor).iter("tr")}

    @property
    def text(self):
        return words(self.root.find(".//main"))

    @property
    def addresses(self):
        return _Attributes(self.path).addresses


def words(element):
    """The text of an element, with its list items, cells and paragraphs kept apart by bars."""

    def parts(node):
        is_block = node.tag in ("li", "p", "td", "th", "dt", "dd", "summary")
        yield "\0" * is_block + (node.text or "" if isinstance(node.tag, str) else "")
        for child in node:
            yield from parts(child)
            yield child.tail or ""
        yield "\0" * is_block

    blocks = (" ".join(block.split()) for block in "".join(parts(element)).split("\0"))
    return " | ".join(filter(None, blocks))


def link_faults(folder):
    """Every repeated or empty id, dead internal link and absolute path in a site."""
    pages = {path.resolve(): _Attributes(path) for path in Path(folder).rglob("*.html")}
    ids = {path: set(page.ids) for path, page in pages.items()}
    top, faults = Path(folder).resolve(), []

    @cache
    def file_inside(parent, address):
        target = (parent / unquote(address)).resolve()
        return target if target.is_relative_to(top) and target.is_file() else None

    for path, page in pages.items():
        faults += [f"{path.name}: id {name!r}" for name, times in Counter(page.ids).items() if times > 1 or not name]
        for address in set(page.addresses):
            url = urlsplit(address)
            if url.scheme:
                continue
            target = file_inside(path.parent, url.path or quote(path.name))
            if not target or address.startswith("/") or (url.fragment and unquote(url.fragment) not in ids[target]):
                faults.append(f"{path.name}: link {address}")
    return faults
