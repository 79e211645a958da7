"""Whether a mapping fits the ontology, found out before any table is read."""

import re
from collections.abc import Callable

from ontoproof.base.errors import did_you_mean
from ontoproof.operations.importing.table.columns import KEYWORDS
from ontoproof.operations.importing.table.literals import language_tag
from ontoproof.operations.importing.table.mapping import Mapping, MappingFile, Settings
from ontoproof.operations.importing.table.rules import Problem
from ontoproof.operations.importing.table.vocabulary import Vocabulary
from ontoproof.workspace.config_file import KeyPath


def check_mapping(file: MappingFile, mapping: Mapping, vocabulary: Vocabulary) -> None:
    """Raises OntoproofError at the line of the first fault."""
    _check(file, mapping, mapping, (), vocabulary)
    for name, own in mapping.sheets.items():
        _check(file, own, mapping.under(own), ("sheets", name), vocabulary)


def _check(file: MappingFile, own: Settings, whole: Settings, keys: KeyPath, vocabulary: Vocabulary) -> None:
    def known(look_up: Callable[[str], object], name: str | None, *more: str) -> None:
        try:
            if name:
                look_up(name)
        except Problem as problem:
            raise file.error((*keys, *more), f"{problem.message}. {problem.help}".strip()) from None

    def link(name: str) -> object:
        return name in KEYWORDS or vocabulary.property(name.removeprefix("^"))

    def part(name: str) -> None:
        if name not in whole.parts:
            raise Problem(f"there is no part named '{name}'", did_you_mean(name, whole.parts))

    known(vocabulary.kind, own.type, "type")
    known(language_tag, own.language, "language")
    for name, setting in own.parts.items():
        if not re.fullmatch(r"[\w-]+", name):
            raise file.error((*keys, "parts", name), "a part's name goes into IRIs; use letters, digits and hyphens")
        if setting.of is not None and setting.of not in list(whole.parts)[: list(whole.parts).index(name)]:
            raise file.error((*keys, "parts", name, "of"), f"no part named '{setting.of}' stands above this one")
        known(vocabulary.property, setting.property.removeprefix("^"), "parts", name, "property")
        known(vocabulary.kind, setting.type, "parts", name, "type")
    for heading, settings in own.columns.items():
        for column in settings:
            if column.of and column.property in ("@id", "@type"):
                raise file.error((*keys, "columns", heading), f"a part has no {column.property} column of its own")
            known(link, column.property or heading, "columns", heading)
            known(part, column.of, "columns", heading)
            known(vocabulary.kind, column.create, "columns", heading)
            known(vocabulary.datatype, column.datatype, "columns", heading)
            known(language_tag, column.language, "columns", heading)
