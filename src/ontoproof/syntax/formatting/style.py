"""Legal Turtle laid out in the house style. Statements keep their order, and terms their spelling."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from ontoproof.rdf.turtle_writer import INDENT
from ontoproof.rdf.vocab import RDF
from ontoproof.syntax.formatting.comments import Piece, pieces

_DIRECTIVES = ("prefix", "base", "version")


def styled(text: str, newline: str = "\n") -> str:
    """`text` must be legal Turtle. Line breaks inside literals stay as they are."""
    parts = _Layout(pieces(text)).parts()
    return "".join(line + newline for line in _tidy(_document_lines(parts)))


@dataclass(slots=True)
class _Line:
    depth: int
    text: str = ""
    above: list[str] = field(default_factory=list)
    beside: str = ""

    def adopt(self, piece: Piece) -> None:
        """A line has room for one comment at its end, so an earlier one moves above it."""
        if self.beside and piece.comments:
            self.above.append(self.beside)
            self.beside = ""
        self.above += piece.above
        self.beside = piece.beside or self.beside


@dataclass
class _Part:
    """A directive, or a subject with its statements. `name` is the prefix declared, or the subject as typed."""

    kind: str
    name: str
    lines: list[_Line]


class _Layout:
    def __init__(self, tokens: list[Piece]) -> None:
        self._pending = tokens[::-1]
        self._lines: list[_Line] = []
        self._namespaces: dict[str, str] = {}

    @property
    def _next(self) -> Piece:
        return self._pending[-1]

    def parts(self) -> list[_Part]:
        parts: list[_Part] = []
        while self._next.kind != "end":
            self._lines = [_Line(0)]
            keyword = self._next.text.lstrip("@").lower()
            part = self._directive(keyword) if keyword in _DIRECTIVES else self._block()
            if parts and _continues(parts[-1], part):
                parts[-1].lines[-1:] = part.lines[1:]
            else:
                parts.append(part)
        return [*parts, _Part("end", "", [_Line(0, above=self._next.above)])]

    def _write(self, text: str | None = None) -> str:
        """Puts the next token, or `text` in its place, on the current line."""
        piece, line = self._pending.pop(), self._lines[-1]
        line.adopt(piece)
        line.text += piece.text if text is None else text
        return piece.text

    def _skip(self) -> None:
        """Drops the next token, and hands its comments to the one after it."""
        dropped = self._pending.pop()
        self._next.above[:0] = dropped.comments

    def _directive(self, keyword: str) -> _Part:
        has_dot = self._write(f"@{keyword} ").startswith("@")
        name = self._write(self._next.text + " ") if keyword == "prefix" else ""
        self._namespaces[name] = self._write(self._next.text + " .")[1:-1]
        if has_dot:
            self._write("")
        return _Part(keyword, name.removesuffix(":"), self._lines)

    def _block(self) -> _Part:
        name = self._next.text if self._next.kind in ("iri", "name") else ""
        if self._next.text == "[":
            self._write("[]")
            self._statements(1)
            # In `[ :p :o ] :q :r`, both statements are about the one subject.
            self._write("")
        else:
            self._term(0)
        self._statements(1)
        self._lines.append(_Line(1))
        self._write()
        return _Part("block", name, self._lines)

    def _statements(self, depth: int) -> None:
        while self._next.text not in (".", "]"):
            if self._next.text == ";":
                self._skip()
                continue
            verb = "a " if self._is_rdf_type(self._next.text) else self._next.text + " "
            self._lines.append(_Line(depth))
            self._write(verb)
            self._object(depth)
            while self._next.text == ",":
                self._skip()
                self._lines.append(_Line(depth, verb))
                self._object(depth)

    def _is_rdf_type(self, spelt: str) -> bool:
        prefix, colon, local = spelt.partition(":")
        return spelt == str(RDF.type) or (local == "type" and self._namespaces.get(prefix + colon) == RDF.iri)

    def _object(self, depth: int) -> None:
        self._term(depth)
        self._lines[-1].text += " ;"

    def _term(self, depth: int) -> None:
        is_string = self._next.kind == "string"
        opening = self._write()
        if is_string and self._next.kind == "at":
            self._write()
        elif is_string and self._next.text == "^^":
            self._write()
            self._write()
        elif opening in ("[", "("):
            is_empty = self._next.text in ("]", ")")
            if opening == "[":
                self._statements(depth + 1)
            while self._next.text not in ("]", ")"):
                self._lines.append(_Line(depth + 1))
                self._term(depth + 1)
            if not is_empty or self._next.above:
                self._lines.append(_Line(depth))
            self._write()


def _continues(first: _Part, second: _Part) -> bool:
    """Whether two blocks in a row have one subject, and no comment stands between them."""
    seam = (first.lines[-1], second.lines[0])
    is_same = first.kind == second.kind == "block" and first.name == second.name != ""
    return is_same and not any(line.above or line.beside for line in seam)


def _document_lines(parts: list[_Part]) -> Iterator[str]:
    was_directive = False
    for part in _with_sorted_prefixes(parts):
        is_directive = part.kind in _DIRECTIVES
        if not (was_directive and is_directive):
            yield ""
        was_directive = is_directive
        for number, line in enumerate(part.lines):
            # Blank lines set off the comments between blocks; inside a block there are none.
            indent = INDENT * (line.depth + line.text.startswith(("]", ")")))
            yield from (indent + comment for comment in line.above if comment or number == 0)
            yield INDENT * line.depth + line.text + (f" {line.beside}" if line.beside else "")


def _with_sorted_prefixes(parts: list[_Part]) -> Iterator[_Part]:
    """Only within a run of declarations: a base, a statement or a comment line ends one."""
    run = 0

    def run_of(part: _Part) -> tuple[int, str]:
        nonlocal run
        run += part.kind != "prefix" or bool(part.lines[0].above)
        return run, part.kind

    for _, grouped in groupby(parts, run_of):
        members = list(grouped)
        heading, members[0].lines[0].above = members[0].lines[0].above, []
        # The sort is stable, so a prefix that is declared twice ends with the same meaning.
        members.sort(key=lambda part: part.name)
        members[0].lines[0].above = heading
        yield from members


def _tidy(lines: Iterator[str]) -> Iterator[str]:
    """No blank line at either end, and never two in a row."""
    has_started = wants_gap = False
    for line in lines:
        if line:
            yield from ("", line) if wants_gap else (line,)
        has_started = has_started or bool(line)
        wants_gap = has_started and not line
