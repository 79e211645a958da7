"""Reading a TOML file into dataclasses, with errors that name the line, the key and the nearest valid one."""

import re
import tomllib
from dataclasses import MISSING, dataclass, fields, is_dataclass
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from ontoproof.base.errors import OntoproofError, ReadError, did_you_mean
from ontoproof.base.findings import Location
from ontoproof.base.paths import display_path
from ontoproof.syntax.decoding import read_text

Settings = TypeVar("Settings")
KeyPath = tuple[str | int, ...]

_TYPE_NAMES: dict[object, str] = {
    str: "a string",
    bool: "true or false",
    int: "a whole number above 0",
    float: "a number above 0",
}


@dataclass(frozen=True)
class TomlFile:
    path: Path
    text: str

    @classmethod
    def open(cls, path: Path) -> "TomlFile":
        try:
            return cls(path, read_text(path))
        except ReadError as error:
            raise OntoproofError(
                f"{Location(display_path(path), error.line)}: {error.message}. Save it as UTF-8."
            ) from None

    def read(self, settings: type[Settings], newest_version: int) -> Settings:
        try:
            table = tomllib.loads(self.text)
        except tomllib.TOMLDecodeError as error:
            place = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
            location = Location(display_path(self.path), *(map(int, place.groups()) if place else ()))
            raise OntoproofError(
                f"{location}: not valid TOML: {str(error).removesuffix(place[0] if place else '')}"
            ) from None
        if isinstance(version := table.get("version"), int) and version > newest_version:
            raise self.error(
                ("version",), f"format version {version} needs a newer Ontoproof; this one reads up to {newest_version}"
            )
        return cast("Settings", self._convert(table, settings, ()))

    def locate(self, keys: KeyPath) -> Location:
        """The line of a key, found by following the path down the text."""
        offset = 0
        for place, key in enumerate(keys):
            if isinstance(key, int):
                headers = list(
                    re.finditer(rf"(?m)^\s*?\[\[\s*(?:\S+\.)?({re.escape(str(keys[place - 1]))})\s*\]\]", self.text)
                )
                offset = headers[key].start(1) if key < len(headers) else offset
            elif found := re.compile(rf"""(?m)^[^#\n]*?(?<![\w-])["']?({re.escape(key)})["']?\s*[=.\]]""").search(
                self.text, self.text.rfind("\n", 0, offset) + 1
            ):
                offset = found.start(1)
        return Location(display_path(self.path), self.text.count("\n", 0, offset) + 1)

    def error(self, keys: KeyPath, message: str) -> OntoproofError:
        return OntoproofError(f"{self.locate(keys)}: {message}")

    def _convert(self, value: object, wanted: Any, keys: KeyPath) -> object:
        origin, args = get_origin(wanted), get_args(wanted)
        name = ".".join(key for key in keys if isinstance(key, str))
        if origin in (Union, UnionType):
            options = [arg for arg in args if arg is not NoneType]
            if len(options) == 1:
                return self._convert(value, options[0], keys)
            origin, args = Literal, tuple(choice for option in options for choice in get_args(option))
        if origin is Literal:
            if value not in args:
                raise self.error(keys, f"{name} is {value!r}; it must be one of {', '.join(map(repr, args))}")
            return value
        if origin is tuple:
            items = value if isinstance(value, list) else [value]
            return tuple(self._convert(item, args[0], (*keys, index)) for index, item in enumerate(items))
        if origin is dict or is_dataclass(wanted):
            if not isinstance(value, dict):
                raise self.error(keys, f"{name} must be a table, written [{name}]")
            if origin is dict:
                return {key: self._convert(item, args[1], (*keys, key)) for key, item in value.items()}
            return self._table(value, wanted, keys, name)
        is_number = wanted in (int, float) and type(value) in (int, wanted)
        if not (0 < cast("float", value) < 1e9 if is_number else type(value) is wanted):
            raise self.error(keys, f"{name} is {value!r}; it must be {_TYPE_NAMES[wanted]}")
        return value

    def _table(self, table: dict[str, object], wanted: Any, keys: KeyPath, name: str) -> object:
        types = _keys_of(wanted)
        for key in table:
            if key not in types:
                home = next(
                    (section for section, kind in types.items() if is_dataclass(kind) and key in _keys_of(kind)), None
                )
                advice = f"It belongs under [{home}]." if home else did_you_mean(key, types)
                raise self.error((*keys, key), f"unknown key '{key}'{f' in [{name}]' if name else ''}. {advice}")
        for each in fields(wanted):
            key = each.name.replace("_", "-")
            if each.default is MISSING and each.default_factory is MISSING and not str(table.get(key, "")).strip():
                raise self.error(keys, f"{name or 'the file'} needs a value for '{key}'")
        return wanted(
            **{key.replace("-", "_"): self._convert(item, types[key], (*keys, key)) for key, item in table.items()}
        )


def _keys_of(settings: Any) -> dict[str, Any]:
    return {name.replace("_", "-"): kind for name, kind in get_type_hints(settings).items()}
