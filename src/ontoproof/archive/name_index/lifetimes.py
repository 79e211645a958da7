"""The dates beside a name: years of life or, failing those, of activity."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ontoproof.archive.terms import ARCH
from ontoproof.operations.site.edition import Edition
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Term

DATE_LINKS = (ARCH.hasBirthDate, ARCH.hasActivityDate, ARCH.hasDeathDate)
_ONE_YEAR = re.compile(r"(-?[0-9]{4})(?:-[0-9X]{2}){0,2}(?:T.*)?([~?%]?)")
_DAY = re.compile(r"(-?[0-9]{4,9})(?:-([0-9]{2}))?(?:-([0-9]{2}))?")


class Lifetime(NamedTuple):
    birth: Term | None
    activity: Term | None
    death: Term | None
    # The year, month and day of the first of them that has a bound.
    start: tuple[int, ...]

    @property
    def order(self) -> tuple[bool, tuple[int, ...]]:
        return not self.start, self.start


def lifetime(graph: Graph, agent: Term | None) -> Lifetime:
    birth, activity, death = (graph.value(agent, link) if agent else None for link in DATE_LINKS)
    bounds = (
        found
        for date in filter(None, (birth, activity, death))
        for link in (ARCH.hasEarliestDay, ARCH.hasLatestDay, ARCH.hasEDTFValue)
        for value in graph.objects(date, link)
        if (found := _DAY.match(value.value))
    )
    return Lifetime(birth, activity, death, next((tuple(map(int, each.groups("0"))) for each in bounds), ()))


def in_words(edition: Edition, life: Lifetime) -> str:
    say = edition.say.plain
    born, died = (_date(edition, each) if each else "" for each in (life.birth, life.death))
    if born and died:
        return f"{born}–{died}"
    if born or died:
        return say("names.born", date=born) if born else say("names.died", date=died)
    if life.activity is None:
        return ""
    # A source's own wording usually says "fl." already.
    years = _years(edition, edition.content.graph.objects(life.activity, ARCH.hasEDTFValue))
    return say("names.active", date="–".join(years)) if years else _date(edition, life.activity)


def _date(edition: Edition, date: Term) -> str:
    graph = edition.content.graph
    values = graph.objects(date, ARCH.hasEDTFValue)
    years, wordings = _years(edition, values), edition.choose(graph.objects(date, ARCH.hasWording))
    if len(years) == 1:
        return years[0]
    return wordings[0].value if wordings else "/".join(years) or next((each.value for each in values), "")


def _years(edition: Edition, values: Sequence[Term]) -> list[str]:
    """The year of each end of an EDTF value; none unless every end has one."""
    say, years = edition.say.plain, []
    for end in values[0].value.split("/") if values else ():
        if not (found := _ONE_YEAR.fullmatch(end)):
            return []
        # EDTF has a year zero, which is 1 BCE.
        year = str(number) if (number := int(found[1])) > 0 else say("names.bce", year=1 - number)
        year = say("names.about", year=year) if found[2] in ("~", "%") else year
        years.append(year + "?" * (found[2] in ("?", "%")))
    return list(dict.fromkeys(years))
