"""Reading Turtle, TriG, N-Triples and N-Quads."""

import re

from ontoproof.base.errors import LimitError, ReadError
from ontoproof.base.lines import line_and_column
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.nesting import nests_too_deep, too_deep
from ontoproof.syntax.source import Document
from ontoproof.syntax.syntaxes import Syntax
from ontoproof.syntax.turtle_segments import Segments
from ontoproof.syntax.turtle_tokens import tokenize

_EXTENSIONS = {Syntax.TURTLE: "ttl", Syntax.TRIG: "trig", Syntax.N_TRIPLES: "nt", Syntax.N_QUADS: "nq"}
_RDF_12 = "RDF 1.2 triple terms cannot be checked: OWL 2 and SHACL give them no meaning"


def read_turtle(text: str, syntax: Syntax, base: str, interner: Interner, *, strict: bool) -> tuple[Syntax, Document]:
    """Reads `text` as `syntax` or, unless `strict`, as the sibling syntax that it turns out to be in."""
    errors: list[ReadError] = []
    for candidate in dict.fromkeys((syntax, Syntax.TURTLE, Syntax.TRIG, Syntax.N_QUADS)):
        try:
            document = _read(text, candidate, base, interner)
        except SyntaxError as error:
            errors.append(_explained(error, text))
            continue
        if not (strict and errors):
            return candidate, document
        errors[0].help = f"The file is legal as {candidate}. If that is meant, rename it to .{_EXTENSIONS[candidate]}."
        break
    # The syntax that got furthest is the one the author meant.
    raise errors[0] if strict else max(errors, key=lambda error: error.line or 0)


def _read(text: str, syntax: Syntax, base: str, interner: Interner) -> Document:
    triples: list[Triple] = []
    segments = Segments(text, triples, quads=syntax == Syntax.N_QUADS)
    parser = Parser(segments, _EXTENSIONS[syntax], base)
    try:
        triples += interner.each(parser)
    except TypeError:
        marks = (token.start for token in tokenize(text) if text.startswith(("<<", "{|", "~"), token.start))
        raise ReadError(_RDF_12, *line_and_column(text, next(marks, 0)), "Use owl:Axiom or rdf:Statement.") from None
    if nests_too_deep(triples):
        raise _nesting_error(text)
    return Document(triples, parser.prefixes, segments)


def _nesting_error(text: str) -> LimitError:
    depth, deepest, offset = 0, 0, 0
    for token in tokenize(text):
        depth += (token.text in ("[", "(")) - (token.text in ("]", ")"))
        if depth > deepest:
            deepest, offset = depth, token.start
    return too_deep(*line_and_column(text, offset))


def _explained(error: SyntaxError, text: str) -> ReadError:
    message = re.sub(r"^Parser error (?:at|between) .*?\d+: ", "", str(error.msg), count=1)
    message = message[:1].lower() + message[1:] if message[1:2].islower() or message[1:2] == " " else message
    line, column = error.lineno or 1, error.offset or 1
    lines = text.split("\n", line)
    rest = lines[line - 1][column - 1 :] if line <= len(lines) else ""
    if line <= len(lines) and lines[line - 1].startswith(("<<<<<<<", "=======", ">>>>>>>")):
        return ReadError("the file holds a git conflict marker", line, 1, "Finish resolving the merge.")
    if "dot is expected" in message or (not rest.strip() and "end" in message):
        unended = _end_of_previous_token(text, sum(len(each) + 1 for each in lines[: line - 1]) + column - 1)
        if unended[0] < line:
            help_text = f"End this line with '.', ';' or ','; the parser stopped at line {line}."
            return ReadError("the statement is not ended", *unended, help_text)
    return ReadError(message[:300], line, column, _help(message, rest))


def _end_of_previous_token(text: str, offset: int) -> tuple[int, int]:
    end = 0
    for token in tokenize(text):
        if token.start >= offset:
            break
        end = end if token.kind == "comment" else token.end
    return line_and_column(text, end)


def _help(message: str, rest: str) -> str | None:
    if prefix := re.search(r"prefix (\S*:) has not been declared", message):
        return f"Correct the prefix, or add `@prefix {prefix[1]} <...> .` above."
    if "IRI code point ' '" in message:
        return "An IRI cannot hold a space: remove it, or write %20."
    if rest.startswith(tuple("“”„«‘’")):
        return 'Use straight quotes (") around a string.'
    if rest.startswith("\u00a0"):
        return "This is a no-break space. Replace it with an ordinary one."
    return None
