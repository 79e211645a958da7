"""How far a broken Turtle statement reaches. Its punctuation cannot be trusted, so its layout counts too.

Where the two leave a doubt the damage is taken to reach further: a statement lost is better than one made up.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ontoproof.syntax.turtle_tokens import Token

GAP = r"(?:\s++|\#[^\r\n]*+)*+"
IRI = r"<[^\s<>]*+>"
LONG_STRING = r'''"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"""''' + r"""|'''(?:[^'\\]++|\\[\s\S]|'(?!''))*+'''"""
SHORT_STRING = r""""(?!"")(?:[^"\\\n]++|\\.)*+"|'(?!'')(?:[^'\\\n]++|\\.)*+'"""
_NAME = r"""[\w.-]*+:(?:\.*+(?:[\w:%-]|\\.))*+"""
NODE = rf"(?:{IRI}|{_NAME})"
GRAPH_OPENING = rf"(?i:GRAPH\s+)?(?:(?:{NODE}|\[\s*\]){GAP})?\{{"
CONFLICT = re.compile(r"<{7}(?:[\s\S]*?^>{7})?.*|[=>|]{7}.*", re.MULTILINE)

_TOKEN = re.compile(
    rf"""{GAP}(?:(?P<conflict>^(?:{CONFLICT.pattern})) | (?P<iri><[^\n<>"]*+>) | (?P<long>\"\"\"|''')
    | (?P<string>{SHORT_STRING}) | (?P<torn>["<].*+|(?<!\w)'.*+)
    | (?P<word>(?:\.*+(?:[\w:%@^+'-]|\\.))++(?:[/\#][^\s;,]*[^\s;,.])?) | (?P<mark>\S))""",
    re.VERBOSE | re.MULTILINE,
)
_DIRECTIVE = re.compile(r"(?i:@(?:prefix|base)\b|prefix\s+[\w.-]*:|base\s*<)")
_SUBJECT = re.compile(rf"{NODE}|[\[(]")
_THREE_TERMS = re.compile(rf"(?:{NODE}|\[\s*\]){GAP}(?P<verb>{NODE}|a\b){GAP}(?P<object>[^\s.;,\])]|\.\d)")
_GRAPH_MARK = re.compile(rf"{GRAPH_OPENING}|\}}")
_LONG_STRING = re.compile(LONG_STRING)
_LONG_QUOTE = re.compile(r"""(?<!\\)(?:\"\"\"|''')""")
_AFTER_STRING = rf"""(?:@[\w-]++|\^\^{NODE})?\s*+[.;,\])}}]"""
_ENDS_STRING = re.compile(rf"""["']*+{_AFTER_STRING}""")
_BEFORE_OBJECT = rf"[ \t]*(?:(?:{NODE}|[\[;])[ \t]+)*{NODE}[ \t]+"
_TURTLE_LINE = re.compile(rf"^[ \t]*(?:{_DIRECTIVE.pattern}|{_THREE_TERMS.pattern}|\[)", re.MULTILINE)


@dataclass
class Damage:
    # Where the next statement starts.
    end: int
    # Whether that is beyond doubt. If not, that statement is checked but not kept.
    is_sure: bool = True
    # Up to `end`. A string, IRI or comment is one token; `torn` is one that is never closed.
    tokens: list[Token] = field(default_factory=list)


def indentation(text: str, offset: int) -> int:
    line = text[text.rfind("\n", 0, offset) + 1 : offset]
    return len(line) - len(line.lstrip())


def open_brackets(tokens: list[Token]) -> list[Token] | None:
    """Those that are still open after the tokens; None if one is closed that was not open."""
    opened: list[Token] = []
    for token in tokens:
        if token.text in ("[", "("):
            opened.append(token)
        elif token.text in ("]", ")") and (not opened or opened.pop().text + token.text not in ("[]", "()")):
            return None
    return opened


def damage_of(text: str, start: int, fault: int, margin: int) -> Damage:
    """The parser refused the statement at `start` at the offset `fault`. Statements are indented by `margin`."""
    tokens: list[Token] = []
    depth = 0
    for token in _tokens(text, start, fault):
        if tokens and token.kind != "unopened" and "\n" in text[tokens[-1].end : token.start]:
            is_sure = _starts_statement(text, token.start, tokens, fault, margin, is_nested=depth > 0)
            if is_sure is not None:
                return Damage(token.start, is_sure, tokens)
        depth += (token.text in ("[", "(")) - (token.text in ("]", ")"))
        tokens.append(token)
        # The parser may have run on to the quotes of a later string.
        fault = min(fault, token.start) if token.kind == "torn" else fault
    return Damage(len(text), True, tokens)


def _starts_statement(
    text: str, at: int, before: list[Token], fault: int, margin: int, *, is_nested: bool
) -> bool | None:
    """None if the line that begins at `at` goes on with the broken statement; else whether it surely does not."""
    last, terms = before[-1], _THREE_TERMS.match(text, at)
    if _DIRECTIVE.match(text, at) or _GRAPH_MARK.match(text, at):
        return True if at >= fault else None
    is_flush, is_apart = indentation(text, at) <= margin, text.count("\n", last.end, at) > 1
    if at < fault:
        # After a semicolon, the parser takes the next subject for a predicate.
        if terms and last.text == ";" and is_flush and not is_nested and fault <= terms.start("object"):
            return is_apart or terms["verb"] == "a"
        return None
    ends_with_dot = last.text == "." or (last.kind == "torn" and re.search(r"\.\s*(?:\s#.*)?\Z", last.text))
    if ends_with_dot or last.kind == "conflict":
        # In text that is not Turtle at all, each sentence would be an error.
        may_be_any = last.text == "." and _SUBJECT.match(before[0].text) and not is_nested
        is_clear = is_apart or (last.text == "." and not is_nested and last.start != fault)
        return True if terms or (is_flush and is_clear and (may_be_any or _SUBJECT.match(text, at))) else None
    if _DIRECTIVE.match(text, before[0].start) or not _SUBJECT.match(before[0].text):
        return True if terms and is_flush else None
    if terms and is_flush and not is_nested:
        return at == fault or is_apart or terms["verb"] == "a"
    return False if is_flush and is_apart and not is_nested and text[at] == "[" else None


def _tokens(text: str, start: int, fault: int) -> Iterator[Token]:
    inside_string = _unopened_string_end(text, fault)
    while match := _TOKEN.match(text, start):
        kind = match.lastgroup or "mark"
        first, start = match.span(kind)
        if kind == "long" and first + 3 != inside_string:
            closed = _LONG_STRING.match(text, first)
            if closed and not _opens_string(text, closed.end() - 3):
                kind, start = "string", closed.end()
            else:
                kind, start = "torn", _unclosed_string_end(text, first, closed.end() - 3 if closed else len(text))
                inside_string = 0
        elif first < inside_string and start > fault:
            kind, start = "unopened", inside_string
        yield Token(kind, text[first:start], first, start)


def _opens_string(text: str, at: int) -> bool:
    """Whether the three quotes at `at` look like the start of a string, and not like its end."""
    if _ENDS_STRING.match(text, at + 3):
        return False
    follows_predicate = re.fullmatch(_BEFORE_OBJECT, text[text.rfind("\n", 0, at) + 1 : at])
    return bool(follows_predicate or re.match(r"""["']*[^\s"'@^]""", text[at + 3 : at + 8]))


def _unclosed_string_end(text: str, start: int, limit: int) -> int:
    """Where a long string was meant to end, given that the next one starts at `limit`."""
    quote = text[start]
    if short := re.compile(rf"(?<![\\{quote}]){quote}{{2}}(?={_AFTER_STRING})").search(text, start + 3, limit):
        is_empty_string = re.search(rf"{NODE}[ \t]+\Z", text[text.rfind("\n", 0, short.start()) + 1 : short.start()])
        if not is_empty_string:
            return short.end()
    likely = re.compile(rf"(?:{quote}|(?=@|\^\^)|[ \t])(?={_AFTER_STRING}[ \t]*$)", re.MULTILINE)
    end = likely.search(text, start + 3, limit)
    # A string that quotes Turtle cannot be told from the statements after it.
    return end.end() if end and not _TURTLE_LINE.search(text[start + 3 : end.end()]) else limit


def _unopened_string_end(text: str, fault: int) -> int:
    """If the parser stopped in a long string whose opening quotes are missing, where that string ends; else 0."""
    quotes = _LONG_QUOTE.search(text, fault)
    if not quotes or not _ENDS_STRING.match(text, quotes.end()):
        return 0
    # The string may be that of a later statement, with a slip of its own.
    own_opening = re.compile(rf"\n{_BEFORE_OBJECT}(?!(?:{SHORT_STRING}){_AFTER_STRING}){quotes[0][0]}")
    is_later = own_opening.search(text, fault, quotes.end()) or re.fullmatch(
        rf"{_BEFORE_OBJECT}\w.*", text[max(text.rfind("\n", 0, quotes.start()) + 1, fault) : quotes.start()]
    )
    return 0 if is_later else quotes.end()
