"""Reading a Turtle-family document past its errors.

The parser judges one statement at a time. Those that it refuses are blanked out, so that what remains is a legal
document with every statement in its old place. The parser's own recovery is of no use: it hands out the first triples
of a broken statement, and takes the rest for new ones.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ontoproof.base import limits
from ontoproof.base.errors import ReadError
from ontoproof.base.lines import line_and_column
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Term
from ontoproof.syntax.readers._turtle_damage import (
    CONFLICT,
    GAP,
    GRAPH_OPENING,
    IRI,
    LONG_STRING,
    SHORT_STRING,
    Damage,
    damage_of,
    indentation,
    open_brackets,
)
from ontoproof.syntax.readers._turtle_messages import RDF_12, early_dot, explained, reason_of, undeclared

# Stands for a namespace or a base whose declaration is missing or broken.
_UNKNOWN = "ontoproof-unknown://unknown/"
_BATCH_LENGTH = 8192

_GAP = re.compile(GAP)
_UP_TO_DOT = re.compile(
    rf"""(?:[^"'<\#.\\{{}}]++|{IRI}|<<|{LONG_STRING}|{SHORT_STRING}|\#[^\r\n]*+|\\.|\.(?=\d)
    |(?<=[\w:%-])\.++(?=[\w:%\\-])|\{{\||(?<=\|)\}})*+""",
    re.VERBOSE,
)
_REST_OF_LINE = re.compile(".*")
_DIRECTIVE = re.compile(
    rf"(?P<at>@)?(?i:prefix{GAP}(?<=\s)[^\s:]*:{GAP}{IRI}|base{GAP}{IRI}|version\s+(?:{SHORT_STRING}))(?(at)(?P<dot>{GAP}\.)?)"
)
_LIKE_DIRECTIVE = re.compile(r"(?im)^[ \t]*(?:@?base\b(?!:)|(?:@\w*|prefix\b(?!:))[ \t]*(?P<prefix>[\w.-]*))")
_GRAPH_OPENING = re.compile(GRAPH_OPENING)
_LABEL = re.compile(r"(?<![\w:])_:[\w.-]*[\w-]")
_LINE_START = re.compile(r"(?m)^(?=[ \t]*(?:<|_:)|.*> <)|\Z")


class _Fault(NamedTuple):
    offset: int
    reason: str


class _Kept(NamedTuple):
    start: int
    end: int
    # The dot that a directive lacks, or that the last statement of a graph need not have.
    ending: str = ""
    is_directive: bool = False


def sound_part(text: str, extension: str, base: str) -> tuple[str, list[ReadError]]:
    """The text with its broken statements and its graphs' names and braces blanked out, and an error for each slip."""
    recovery = _Recovery(text, extension, base)
    recovery.run()
    return "".join(recovery.pieces()), sorted(recovery.errors, key=lambda error: (error.line, error.column))


class _Recovery:
    def __init__(self, text: str, extension: str, base: str) -> None:
        self._text, self._base, self._has_graphs = text, base, extension == "trig"
        self._by_line = extension in ("nt", "nq")
        self._extension = extension if self._by_line else "ttl"
        self._prefixes: dict[str, str] = {}
        self._kept: list[_Kept] = []
        self._lost_labels: set[str] = set()
        self._graph_start: int | None = None
        # The start and the end of the last statement that was legal, unless a broken one has come since.
        self._previous: tuple[int, int] | None = None
        self._margin: int | None = None
        self._doubted = -1
        self.errors: list[ReadError] = []

    def run(self) -> None:
        start = one_by_one_until = 0
        while (start := self._skip_gap(start)) < len(self._text):
            if len(self.errors) >= limits.MAX_SYNTAX_ERRORS:
                self._report(start, f"reading stopped here, after {limits.MAX_SYNTAX_ERRORS} errors")
                self._lose(start, len(self._text))
                return
            if end := self._directive(start) or self._graph_mark(start):
                start, self._previous = end, None
                continue
            batch = list(self._batch(start)) if start >= one_by_one_until and start != self._doubted else []
            if batch and self._parse(start, batch[-1].end) is True:
                self._kept += batch
                self._passed(batch[-1].start, start := batch[-1].end)
            else:
                one_by_one_until = batch[-1].end if batch else one_by_one_until
                start = self._statement(start)
        if self._graph_start is not None:
            self._report(self._graph_start, "the '{' is never closed")

    def pieces(self) -> Iterator[str]:
        position = 0
        for kept in self._without_lost_nodes():
            yield _blank(self._text[position : kept.start]) + self._text[kept.start : kept.end] + kept.ending
            # The dot takes the place of a closing brace, or stands at the end of its line.
            position = kept.end + (bool(kept.ending) and self._text[kept.end : kept.end + 1] != "\n")

    def _without_lost_nodes(self) -> list[_Kept]:
        """Half of a restriction or a list would mean something else, so a blank node goes with all its statements."""
        if not self._lost_labels:
            return self._kept
        labels = {kept: _LABEL.findall(self._text, kept.start, kept.end) for kept in self._kept}
        users: dict[str, list[_Kept]] = {}
        for kept, used in labels.items():
            for label in used:
                users.setdefault(label, []).append(kept)
        pending = list(self._lost_labels)
        while pending:
            pending += (label for kept in users.pop(pending.pop(), ()) for label in labels.pop(kept, ()))
        return list(labels)

    def _skip_gap(self, start: int) -> int:
        return _end(_GAP, self._text, start)

    def _report(self, offset: int, message: str, help_text: str | None = None) -> None:
        self.errors.append(ReadError(message, *line_and_column(self._text, offset), help_text))

    def _passed(self, start: int, end: int) -> None:
        self._previous, self._margin = (start, end), indentation(self._text, start)

    def _directive(self, start: int) -> int | None:
        match = None if self._by_line else _DIRECTIVE.match(self._text, start)
        if not match:
            return None
        lacks_dot = bool(match["at"] and not match["dot"])
        if (
            lacks_dot
            and self._text[match.end() : _end(_REST_OF_LINE, self._text, match.end())].partition("#")[0].strip()
        ):
            return None
        parser = Parser(f"{match[0]}{'.' * lacks_dot} <> a <> .", "ttl", self._base)
        try:
            [(base, _, _)] = parser
        except SyntaxError:
            return None
        if lacks_dot:
            self._report(match.end(), "the statement is not ended", "End this line with '.'.")
        self._base, self._prefixes = base.value, self._prefixes | parser.prefixes
        self._kept.append(_Kept(start, match.end(), "." * lacks_dot, is_directive=True))
        return match.end()

    def _graph_mark(self, start: int) -> int | None:
        if self._has_graphs and self._text[start] == "}":
            if self._graph_start is None:
                self._report(start, "the '}' closes nothing")
            self._graph_start = None
            return start + 1
        if not (opening := self._has_graphs and _GRAPH_OPENING.match(self._text, start)):
            return None
        if self._graph_start is not None:
            self._report(self._graph_start, "the '{' is never closed")
        self._graph_start = opening.end() - 1
        if isinstance(fault := self._judge(start, opening.end(), after="}", extension="trig"), _Fault):
            self._report(*fault)
        return opening.end()

    def _extent(self, start: int) -> _Kept | None:
        """The statement at `start`, if its end can be seen."""
        if self._by_line:
            return _Kept(start, _end(_REST_OF_LINE, self._text, start))
        end = _end(_UP_TO_DOT, self._text, start)
        if self._has_graphs and self._text.startswith("}", end):
            return _Kept(start, end, ".")
        return _Kept(start, end + 1) if self._text.startswith(".", end) else None

    def _batch(self, start: int) -> Iterator[_Kept]:
        """Most statements are sound, and many are judged faster at once."""
        limit = min(start + _BATCH_LENGTH, len(self._text))
        while start < limit and not _DIRECTIVE.match(self._text, start):
            if not (kept := self._extent(start)) or kept.ending:
                return
            yield kept
            start = self._skip_gap(kept.end)

    def _statement(self, start: int) -> int:
        """Keeps or reports the statement at `start`, and returns where it ends."""
        kept = self._extent(start)
        end = kept.end if kept else _end(_REST_OF_LINE, self._text, _end(_UP_TO_DOT, self._text, start))
        verdict = self._judge(start, end, after=kept.ending if kept else "")
        if isinstance(verdict, _Fault):
            return self._broken_line(start, verdict) if self._by_line else self._broken(start, verdict)
        if kept and verdict and start != self._doubted:
            self._kept.append(kept)
        else:
            self._lose(start, end)
        self._passed(start, end)
        return end

    def _judge(self, start: int, end: int, before: str = "", after: str = "", extension: str = "") -> _Fault | bool:
        """As `_parse`, but an undeclared prefix is reported, once for the file, and the parser goes on."""
        while isinstance(verdict := self._parse(start, end, before, after, extension), _Fault):
            missing = re.fullmatch(r"the prefix (\S*): has not been declared", verdict.reason)
            if not missing or missing[1] in self._prefixes or self._text.startswith(f"{missing[1]}://", verdict.offset):
                break
            self._report(*verdict, undeclared(missing[1]))
            self._prefixes[missing[1]] = _UNKNOWN
        return verdict

    def _parse(self, start: int, end: int, before: str = "", after: str = "", extension: str = "") -> _Fault | bool:
        """The first fault of a stretch; if it has none, whether all its IRIs are known."""
        stretch = self._text[start:end]
        used = {prefix: iri for prefix, iri in self._prefixes.items() if f"{prefix}:" in stretch}
        head = "".join(f"@prefix {prefix}: <{iri}> . " for prefix, iri in used.items()) + before
        try:
            triples = list(Parser(f"{head}\n{stretch}{after}\n", extension or self._extension, self._base))
        except SyntaxError as error:
            lines = re.split("[\r\n]", stretch)[: max((error.lineno or 2) - 2, 0)]
            offset = start + sum(len(line) + 1 for line in lines) + (error.offset or 1) - 1
            return _Fault(min(offset, end), reason_of(error))
        if not all(isinstance(triple[2], Term) for triple in triples):
            if not any(error.message == RDF_12 for error in self.errors):
                mark = re.compile(r"<<|\{\||~").search(self._text, start, end)
                self._report(mark.start() if mark else start, RDF_12, "Use owl:Axiom or rdf:Statement.")
            return False
        is_in_doubt = any(iri.startswith(_UNKNOWN) for iri in (self._base, *used.values()))
        return not (is_in_doubt and any(f"<{_UNKNOWN}" in str(term) for triple in triples for term in triple))

    def _lose(self, start: int, end: int) -> None:
        self._lost_labels.update(_LABEL.findall(self._text, start, end))

    def _broken_line(self, start: int, fault: _Fault) -> int:
        conflict = CONFLICT.match(self._text, start)
        line_end = conflict.end() if conflict else _end(_REST_OF_LINE, self._text, start)
        line = self._text[start:line_end]
        error = explained(line, fault.offset - start, fault.reason, damage_of(line, 0, fault.offset - start, 0))
        is_unended = error.message == "the statement is not ended"
        self._report(
            start + (error.column or 1) - 1, error.message, "End this line with '.'." if is_unended else error.help
        )
        following = _LINE_START.search(self._text, line_end)
        end = following.start() if following else len(self._text)
        self._lose(start, end)
        return end

    def _broken(self, start: int, fault: _Fault) -> int:
        text, own_margin = self._text, indentation(self._text, start)
        margin = own_margin if self._margin is None else min(own_margin, self._margin)
        damage = damage_of(text, start, fault.offset, margin)
        error = None
        if self._previous and damage.tokens:
            first, last = self._previous
            shares_line = "\n" not in text[last:start]
            if own_margin > margin or shares_line:
                error = early_dot(text, last - 1, fault.offset, damage)
            # A stray dot or quote may have cut a term short, or the description of a blank node.
            if shares_line or (own_margin > margin and text.startswith(("[", "_:"), first)):
                self._lose(first, last)
                self._kept[-1:] = [kept for kept in self._kept[-1:] if kept.start != first]
        self.errors.append(error or explained(text, fault.offset, fault.reason, damage))
        self._further_slips(fault.offset, damage)
        self._lose(start, damage.end)
        self._after(start, damage)
        return damage.end

    def _further_slips(self, fault: int, damage: Damage) -> None:
        """The rest of a broken statement can be judged from any line that starts with a predicate."""
        tokens = damage.tokens
        is_directive = bool(tokens) and tokens[0].text.startswith("@")
        if is_directive or open_brackets(tokens) != [] or any(token.kind == "conflict" for token in tokens):
            return
        for place, token in enumerate(tokens[:-1]):
            start = tokens[place + 1].start
            if token.text != ";" or token.start < fault or "\n" not in self._text[token.end : start]:
                continue
            opened = [bracket.text for bracket in open_brackets(tokens[:place]) or ()]
            lead = "".join(
                f"{'a' * (outer != '(')} {inner} " for outer, inner in zip(["", *opened], opened, strict=False)
            )
            last = "" if tokens[-1].text == "." or not self._has_graphs else "\n."
            verdict = self._judge(start, damage.end, f"<> {lead} a <> ;", last)
            if not isinstance(verdict, _Fault) or len(self.errors) >= limits.MAX_SYNTAX_ERRORS:
                return
            fault = verdict.offset
            dots = [n for n, each in enumerate(tokens) if each.text == "." and start < each.start < fault]
            rest = Damage(damage.end, tokens=tokens[dots[-1] + 1 :]) if dots else None
            error = early_dot(self._text, tokens[dots[-1]].start, fault, rest) if rest and rest.tokens else None
            unreported = [
                each._replace(kind="string") if each.kind == "torn" and each.start < start else each for each in tokens
            ]
            self.errors.append(
                error or explained(self._text, fault, verdict.reason, Damage(damage.end, tokens=unreported))
            )

    def _after(self, start: int, damage: Damage) -> None:
        """Takes account of the declarations and braces that were lost with a statement."""
        self._previous, self._doubted = None, -1 if damage.is_sure else damage.end
        for directive in _LIKE_DIRECTIVE.finditer(self._text[start : damage.end]):
            if directive["prefix"] is None:
                self._base = _UNKNOWN
            elif re.fullmatch(r"(?:[^\W\d_](?:[\w.-]*[\w-])?)?", directive["prefix"]):
                self._prefixes[directive["prefix"]] = _UNKNOWN
        braces = Counter(token.text for token in damage.tokens)
        if self._has_graphs and braces["{"] != braces["}"]:
            self._graph_start = start if braces["{"] > braces["}"] else None


def _end(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _blank(text: str) -> str:
    return "\n" * text.count("\n") + " " * (len(text) - text.rfind("\n") - 1)
