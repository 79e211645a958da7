"""Reading Turtle, TriG, N-Triples and N-Quads."""

import re

from ontoproof.base.errors import LimitError, ReadError
from ontoproof.base.lines import line_and_column
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.nesting import nests_too_deep, too_deep
from ontoproof.syntax.readers import NotThisSyntax
from ontoproof.syntax.readers._turtle_segments import Segments
from ontoproof.syntax.source import Document
from ontoproof.syntax.turtle_tokens import tokenize

_RDF_12 = "RDF 1.2 triple terms cannot be checked: OWL 2 and SHACL give them no meaning"


def read_turtle(text: str, extension: str, base: str, interner: Interner) -> Document:
    triples: list[Triple] = []
    segments = Segments(text, triples, quads=extension == "nq")
    parser = Parser(segments, extension, base)
    try:
        triples += interner.each(parser)
    except SyntaxError as error:
        raise _explained(error, text) from None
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


def _explained(error: SyntaxError, text: str) -> NotThisSyntax:
    message = re.sub(r"^Parser error (?:at|between) .*?\d+: ", "", str(error.msg), count=1)
    message = message[:1].lower() + message[1:] if message[1:2].islower() or message[1:2] == " " else message
    line, column = error.lineno or 1, error.offset or 1
    lines = text.split("\n", line)
    rest = lines[line - 1][column - 1 :] if line <= len(lines) else ""
    if line <= len(lines) and lines[line - 1].startswith(("<<<<<<<", "=======", ">>>>>>>")):
        return NotThisSyntax("the file holds a git conflict marker", line, 1, "Finish resolving the merge.")
    if "dot is expected" in message or (not rest.strip() and "end" in message):
        unended = _end_of_previous_token(text, sum(len(each) + 1 for each in lines[: line - 1]) + column - 1)
        if unended[0] < line:
            help_text = f"End this line with '.', ';' or ','; the parser stopped at line {line}."
            return NotThisSyntax("the statement is not ended", *unended, help_text)
    return NotThisSyntax(message[:300], line, column, _help(message, rest))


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
