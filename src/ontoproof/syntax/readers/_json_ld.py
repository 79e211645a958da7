"""Reading JSON-LD, without fetching a context and without losing anything in silence."""

import json
import re
from collections.abc import Iterator

from ontoproof.base import limits
from ontoproof.base.errors import ReadError
from ontoproof.base.lines import line_and_column
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Literal, NamedNode
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.nesting import too_deep
from ontoproof.syntax.source import Document

_UNMAPPED = "urn:ontoproof:unmapped:"
_KEYWORDS = frozenset(
    {"@base", "@container", "@context", "@direction", "@graph", "@id", "@import", "@included", "@index", "@language"}
    | {"@list", "@nest", "@none", "@prefix", "@propagate", "@protected", "@reverse", "@set", "@type", "@value"}
    | {"@version", "@vocab"}
)


def read_json_ld(text: str, base: str, interner: Interner) -> Document:
    _check_depth(text)
    parser = Parser(text, "jsonld", base)
    try:
        triples = interner.triples(parser)
    except SyntaxError as error:
        raise _explained(error, text) from None
    return Document(triples, parser.prefixes, dropped=list(_dropped(text, base)))


def _check_depth(text: str) -> None:
    depth = 0
    for match in re.finditer(r'"(?:[^"\\]++|\\.)*+"|([\[{])|([\]}])', text):
        depth += bool(match[1]) - bool(match[2])
        if depth > 2 * limits.MAX_NESTING:
            raise too_deep(*line_and_column(text, match.start()))


def _explained(error: SyntaxError, text: str) -> ReadError:
    if "LoadDocumentCallback" not in str(error.msg):
        return ReadError(re.sub(r"^Parser error .*?\d+: ", "", str(error.msg), count=1), error.lineno, error.offset)
    remote = re.search(r'"@(?:context|import)"\s*:\s*\[?\s*("[^"]*")', text)
    return ReadError(
        f"the context {remote[1] + ' ' if remote else ''}is in another document, and none is fetched",
        *line_and_column(text, remote.start(1) if remote else max(text.find('"@context"'), 0)),
        "Put the context's definitions into the file, in place of its address.",
    )


def _dropped(text: str, base: str) -> Iterator[ReadError]:
    """JSON-LD ignores keys that it does not know, and statements with a malformed IRI or language tag.

    A lenient second parse under a fallback vocabulary brings the unmapped keys and the IRIs to light.
    """
    for key in re.finditer(r'"(@[A-Za-z]+)"\s*:\s*(?:"([^"]*)")?', text):
        place = line_and_column(text, key.start()) if key[1] not in _KEYWORDS or not _is_tag(key[1], key[2]) else None
        if place:
            fault = f'"{key[2]}" is not a language tag' if key[1] in _KEYWORDS else f'"{key[1]}" is not a keyword'
            yield ReadError(f"{fault}, so its values are ignored", *place)
    wrapped = f'{{"@context": {{"@vocab": "{_UNMAPPED}"}}, "@graph": {text}}}'
    try:
        iris = [
            term.value
            for triple in Parser(wrapped, "jsonld", base, lenient=True)
            for term in triple
            if isinstance(term, NamedNode)
        ]
    except SyntaxError:
        return
    for iri in dict.fromkeys(iris):
        written = iri.removeprefix(_UNMAPPED)
        if written != iri:
            if not re.search(rf'"@type"\s*:\s*\[?[^:\]}}]*{re.escape(json.dumps(written, ensure_ascii=False))}', text):
                yield _at(text, written, f'the key "{written}" is not in the context, so its values are ignored')
            continue
        try:
            NamedNode(iri)
        except ValueError as error:
            yield _at(text, iri.rpartition("/")[2], f"<{iri}> is not an IRI ({error}), so its statements are ignored")


def _is_tag(key: str, value: str | None) -> bool:
    """True for anything but a malformed value of @language."""
    try:
        return key != "@language" or value is None or bool(Literal("", language=value).language)
    except ValueError:
        return False


def _at(text: str, ending: str, message: str) -> ReadError:
    offset = text.find(ending + '"')
    return ReadError(message, *line_and_column(text, offset)) if offset >= 0 else ReadError(message)
