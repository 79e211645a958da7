"""The manual's links lead somewhere, its index is whole, and its list of licences names what we depend on."""

import re
import tomllib
from collections import Counter
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from tests.support import REPOSITORY

DOCS = REPOSITORY / "docs"
PAGES = sorted([*REPOSITORY.glob("*.md"), *DOCS.rglob("*.md")])


@cache
def blocks(page):
    return MarkdownIt().enable("table").parse(page.read_text("utf-8"))


def anchors(page):
    """As GitHub makes them from the headings."""
    seen = Counter()
    for block, title in zip(blocks(page), blocks(page)[1:], strict=False):
        if block.type == "heading_open":
            text = "".join(part.content for part in title.children)
            name = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
            yield f"{name}-{seen[name]}" if seen[name] else name
            seen[name] += 1


def links(page):
    """Each relative link as written, with the path and the anchor that it names."""
    for part in (part for block in blocks(page) for part in block.children or ()):
        link = part.attrGet("href") or part.attrGet("src")
        if link and not (address := urlsplit(link)).scheme:
            yield link, (page.parent / unquote(address.path or page.name)).resolve(), unquote(address.fragment)


def broken_links(page):
    return [
        link
        for link, path, anchor in links(page)
        if not path.exists() or (anchor and path.suffix == ".md" and anchor not in anchors(path))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(REPOSITORY).as_posix())
def test_every_link_resolves(page):
    assert broken_links(page) == []


def test_a_broken_link_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A `b`, c\n[1](#a-b-c) [2](page.md#d) ![3](gone.png) `[4](code)`\n\n|a|\n|-|\n|[5](gone.md)|\n")
    assert broken_links(page) == ["page.md#d", "gone.png", "gone.md"]


def test_every_page_is_in_the_index():
    index = DOCS / "README.md"
    listed = {path for _, path, _ in links(index)}
    assert [page.name for page in DOCS.rglob("*.md") if page != index and page.resolve() not in listed] == []


def test_every_dependency_has_its_licence_listed():
    requirements = tomllib.loads((REPOSITORY / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    table = (DOCS / "licences.md").read_text("utf-8").split("## Installed packages")[1].split("\n## ")[0]
    names = [re.match(r"[\w.-]+", requirement)[0] for requirement in requirements]
    assert [name for name in names if f"`{name}`" not in table] == []
