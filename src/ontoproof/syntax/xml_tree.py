"""XML as a tree with positions. Internal entities are expanded within limits; nothing outside the file is read."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from ontoproof.base import limits
from ontoproof.base.errors import LimitError, ReadError
from ontoproof.syntax.nesting import too_deep

_ENTITY_REFERENCE = re.compile(r"&([^\s&;#]+);")
PREDEFINED_ENTITIES = ("amp", "lt", "gt", "quot", "apos")
# RDF/XML takes two elements for each level of nesting.
_MAX_DEPTH = 2 * limits.MAX_NESTING + 3


@dataclass(slots=True)
class Element:
    """Names are as written, prefix included."""

    name: str
    attributes: dict[str, str]
    line: int
    column: int
    content: list["Element | str"] = field(default_factory=list)

    @property
    def local_name(self) -> str:
        return self.name.rpartition(":")[2]

    @property
    def children(self) -> list["Element"]:
        return [item for item in self.content if isinstance(item, Element)]

    @property
    def text(self) -> str:
        return "".join(item for item in self.content if isinstance(item, str))


def parse_xml(text: str) -> Element:
    return _TreeBuilder(text).build()


class _TreeBuilder:
    def __init__(self, text: str) -> None:
        # XML allows nothing before its declaration, but editors leave blank lines there.
        self._text = text.lstrip()
        self._skipped_lines = text.count("\n", 0, len(text) - len(self._text))
        self._open = [Element("", {}, 0, 0)]
        self._entities: dict[str, str] = {}
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _name: self._open.pop()
        parser.CharacterDataHandler = lambda data: self._open[-1].content.append(data)
        parser.EntityDeclHandler = self._declare_entity
        parser.EndDoctypeDeclHandler = self._check_expansion
        parser.SkippedEntityHandler = lambda name, is_parameter: None if is_parameter else self._outside(name)
        parser.ExternalEntityRefHandler = lambda _context, _base, system, _public: self._outside(system or "")

    def build(self) -> Element:
        try:
            self._parser.Parse(self._text.encode(), True)
        except expat.ExpatError as error:
            message = f"the XML is not well-formed: {expat.ErrorString(error.code)}"
            if len(self._open) > 1 and "mismatched" in message:
                message += f" (<{self._open[-1].name}> of line {self._open[-1].line} is still open)"
            raise ReadError(message, error.lineno + self._skipped_lines, error.offset + 1) from None
        return self._open[0].children[0]

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = Element(name, attributes, self._line, self._parser.CurrentColumnNumber + 1)
        if len(self._open) > _MAX_DEPTH:
            raise too_deep(element.line, element.column)
        self._open[-1].content.append(element)
        self._open.append(element)

    def _outside(self, name: str) -> int:
        raise ReadError(
            f"the entity {name} lies outside the file, and nothing outside is read",
            self._line,
            help="Declare the entity's text in the file's own DOCTYPE.",
        )

    def _declare_entity(self, name: str, is_parameter: bool, value: str | None, *_rest: str | None) -> None:
        if not is_parameter and value is not None:
            self._entities[name] = value

    def _check_expansion(self) -> None:
        """Works out what the entities would grow to, before any of them is expanded."""
        lengths: dict[str, int] = dict.fromkeys(PREDEFINED_ENTITIES, 1)

        def length(name: str, depth: int) -> int:
            if name not in lengths:
                value = self._entities.get(name, "")
                if depth > limits.MAX_NESTING:
                    raise LimitError(f"the entity {name} refers to itself, or nests too deeply", self._line)
                lengths[name] = len(value) + sum(length(inner, depth + 1) for inner in _ENTITY_REFERENCE.findall(value))
            return lengths[name]

        longest = max((length(name, 0) for name in self._entities), default=0)
        used = _ENTITY_REFERENCE.findall(self._text)
        if self._skips_unknown_entities() and (unknown := next((name for name in used if name not in lengths), None)):
            self._outside(unknown)
        growth = sum(lengths.get(name, 0) for name in used)
        if longest > limits.MAX_ENTITY_LENGTH or growth > limits.MAX_ENTITY_GROWTH + 10 * len(self._text):
            raise LimitError(
                "the XML entities expand beyond the limit", self._line, help="Write their text out, or shorten it."
            )

    def _skips_unknown_entities(self) -> bool:
        """With an external DTD, expat drops an undeclared entity from an attribute without a word."""
        return bool(re.search(r"<!DOCTYPE\s+\S+\s+(?:SYSTEM|PUBLIC)\b", self._text))
