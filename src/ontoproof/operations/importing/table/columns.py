"""From a heading to what its column says."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from babel import localedata

from ontoproof.operations.importing.table.folding import nearest, squeezed
from ontoproof.operations.importing.table.literals import language_tag
from ontoproof.operations.importing.table.mapping import ColumnSetting, Settings
from ontoproof.operations.importing.table.rules import Problem
from ontoproof.operations.importing.table.sheets import Row
from ontoproof.operations.importing.table.vocabulary import Vocabulary
from ontoproof.rdf.terms import NamedNode

KEYWORDS = ("@id", "@type", "@language")
_KEYWORD_HEADINGS = {
    **dict.fromkeys(("id", "iri", "uri"), "@id"),
    **dict.fromkeys(("class", "type", "rdftype", "класс", "тип"), "@type"),
    **dict.fromkeys(("textlanguage", "языктекста"), "@language"),
}
_TAG = r"([A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{2,8})*)"
_TAGGED = re.compile(rf"(.+?)\s*(?:@\s*{_TAG}?|\({_TAG}\)|\[{_TAG}\]|[ _]([A-Za-z]{{2}}))", re.DOTALL)
_NUMBERED = re.compile(r"(.+?)[\s_.#-]*[0-9]{1,2}")
_LONGEST_HEADING = 300


@dataclass(frozen=True)
class Column:
    """One meaning of a column, which has a keyword or a property."""

    setting: ColumnSetting
    keyword: str = ""
    link: NamedNode | None = None
    is_inverse: bool = False


class Headings:
    def __init__(
        self, vocabulary: Vocabulary, settings: Settings, create: dict[str, str], templates: Mapping[str, Settings]
    ) -> None:
        """`templates` are only for advice on a heading that is not known."""
        self._templates = templates
        self.vocabulary, self._settings = vocabulary, settings
        self._mapped = {squeezed(heading): (heading, each) for heading, each in settings.columns.items()}
        self._ignored = set(map(squeezed, settings.ignore))
        self._create = {squeezed(heading): kind for heading, kind in create.items()}
        self._is_known = cache(self._knows)

    def score(self, row: Row) -> int:
        return sum(self._is_known(cell) for cell in set(row.cells.values()) if len(cell) <= _LONGEST_HEADING)

    def name_in(self, heading: str) -> str:
        """The heading without its language or number, for comparison."""
        return squeezed(self._split(heading)[0])

    def columns(self, heading: str) -> list[Column]:
        """Empty for a column that is to be ignored. Raises Problem."""
        name, language = self._split(heading)
        if {squeezed(heading), squeezed(name)} & self._ignored:
            return []
        name, settings = self._mapped.get(squeezed(name), (name, (ColumnSetting(),)))
        if language is not None:
            settings = tuple(replace(each, language=language and language_tag(language)) for each in settings)
        if kind := self._create.get(squeezed(heading)) or self._create.get(squeezed(name)):
            settings = tuple(replace(each, create=kind) for each in settings)
        try:
            return [self._column(name, each) for each in settings]
        except Problem as problem:
            advice = nearest(name, self._settings.columns) or problem.help.strip() + " "
            for title, template in self._templates.items():
                if squeezed(name) in map(squeezed, template.columns):
                    advice = f"--mapping {title} has this column. "
            advice += f'Map it with --mapping FILE, or leave it out with --ignore "{heading}".'
            raise Problem(problem.message, advice.strip()) from None

    def _column(self, heading: str, setting: ColumnSetting) -> Column:
        name = setting.property or self._keyword(heading) or heading
        if name in KEYWORDS:
            return Column(setting, keyword=name)
        return Column(setting, link=self.vocabulary.property(name.removeprefix("^")), is_inverse=name.startswith("^"))

    def _keyword(self, heading: str) -> str | None:
        if heading in KEYWORDS:
            return heading
        # An ontology's own `type` or `id` property keeps its name.
        is_property = squeezed(heading) in ("type", "тип", "id") and self.vocabulary.properties.matches(heading)
        return None if is_property else _KEYWORD_HEADINGS.get(squeezed(heading))

    def _names_something(self, name: str) -> bool:
        key = squeezed(name)
        is_set = key in self._mapped or key in self._ignored or bool(self._keyword(name))
        return is_set or bool(self.vocabulary.properties.matches(name.removeprefix("^")))

    def _knows(self, heading: str) -> bool:
        return self._names_something(self._split(heading)[0])

    def _split(self, heading: str) -> tuple[str, str | None]:
        """The name and the language, which is empty for a bare `@`."""
        if heading.endswith("@"):
            return heading[:-1], ""
        if self._names_something(heading):
            return heading, None
        if tagged := _TAGGED.fullmatch(heading):
            tag = next(filter(None, tagged.groups()[1:]), "")
            # "Resolution (dpi)" and "Size (mb)" name units.
            if "@" in heading or (
                localedata.exists(language := re.split("[-_]", tag)[0].lower()) and len(language) == 2
            ):
                return tagged[1], tag
        numbered = _NUMBERED.fullmatch(heading)
        return (numbered[1] if numbered and self._names_something(numbered[1]) else heading), None
