"""Where each triple of a JSON-LD document stands.

The document is fed to the streaming parser one token at a time, so each triple comes out just after the value that
states it. That parser needs each node's context, types and identifier first, so the keys are put in that order and a
node with no identifier is given one. This runs only for files that have findings.
"""

import json
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from ontoproof.base.lines import Lines
from ontoproof.rdf.oxigraph import STREAMING_JSON_LD, Parser
from ontoproof.rdf.terms import Triple
from ontoproof.rdf.vocab import RDF
from ontoproof.syntax.readers._json_tree import Value
from ontoproof.syntax.source import Part, Position, spell_statement

_FIRST_KEYS = {"@context": 0, "@type": 1, "@id": 2}
_MAPS = ("@language", "@index", "@id", "@type")


class Place(NamedTuple):
    subject: Value
    predicate: Value
    object: Value


class Terms:
    """What the document's contexts, taken together, say of the shape of its objects."""

    def __init__(self) -> None:
        self._keywords: dict[str, str] = {}
        self.maps: dict[str, str] = {}
        self._json_valued: set[str] = set()
        # For each term with a context of its own, the contexts that define it.
        self.scoped: dict[str, list[dict[str, Any]]] = {}

    def learn(self, context: Any) -> None:
        for each in context if isinstance(context, list) else [context]:
            for term, value in each.items() if isinstance(each, dict) else ():
                definition = value if isinstance(value, dict) else {"@id": value}
                if isinstance(meaning := definition.get("@id"), str) and meaning.startswith("@"):
                    self._keywords[term] = meaning
                if definition.get("@type") == "@json":
                    self._json_valued.add(term)
                if kind := next((kind for kind in _MAPS if kind in str(definition.get("@container"))), None):
                    self.maps[term] = kind
                if "@context" in definition:
                    self.scoped.setdefault(term, []).append(each)
                    self.learn(definition["@context"])

    def meaning(self, key: Value) -> str:
        """The keyword that a key stands for; else the key."""
        name = key.string or ""
        return self._keywords.get(name, name)

    def is_opaque(self, key: Value) -> bool:
        """Whether the value of a key is plain JSON, in which nothing has a meaning."""
        return self.meaning(key) == "@value" or key.string in self._json_valued


class Feed:
    """What the parser reads from. `contexts` has the text to stand for each value of @context, and for some types."""

    def __init__(self, text: str, root: Value, contexts: Mapping[Value, str], terms: Terms) -> None:
        self._text, self._root, self._contexts, self._terms = text, root, contexts, terms

    def results(self, base: str, vocabulary: str | None = None) -> Iterator[tuple[Triple | SyntaxError, Place]]:
        """Each triple and each error, with its place. With a fallback `vocabulary`, malformed IRIs come through too."""
        self._place = Place(self._root, self._root, self._root)
        self._types: deque[Place] = deque()
        self._tokens, self._unread = self._document(vocabulary), b""
        for result in Parser(self, STREAMING_JSON_LD, base, lenient=bool(vocabulary)).past_errors():
            is_type = isinstance(result, tuple) and result[1] == RDF.type and self._types
            yield result, self._types.popleft() if is_type else self._place

    def read(self, size: int, /) -> bytes:
        if not self._unread and (token := next(self._tokens, None)):
            # The space ends a number.
            self._unread, self._place = f"{token[0]} ".encode(), token[1]
        chunk, self._unread = self._unread[:size], self._unread[size:]
        return chunk

    def _document(self, vocabulary: str | None) -> Iterator[tuple[str, Place]]:
        whole = self._place
        if vocabulary:
            yield f'{{"@context": {{"@vocab": {json.dumps(vocabulary)}}}, "@id": "_:ontoproof", "@graph":', whole
        yield from self._value(whole)
        if vocabulary:
            yield "}", whole

    def _value(self, place: Place, kind: str = "") -> Iterator[tuple[str, Place]]:
        """`kind` is the container or keyword that makes an object a map, or `named` for a node named by its key."""
        value = place.object
        if value.text == "{":
            yield from self._object(place, kind)
        elif value.text == "[":
            yield "[", place
            for number, item in enumerate(value.parts):
                yield "," * bool(number), place._replace(object=item)
                yield from self._value(place._replace(object=item), kind if kind in ("named", "@nest") else "")
            yield "]", place
        else:
            yield self._contexts.get(value, value.text), place

    def _object(self, place: Place, kind: str) -> Iterator[tuple[str, Place]]:
        members = [(self._terms.meaning(key), key, value) for key, value in place.object.members]
        members.sort(key=lambda member: _FIRST_KEYS.get(member[0], 3))
        by_meaning = {meaning: value for meaning, _, value in members}
        is_node = kind in ("", "named") and not by_meaning.keys() & {"@value", "@list", "@set"}
        own = place._replace(object=by_meaning.get("@id") or by_meaning.get("@value") or place.object)
        subject = own.object if is_node else place.subject
        if is_node and kind != "named" and "@id" not in by_meaning:
            name = Value(f'"_:ontoproof{place.object.start}"', place.object.start, place.object.start + 1)
            after = sum(meaning in _FIRST_KEYS for meaning, _, _ in members)
            members.insert(after, ("@id", Value('"@id"', name.start, name.end), name))
        yield "{", own
        for number, (meaning, key, value) in enumerate(members):
            yield f"{',' * bool(number)}{key.text}:", own
            is_property = kind not in _MAPS and meaning not in ("@list", "@set", "@value")
            inner = Place(subject, key if is_property else place.predicate, value)
            if meaning == "@type" and is_node:
                # The parser sorts a node's types as they are written.
                items = sorted(value.items, key=lambda item: self._contexts.get(item, item.text)[1:-1])
                self._types = deque(inner._replace(object=item) for item in items)
            if value in self._contexts or self._terms.is_opaque(key):
                yield self._contexts.get(value) or self._text[value.start : value.end], inner
            elif kind in _MAPS:
                yield from self._value(inner, "named" * (kind == "@id"))
            else:
                yield from self._value(
                    inner, meaning if meaning in ("@reverse", "@nest") else self._terms.maps.get(meaning, "")
                )
        yield "}", own


class JsonLdPositions:
    def __init__(
        self, text: str, triples: Sequence[Triple], placed: Iterator[tuple[Triple | SyntaxError, Place]]
    ) -> None:
        self._text, self._triples, self._placed = text, triples, placed

    def __call__(self, index: int, part: Part) -> Position | None:
        if not (place := self._places[index]):
            return None
        value = place.object if part == "statement" else getattr(place, part)
        is_beside_key = part == "statement" and self._text[place.predicate.end : value.start].strip(" \t") == ":"
        return self._lines.position(place.predicate.start if is_beside_key else value.start, value.end)

    @cached_property
    def _places(self) -> list[Place | None]:
        """The two readings name blank nodes differently, so triples that differ only in those are paired in order."""
        found: dict[str, deque[Place]] = defaultdict(deque)
        for result, place in self._placed:
            if isinstance(result, tuple):
                found[spell_statement(result)].append(place)
        return [alike.popleft() if (alike := found[spell_statement(triple)]) else None for triple in self._triples]

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self._text)
