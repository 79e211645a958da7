"""The pages of the name index, and the data that its search loads on demand."""

import json
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple
from urllib.parse import urlsplit

from ontoproof.archive.name_index.lifetimes import in_words
from ontoproof.archive.name_index.register import Entry, Name, Register, entry_anchor
from ontoproof.archive.terms import ARCH
from ontoproof.operations.site.anchors import address
from ontoproof.operations.site.collation import sort_key
from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.languages import language
from ontoproof.operations.site.page import Findable, Page
from ontoproof.operations.site.paging import Paging, Sections, initials
from ontoproof.operations.site.text import is_safe_url
from ontoproof.owl.skos.authorities import authority_of
from ontoproof.rdf.terms import Term

DATA_NAME = "names-data.js"
_MOST_OTHER_NAMES = 5
_YEARS_A_SECTION = 100


class Details(NamedTuple):
    """What every entry of a name shows besides the name. names.js reads the fields in this order."""

    language: str
    # The agent's page, if it has one.
    address: str
    qualifier: str
    qualifier_language: str
    dates: str
    is_pen_name: bool
    # The text and the address of each.
    other_names: Sequence[tuple[str, str]]
    links: Sequence[tuple[str, str]]
    # Its place in the filter's list, counted from 1.
    sex: int


class NamePages:
    def __init__(self, edition: Edition, register: Register, downloads: Sequence[tuple[str, str]]) -> None:
        self._edition, self._register, self._graph, self._downloads = edition, register, register.graph, downloads
        self._preferred: dict[Term, list[Name]] = {}
        for name in register.names:
            if name.is_preferred:
                self._preferred.setdefault(name.agent or name.record, []).append(name)
        self._sexes = edition.order(sex for name in register.names if (sex := self._sex(name)))
        self._details = cache(self._details_of)

    def pages(self) -> Iterator[Page]:
        register = self._register
        keys = (entry.key for entry in register.entries)
        yield from self._series(register.by_name, range(len(register.entries)), initials(keys))
        periods = [self._period(register.entries[place].name) for place in register.chronology]
        yield from self._series(register.by_date, register.chronology, periods)

    def files(self) -> dict[str, bytes]:
        """A script, for a page at a file:// address may load nothing else."""
        register = self._register
        number = {name: place for place, name in enumerate(register.names)}
        rank = {register.entries[place].name: rank for rank, place in enumerate(register.chronology)}
        data = {
            "names": [[self._details(name), self._keys(name), rank[name]] for name in register.names],
            "entries": [
                [number[each.name], each.before, each.segment, each.after, each.language, each.is_main, each.key]
                for each in register.entries
            ],
        }
        text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
        return {DATA_NAME: f"window.ontoproofNames = {text};\n".encode("utf-8", "replace")}

    def _series(self, paging: Paging, places: Sequence[int], headings: Sequence[str]) -> Iterator[Page]:
        register, say = self._register, self._edition.say
        first, sections = register.by_name.name(0), Sections(paging, headings)
        tags = {_primary(entry) for entry in register.entries} - {""}
        shared = {
            "is_by_date": paging is register.by_date,
            "orders": (first, register.by_date.name(0)),
            "totals": (len(register.names), len(register.entries)),
            "languages": sorted(
                ((tag, language(tag).name) for tag in tags), key=lambda each: (sort_key(each[1]), each)
            ),
            "sexes": [self._edition.label(sex).value for sex in self._sexes],
            "letters": sections.links,
            "downloads": self._downloads,
        }
        for page in range(paging.pages):
            entries = {row: register.entries[places[row]] for row in paging.span(page)}
            rows = {row: (entry_anchor(places[row]), each, self._details(each.name)) for row, each in entries.items()}
            context = {
                **shared,
                "sections": sections.on_page(page),
                "rows": rows,
                "pages": paging.around(page),
                "current": page + 1,
            }
            mains = (each.name for each in entries.values() if each.is_main and paging is register.by_name)
            name, found = paging.name(page), list(map(self._findable, mains))
            parent = None if name == first else first
            yield Page(name, say("page.names"), "names.html", context, parent, findable=found)

    def _period(self, name: Name) -> str:
        say = self._edition.say.plain
        if not name.lifetime.start:
            return say("names.undated")
        if (year := name.lifetime.start[0]) <= 0:
            return say("names.before-our-era")
        first = year - year % _YEARS_A_SECTION
        return f"{first or 1}–{first + _YEARS_A_SECTION - 1}"

    def _sex(self, name: Name) -> Term | None:
        return self._graph.value(name.agent, ARCH.hasSex) if name.agent else None

    def _keys(self, name: Name) -> list[str]:
        return [key.value for key in self._graph.objects(name.node, ARCH.hasSearchKey)]

    def _details_of(self, name: Name) -> Details:
        edition, register = self._edition, self._register
        qualifier = next(iter(edition.choose(self._graph.objects(name.record, ARCH.hasQualifier))), None)
        # A variant leads to the preferred names, and any name to the agent's other identities.
        preferred = self._preferred.get(name.agent or name.record, ())
        others = [each for each in preferred if each.record != name.record or not name.is_preferred]
        sex = self._sex(name)
        return Details(
            name.form.language or "",
            (name.agent and edition.address_of(name.agent)) or "",
            qualifier.value if qualifier else "",
            (qualifier.language or "") if qualifier and edition.is_fallback(qualifier) else "",
            in_words(edition, name.lifetime),
            name.is_pen_name,
            [(each.form.value, address(*register.place_of(each))) for each in others[:_MOST_OTHER_NAMES]],
            [(_source_of(url), url) for url in register.links(name) if is_safe_url(url)],
            self._sexes.index(sex) + 1 if sex else 0,
        )

    def _findable(self, name: Name) -> Findable:
        details, kind = self._details(name), self._edition.say.plain("kind.name")
        summary = ", ".join(filter(None, (details.qualifier, details.dates)))
        return Findable(name.form.value, address(*self._register.place_of(name)), kind, summary, self._keys(name))


def _primary(entry: Entry) -> str:
    return entry.language.partition("-")[0]


def _source_of(url: str) -> str:
    if authority := authority_of(url):
        return authority.name
    try:
        return (urlsplit(url).hostname or url).removeprefix("www.")
    except ValueError:
        return url
