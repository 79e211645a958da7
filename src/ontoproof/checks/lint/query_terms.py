"""The IRIs that a SPARQL query names, and what each must be where its neighbours leave no doubt."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ontoproof.owl.declarations import Kind

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\n\r]*)
    | (?P<iri><[^<>"{}|^`\\\s]*>)
    | (?P<string>'''.*?'''|\"\"\".*?\"\"\"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')
    | (?P<variable>[?$]\w+)
    | (?P<name>(?:\w[\w.-]*+)?:(?:\.*+(?:[\w:%-]|\\.))*+)
    | (?P<other>\w+|\^\^|\|\||\S)""",
    re.VERBOSE | re.DOTALL,
)


class QueryTerm(NamedTuple):
    iri: str
    kind: Kind | None
    start: int
    end: int


def query_terms(query: str, prefixes: Mapping[str, str] | None = None) -> Iterator[QueryTerm]:
    namespaces = dict(prefixes or {})
    tokens = [token for token in _TOKEN.finditer(query) if token.lastgroup != "comment"]
    texts = ["", "", *(token[0] for token in tokens), ""]
    for index, token in enumerate(tokens):
        earlier, previous, text, following = texts[index : index + 4]
        if earlier.upper() == "PREFIX" and token.lastgroup == "iri":
            namespaces[previous.removesuffix(":")] = text[1:-1]
        elif previous.upper() not in ("PREFIX", "BASE") and token.lastgroup in ("iri", "name"):
            prefix, _, local = text.partition(":")
            if token.lastgroup == "iri" or prefix in namespaces:
                iri = text[1:-1] if token.lastgroup == "iri" else namespaces[prefix] + local.replace("\\", "")
                yield QueryTerm(iri, _kind(earlier, previous, following), *token.span())


def _kind(earlier: str, previous: str, following: str) -> Kind | None:
    if following == "(":
        return None
    if previous in ("a", "^^"):
        return Kind.CLASS
    follows_subject = previous.startswith(("?", "$")) and earlier in ("{", ".", "}") and len(previous) > 1
    return Kind.PROPERTY if follows_subject or previous in (";", "[", "/", "|", "^") else None
