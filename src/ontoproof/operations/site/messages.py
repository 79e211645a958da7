"""The words of the interface. A language is one TOML file, here or in the project's own folder."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from string import Formatter

from markupsafe import Markup, escape

from ontoproof.base.errors import did_you_mean
from ontoproof.operations.site.languages import broader_tags, is_in
from ontoproof.workspace.config_file import TomlFile

Table = dict[str, dict[str, str]]
# Tables whose keys are the project's own: the names of its questions, and the headings of its catalogue.
_QUESTIONS, _HEADINGS = "question-texts", "headings"


@cache
def built_in(tag: str) -> Table:
    file = files(__package__) / "messages" / f"{tag}.toml"
    return tomllib.loads(file.read_text("utf-8")) if file.is_file() else {}


def read_messages(file: TomlFile) -> Table:
    """A project's file, checked against the English one."""
    table, english = file.read(Table, newest_version=1), built_in("en")
    for section, entries in table.items():
        if section in (_QUESTIONS, _HEADINGS):
            continue
        if section not in english:
            advice = did_you_mean(section, [*english, _QUESTIONS, _HEADINGS])
            raise file.error((section,), f"unknown table [{section}]. {advice}")
        for key, text in entries.items():
            if key not in english[section]:
                raise file.error((section, key), f"unknown key '{key}'. {did_you_mean(key, english[section])}")
            allowed = _placeholders(english[section][key])
            if not _placeholders(text) <= allowed:
                braces = ", ".join(sorted(allowed)) or "nothing"
                raise file.error((section, key), f"{section}.{key} may have {braces} in braces")
    return table


def _placeholders(text: str) -> set[str]:
    try:
        fields = [field for field in Formatter().parse(text) if field[1] is not None]
    except ValueError:
        return {"{"}
    return {f"{{{name}{spec}{conversion or ''}}}" for _, name, spec, conversion in fields}


class Messages:
    def __init__(self, tag: str, own: Mapping[str, Table]) -> None:
        """`own` holds the project's tables, by language tag in lower case."""
        self._is_english = is_in("en", tag)
        self._translated = self._merged(tag, own)
        self._english = self._merged("en", own)

    @staticmethod
    def _merged(tag: str, own: Mapping[str, Table]) -> dict[str, str]:
        tables = [table for each in reversed(broader_tags(tag)) for table in (built_in(each), own.get(each, {}))]
        return {f"{name}.{key}": text for table in tables for name in table for key, text in table[name].items()}

    def __contains__(self, key: str) -> bool:
        return key in self._english

    def __call__(self, key: str, /, **values: object) -> Markup:
        """The message as HTML. English that stands in for a translation says that it is English."""
        text = escape(self._translated.get(key, self._english[key])).format(**values)
        return text if self._is_english or key in self._translated else Markup('<bdi lang="en">{}</bdi>').format(text)

    def plain(self, key: str, /, **values: object) -> str:
        return self._translated.get(key, self._english[key]).format(**values)

    def question(self, name: str) -> str | None:
        return self._translated.get(f"{_QUESTIONS}.{name}")

    def heading(self, name: str) -> str | None:
        return self._translated.get(f"{_HEADINGS}.{name}")
