"""The mapping file: what headings do not say by themselves. A key is its field's name with hyphens."""

from dataclasses import dataclass, field, fields
from typing import Any, Literal

from ontoproof.workspace.config_file import KeyPath, TomlFile

FORMAT_VERSION = 1


@dataclass(frozen=True)
class ColumnSetting:
    # A property, `^property` for the other direction, or one of @id, @type and @language.
    property: str | None = None
    # The part that the column describes, rather than the row's own record.
    of: str | None = None
    language: str | None = None
    datatype: str | None = None
    separator: str | None = None
    # The class of the record to make for a name that no record has.
    create: str | None = None
    values: dict[str, str] = field(default_factory=dict)
    # For an empty cell: another column's heading, and failing that a value.
    otherwise: str | None = None
    default: str | None = None
    # Shown on the heading in a template.
    note: str = ""


@dataclass(frozen=True)
class PartSetting:
    """A further record that each row describes, such as a name or a note."""

    property: str
    type: str
    of: str | None = None
    # The column that tells apart several such parts of one record.
    key: str | None = None


@dataclass(frozen=True)
class Settings:
    type: str | None = None
    key: str | None = None
    language: str | None = None
    separator: str | None = None
    dates: Literal["day-first", "month-first"] | None = None
    decimal: Literal["point", "comma"] | None = None
    ignore: tuple[str, ...] = ()
    # Texts that stand for an empty cell.
    empty: tuple[str, ...] = ()
    columns: dict[str, tuple[ColumnSetting, ...]] = field(default_factory=dict)
    parts: dict[str, PartSetting] = field(default_factory=dict)

    def under(self, other: "Settings") -> "Settings":
        """These settings, with whatever `other` sets laid over them."""
        merged: dict[str, Any] = {}
        for each in fields(Settings):
            ours, theirs = getattr(self, each.name), getattr(other, each.name)
            if isinstance(ours, dict | tuple):
                merged[each.name] = ours | theirs if isinstance(ours, dict) else ours + theirs
            else:
                merged[each.name] = ours if theirs is None else theirs
        return Settings(**merged)


@dataclass(frozen=True)
class Mapping(Settings):
    version: int | None = None
    base: str | None = None
    encoding: str | None = None
    sheets: dict[str, Settings] = field(default_factory=dict)

    def for_sheet(self, name: str) -> Settings:
        own = next((each for title, each in self.sheets.items() if title.casefold() == name.casefold()), Settings())
        return self.under(own)


class MappingFile(TomlFile):
    def mapping(self) -> Mapping:
        mapping = self.read(Mapping, FORMAT_VERSION)
        if mapping.version is None:
            raise self.error((), f"a mapping begins with `version = {FORMAT_VERSION}`")
        return mapping

    def _convert(self, value: object, wanted: Any, keys: KeyPath) -> object:
        # `"Title" = "ex:title"` is short for a table with only a property.
        is_short = wanted is ColumnSetting and isinstance(value, str)
        return super()._convert({"property": value} if is_short else value, wanted, keys)
