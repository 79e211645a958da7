"""Reading RDF/XML.

The parser is fed clean XML one tag at a time, so the tag it has just been given is the one that a triple, or an
error, comes from.
"""

from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

from ontoproof.base.errors import ReadError
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Literal, Triple
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.source import Document, Position
from ontoproof.syntax.xml_tree import Element, parse_xml

_PARSE_TYPES = ("Collection", "Literal", "Resource")
# Stands in for xml:lang="", which is legal and which the parser refuses.
_NO_LANGUAGE = "x-untagged"
_ADVICE = {
    "IRI code point ' '": "An IRI cannot hold a space: remove it, or write %20.",
    "already present": 'A property element holds one value. For a list, give it rdf:parseType="Collection".',
    "namespaces are required": "Every element and attribute needs a namespace: write rdf:about or rdf:resource.",
}


def read_rdf_xml(text: str, base: str, interner: Interner) -> Document:
    root = parse_xml(text)
    if not any("22-rdf-syntax-ns#" in value for value in root.attributes.values()):
        raise ReadError(
            f"this XML is neither RDF/XML nor OWL/XML: its root element is <{root.name}>",
            root.line,
            root.column,
            "Give an RDF or OWL file. A failed download often leaves an HTML page under the ontology's name.",
        )
    feed = _Feed(root)
    positions: list[Position] = []

    def located() -> Iterator[Triple]:
        for triple in Parser(feed, "rdf", base):
            element = feed.element
            positions.append((element.line, element.column, element.column + len(element.name) + 1))
            value = triple[2]
            is_untagged = isinstance(value, Literal) and value.language == _NO_LANGUAGE
            yield (*triple[:2], Literal(value.value)) if is_untagged else triple

    try:
        triples = interner.triples(located())
    except SyntaxError as error:
        help_text = next((advice for words, advice in _ADVICE.items() if words in str(error.msg)), None)
        raise ReadError(str(error.msg)[:300], feed.element.line, feed.element.column, help_text) from None
    except TypeError:
        raise ReadError("RDF 1.2 triple terms cannot be checked", feed.element.line, feed.element.column) from None
    prefixes = {name[6:]: iri for name, iri in root.attributes.items() if name.partition(":")[0] == "xmlns"}
    return Document(triples, prefixes, lambda index, _part: positions[index])


class _Feed:
    def __init__(self, root: Element) -> None:
        self.element = root
        self._tags = self._walk(root)
        self._unread = b""

    def read(self, size: int, /) -> bytes:
        if not self._unread:
            self._unread = next(self._tags, "").encode()
        chunk, self._unread = self._unread[:size], self._unread[size:]
        return chunk

    def _walk(self, root: Element) -> Iterator[str]:
        yield _start_tag(root)
        stack = [(root, iter(root.content))]
        text = ""
        while stack:
            item = next(stack[-1][1], None)
            if isinstance(item, str):
                text += escape(item, {"\r": "&#13;"})
                continue
            if item is None:
                self.element = stack.pop()[0]
                yield f"{text}</{self.element.name}>"
            else:
                self.element = item
                stack.append((item, iter(item.content)))
                yield text + _start_tag(item)
            text = ""


def _start_tag(element: Element) -> str:
    attributes = ""
    for name, value in element.attributes.items():
        if name.endswith(":parseType") and value not in _PARSE_TYPES:
            # The parser would drop the statement without a word.
            raise SyntaxError(f"{name} is {value!r}; it must be one of {', '.join(_PARSE_TYPES)}")
        attributes += f" {name}={quoteattr(_NO_LANGUAGE if name == 'xml:lang' and not value else value)}"
    return f"<{element.name}{attributes}>"
