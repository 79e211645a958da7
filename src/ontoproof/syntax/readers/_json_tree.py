"""A JSON text as a tree that knows where each value stands."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[\[\]{}]|[^\s\[\]{},:"]++')


@dataclass(eq=False, slots=True)
class Value:
    # A scalar as it is written, or the opening bracket.
    text: str
    start: int
    end: int
    # The items of an array; the keys and values of an object, in turn.
    parts: list["Value"] = field(default_factory=list)

    @property
    def string(self) -> str | None:
        return json.loads(self.text) if self.text.startswith('"') else None

    @property
    def members(self) -> list[tuple["Value", "Value"]]:
        return list(zip(self.parts[::2], self.parts[1::2], strict=True)) if self.text == "{" else []

    @property
    def items(self) -> list["Value"]:
        """Those of an array; anything else is its own only item."""
        return self.parts if self.text == "[" else [self]

    def walk(self) -> Iterator["Value"]:
        pending = [self]
        while pending:
            yield (value := pending.pop())
            pending += reversed(value.parts)


def json_tree(text: str) -> Value:
    """Of a text that is known to be legal."""
    stack = [Value("[", 0, 0)]
    for token in _TOKEN.finditer(text):
        if token[0] in ("]", "}"):
            stack.pop().end = token.end()
            continue
        stack[-1].parts.append(value := Value(token[0], *token.span()))
        if token[0] in ("[", "{"):
            stack.append(value)
    return stack[0].parts[0]
