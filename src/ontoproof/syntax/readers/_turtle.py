"""Reading Turtle, TriG, N-Triples and N-Quads."""

from collections.abc import Sequence

from ontoproof.base.errors import LimitError, ReadError
from ontoproof.base.lines import line_and_column
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.nesting import nests_too_deep, too_deep
from ontoproof.syntax.readers import NotThisSyntax
from ontoproof.syntax.readers._turtle_segments import Feed, Mark, Segments
from ontoproof.syntax.source import Document
from ontoproof.syntax.turtle_tokens import tokenize


def read_turtle(text: str, extension: str, base: str, interner: Interner) -> Document:
    content = text.encode()
    try:
        triples, marks, prefixes = _parsed(content, extension, base, interner)
    except SyntaxError as error:
        from ontoproof.syntax.readers._turtle_messages import reason_of

        raise NotThisSyntax(reason_of(error), error.lineno or 1, error.offset or 1) from None
    except TypeError:
        from ontoproof.syntax.readers._turtle_messages import RDF_12

        signs = (token.start for token in tokenize(text) if text.startswith(("<<", "{|", "~"), token.start))
        raise ReadError(RDF_12, *line_and_column(text, next(signs, 0)), "Use owl:Axiom or rdf:Statement.") from None
    if nests_too_deep(triples):
        raise _nesting_error(text)
    return Document(triples, prefixes, Segments(content, triples, marks, quads=extension == "nq"))


def _parsed(
    content: bytes, extension: str, base: str, interner: Interner
) -> tuple[Sequence[Triple], list[Mark], dict[str, str]]:
    if interner.as_table:
        from ontoproof.syntax.readers._turtle_pieces import read_table

        return read_table(content, extension, base, interner.blank_prefix)
    triples: list[Triple] = []
    parser = Parser(feed := Feed(content, triples.__len__), extension, base)
    triples += interner.each(parser)
    return triples, feed.marks, parser.prefixes


def recover_turtle(text: str, extension: str, base: str, interner: Interner) -> Document:
    from ontoproof.syntax.readers._turtle_recovery import sound_part

    sound, errors = sound_part(text, extension, base)
    document = read_turtle(sound, extension, base, interner)
    document.errors = errors
    return document


def _nesting_error(text: str) -> LimitError:
    depth, deepest, offset = 0, 0, 0
    for token in tokenize(text):
        depth += (token.text in ("[", "(")) - (token.text in ("]", ")"))
        if depth > deepest:
            deepest, offset = depth, token.start
    return too_deep(*line_and_column(text, offset))
