"""What to tell the author of a broken Turtle statement, and where."""

import re

from ontoproof.base.errors import ReadError
from ontoproof.base.lines import line_and_column
from ontoproof.rdf.vocab import STANDARD_PREFIXES
from ontoproof.syntax.readers._turtle_damage import CONFLICT, NODE, Damage, indentation, open_brackets
from ontoproof.syntax.turtle_tokens import Token

RDF_12 = "RDF 1.2 triple terms cannot be checked: OWL 2 and SHACL give them no meaning"
_CLOSING = {"[": "]", "(": ")"}
_OBJECT = re.compile(rf"""{NODE}|["'\[(\d+-]|(?:true|false)$""")


def reason_of(error: SyntaxError) -> str:
    """The parser's words. They may quote a whole literal, before the reason or after it."""
    message = re.sub(r"^Parser error (?:at|between) .*?\d+: ", "", str(error.msg), count=1)
    message = message[:1].lower() + message[1:] if message[1:2].islower() or message[1:2] == " " else message
    quoted, reason = re.fullmatch(r"(?s)(.*?)( is not a valid [\w ]+|)", message).groups()  # type: ignore[union-attr]
    first_line = quoted.partition("\n")[0][: 40 if reason and quoted[:1] in "\"'" else 250]
    return first_line + "..." * (first_line != quoted) + reason


def undeclared(prefix: str) -> str:
    iri = STANDARD_PREFIXES.get(prefix, "...")
    return f"Correct the prefix, or add `@prefix {prefix}: <{iri}> .` above."


def early_dot(text: str, dot: int, fault: int, damage: Damage) -> ReadError | None:
    """The error if the broken statement is only the rest of the one that ends at `dot`."""
    first, *rest = damage.tokens
    # A predicate and its object are refused at the second token, or at the mark after it.
    is_pair = rest and (fault <= rest[0].start or (len(rest) > 1 and fault == rest[1].start and rest[1].text in ";,."))
    if is_pair and re.fullmatch(f"{NODE}|a", first.text) and _OBJECT.match(rest[0].text):
        line = line_and_column(text, first.start)[0]
        help_text = f"Write ';' in place of this '.', or give line {line} a subject."
        return ReadError("the statement ends here, but more of it follows", *line_and_column(text, dot), help_text)
    return None


def explained(text: str, fault: int, reason: str, damage: Damage) -> ReadError:
    def at(offset: int, message: str, help_text: str | None = None) -> ReadError:
        return ReadError(message, *line_and_column(text, offset), help_text)

    line_start, line = text.rfind("\n", 0, fault) + 1, line_and_column(text, fault)[0]
    before = [token for token in damage.tokens if token.end <= fault]
    here = next((token for token in damage.tokens if token.end > fault), Token("end", "", fault, fault))
    if CONFLICT.match(text, line_start):
        return at(line_start, "the file holds a git conflict marker", "Finish resolving the merge.")
    on_line = (token for token in damage.tokens if token.end > line_start and token.start <= max(fault, here.start))
    if torn := next((token for token in (*before, *on_line) if token.kind == "torn"), None):
        return at(torn.start, *_unclosed(torn))
    if here.kind == "unopened":
        help_text = (
            f"The quotes of line {line_and_column(text, here.end)[0]} end a string. Start it with the same three."
        )
        is_short_of_a_quote = before and before[-1].text in ('""', "''")
        return at(before[-1].start if is_short_of_a_quote else fault, "the string is not opened", help_text)
    if damage.end < fault or (not here.text and before and before[-1].text == ";" and open_brackets(before) == []):
        following = f", since a statement starts at line {line_and_column(text, damage.end)[0]}"
        help_text = f"Write '.' in place of this ';'{following * (damage.end < len(text))}."
        return at(damage.tokens[-1].start, "the statement is not ended", help_text)
    opened = open_brackets(before)
    if opened and here.text in (".", "", "]", ")", ";", ",") and open_brackets(damage.tokens) != []:
        bracket = _never_closed(text, before, opened)
        help_text = f"Add its '{_CLOSING[bracket.text]}'; the parser stopped at line {line}."
        return at(bracket.start, f"the '{bracket.text}' is never closed", help_text)
    if here.text in ("]", ")") and opened == []:
        return at(fault, f"the '{here.text}' closes nothing", "Remove it, or add the bracket that it is to close.")
    if here.text == "." and opened:
        return at(fault, "a '.' cannot stand inside brackets", "Remove it, or write ';' if another predicate follows.")
    if advice := _help(reason, text, fault, here):
        return at(fault, reason, advice)
    if before and opened is not None and open_brackets(damage.tokens) is None:
        starts_predicate = here.text == "a" and before[-1].end < line_start
        help_text = "A bracket is closed further on that was never opened. Is a '[' or '(' missing here?"
        return at(before[-1].end if starts_predicate else fault, reason, help_text)
    if before and before[-1].text not in ";,.[(":
        is_unended = "dot is expected" in reason or "should end with" in reason or not here.text
        if is_unended and (before[-1].end < line_start or not here.text):
            help_text = f"End this line with '.', ';' or ','; the parser stopped at line {line}."
            return at(before[-1].end, "the statement is not ended", help_text)
        if is_unended:
            return at(fault, reason, "A '.', ';' or ',' is missing before this, or a quote is out of place.")
    return at(fault, reason)


def _unclosed(token: Token) -> tuple[str, str]:
    if token.text[0] == "<":
        return "the IRI is never closed", "End it with '>'."
    if token.text[:3] == token.text[0] * 3:
        return "the string is never closed", f"End it with {token.text[:3]}."
    quote = token.text[0]
    return (
        "the string is not closed on its line",
        f"End it with {quote}. Write \\{quote} for a quote inside it, and {quote * 3} around several lines.",
    )


def _never_closed(text: str, tokens: list[Token], opened: list[Token]) -> Token:
    """An inner bracket takes the closing one of an outer, which shows in a line that is indented too little."""
    inner: list[Token] = []
    for token in tokens:
        starts_line = not text[text.rfind("\n", 0, token.start) + 1 : token.start].strip()
        least = indentation(text, inner[-1].start) + (token.text not in "])") if inner else 0
        if starts_line and len(inner) > 1 and indentation(text, token.start) < least:
            return inner[-1]
        if token.text in ("[", "("):
            inner.append(token)
        elif token.text in ("]", ")"):
            inner.pop()
    return opened[-1]


def _help(reason: str, text: str, fault: int, token: Token) -> str | None:
    if "IRI code point ' '" in reason:
        return "An IRI cannot hold a space: remove it, or write %20."
    if text.startswith(tuple("“”„«‘’"), fault):
        return 'Use straight quotes (") around a string.'
    if text.startswith("\u00a0", fault):
        return "This is a no-break space. Replace it with an ordinary one."
    if token.kind == "word" and re.match(r"https?://", token.text):
        return "Put a whole IRI between < and >."
    if token.kind == "word" and ":" in token.text and "/" in token.text:
        return "A prefixed name cannot hold '/': write \\/, or the whole IRI between < and >."
    if reason == "; is not a valid predicate":
        return "Remove this ';': the first predicate follows its subject directly."
    if reason.startswith(". is not a valid subject"):
        return "The statement before has ended already. Remove one of the two dots."
    if text.startswith(("//", "/*"), token.start):
        return "A comment starts with # in Turtle."
    if token.kind == "string" and "escape" in reason:
        return "Write \\\\ for a backslash."
    return None
