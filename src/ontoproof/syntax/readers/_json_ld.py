"""Reading JSON-LD, without fetching a context and without losing anything in silence."""

import copy
import json
import re
from collections.abc import Iterator
from functools import cached_property

from ontoproof.base import limits
from ontoproof.base.errors import ReadError
from ontoproof.base.lines import Lines, line_and_column
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Literal, NamedNode, Triple
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.nesting import too_deep
from ontoproof.syntax.readers._json_ld_contexts import Contexts
from ontoproof.syntax.readers._json_ld_positions import Feed, JsonLdPositions, Place, Terms
from ontoproof.syntax.readers._json_tree import Value, json_tree
from ontoproof.syntax.source import Document, Locate

_UNMAPPED = "urn:ontoproof:unmapped:"
_KEYWORDS = frozenset(
    {"@base", "@container", "@context", "@direction", "@graph", "@id", "@import", "@included", "@index", "@language"}
    | {"@list", "@nest", "@none", "@prefix", "@propagate", "@protected", "@reverse", "@set", "@type", "@value"}
    | {"@version", "@vocab"}
)
# A context is a string or a list that may hold one, or the file has an @import.
_MAY_REFER = re.compile(r'"@context"\s*:\s*["\[]|"@import"|\\u0040')


def read_json_ld(text: str, base: str, interner: Interner, locate: Locate) -> Document:
    _check_depth(text)
    is_context = _checked_keys(text) == ["@context"]
    reader = _Reader(text, base, locate)
    if is_context:
        # It states nothing, so nothing goes unchecked. Its faults are errors in the files that use it.
        return Document([], dropped=[] if reader.unresolved else list(reader.errors()), is_context=True)
    if reader.unresolved:
        return Document([], errors=reader.unresolved)
    parser = Parser(reader.inlined, "jsonld", base)
    try:
        triples = interner.triples(parser)
    except SyntaxError:
        return Document([], errors=list(reader.errors()))
    return Document(triples, parser.prefixes, JsonLdPositions(text, triples, reader.placed()), list(reader.dropped()))


def _check_depth(text: str) -> None:
    depth = 0
    for match in re.finditer(r'"(?:[^"\\]++|\\.)*+"|([\[{])|([\]}])', text):
        depth += bool(match[1]) - bool(match[2])
        if depth > 2 * limits.MAX_NESTING:
            raise too_deep(*line_and_column(text, match.start()))


def _checked_keys(text: str) -> list[str]:
    """The keys of the outermost object. Raises ReadError if the text is not JSON."""
    try:
        keys = json.loads(text, object_pairs_hook=lambda pairs: tuple(key for key, _ in pairs), parse_int=str)
    except json.JSONDecodeError as error:
        refusal = next((each for each in _refusals(text, "file:///") if each.lineno), None)
        if refusal is None:
            raise ReadError(error.msg, error.lineno, error.colno) from None
        raise ReadError(_reason(refusal), refusal.lineno, refusal.offset) from None
    return list(keys) if isinstance(keys, tuple) else []


def _refusals(text: str, base: str) -> Iterator[SyntaxError]:
    return (result for result in Parser(text, "jsonld", base).past_errors() if isinstance(result, SyntaxError))


def _reason(error: SyntaxError) -> str:
    return re.sub(r"^Parser error .*?\d+: ", "", str(error.msg), count=1)


class _Reader:
    def __init__(self, text: str, base: str, locate: Locate) -> None:
        self._text, self._base, self._others = text, base, Contexts(locate)
        self._terms = Terms()
        # The contexts that could not be had.
        self.unresolved: list[ReadError] = []
        self.inlined = self._inline() if _MAY_REFER.search(text) or text.count('"@context"') > 1 else text

    @cached_property
    def _root(self) -> Value:
        return json_tree(self._text)

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self._text)

    def _at(self, value: Value, message: str, help_text: str | None = None) -> ReadError:
        return ReadError(message, *self._lines.position(value.start, value.end)[:2], help_text)

    @cached_property
    def _contexts(self) -> dict[Value, str]:
        """For each value of @context, a text that names no other document."""
        found: dict[Value, list[object]] = {}
        pending, types = [self._root], list[Value]()
        while pending:
            value = pending.pop()
            for key, context in value.members:
                if key.string == "@context":
                    parts = [part for item in context.items for part in self._resolved(item)]
                    self._terms.learn(parts)
                    found[context] = parts
            types += (each for key, each in value.members if each.parts[1:] and self._terms.meaning(key) == "@type")
            inner = [each for key, each in value.members if each not in found and not self._terms.is_opaque(key)]
            pending += reversed(inner if value.text == "{" else value.parts)
        stand_ins = dict(pair for each in types for pair in self._with_joint_context(each.items))
        return stand_ins | {value: json.dumps(parts[0] if len(parts) == 1 else parts) for value, parts in found.items()}

    def _with_joint_context(self, types: list[Value]) -> Iterator[tuple[Value, str]]:
        """The parser applies only one of a node's type-scoped contexts, so each type gets a stand-in with all."""
        scoped = {value: name for value in types if (name := value.string or "") in self._terms.scoped}
        names = sorted(set(scoped.values()))
        homes = [(name, home) for name in names for home in self._terms.scoped[name]]
        inner = {name: home[name]["@context"] for name, home in homes}
        # Which of a term's several definitions is in force cannot be told here.
        if len(names) < 2 or any(home[name]["@context"] != inner[name] for name, home in homes):
            return
        joint = [part for name in names for part in (inner[name] if isinstance(inner[name], list) else [inner[name]])]
        stand_ins = {name: "ontoproof-" + json.dumps([name, names]).encode().hex() for name in names}
        for name, home in homes:
            home[stand_ins[name]] = {"@id": name, "@context": copy.deepcopy(joint)}
        yield from ((value, json.dumps(stand_ins[name])) for value, name in scoped.items())

    def _resolved(self, context: Value) -> list[object]:
        known, parts = len(self._others.missing), []
        try:
            parts = self._others.inlined(json.loads(self._text[context.start : context.end]), self._base)
            errors: list[ReadError] = [*self._others.missing[known:]]
        except ReadError as error:
            errors = [] if any(each.message == error.message for each in self.unresolved) else [error]
        for each in errors:
            names = (
                value
                for value in context.walk()
                if re.search(f'["<]{re.escape(value.string or " ")}[">]', each.message)
            )
            each.line, each.column, _ = self._lines.position(next(names, context).start, 0)
        self.unresolved += errors
        return parts

    def _inline(self) -> str:
        pieces, position = list[str](), 0
        for value in sorted(self._contexts, key=lambda value: value.start):
            pieces += self._text[position : value.start], self._contexts[value]
            position = value.end
        return "".join((*pieces, self._text[position:]))

    def placed(self, vocabulary: str | None = None) -> Iterator[tuple[Triple | SyntaxError, Place]]:
        yield from Feed(self._text, self._root, self._contexts, self._terms).results(self._base, vocabulary)

    def errors(self) -> Iterator[ReadError]:
        """All of them, in the order of the file: the parser meets a context's terms in another order in each run."""
        reasons = {_reason(error) for error in _refusals(self.inlined, self._base)}
        places: dict[str, Value] = {}
        for result, place in self.placed() if reasons else ():
            if isinstance(result, SyntaxError):
                places.setdefault(_reason(result), place.object)
        errors = [self._explained(reason, places.get(reason, self._root)) for reason in reasons]
        yield from sorted(errors, key=lambda error: (error.line, error.column, error.message))

    def _explained(self, reason: str, value: Value) -> ReadError:
        if value in self._contexts:
            keys = (key for each in value.walk() for key, _ in each.members if not key.text.startswith('"@'))
            words = reason.split()
            value = next((key for key in keys if key.string in words[1:]), value)
        if clash := re.fullmatch(r"Inconsistent expansion of (\S+) between (\S+) and (\S+)", reason):
            term, as_written, defined = clash.groups()
            message = f'the context defines "{term}" as <{defined}>, but that term reads as the IRI <{as_written}>'
            prefix = term.partition(":")[0]
            help_text = f'JSON-LD 1.1 refuses such a context. Define "{prefix}" as a prefix, or rename the term.'
            return self._at(value, message, help_text)
        return self._at(value, reason)

    def dropped(self) -> Iterator[ReadError]:
        """JSON-LD ignores keys that it does not know, and statements with a malformed IRI or language tag.

        A lenient second parse under a fallback vocabulary brings the unmapped keys and the IRIs to light.
        """
        for key in re.finditer(r'"(@[A-Za-z]+)"\s*:\s*(?:"([^"]*)")?', self._text):
            if key[1] not in _KEYWORDS or not _is_tag(key[1], key[2]):
                fault = f'"{key[2]}" is not a language tag' if key[1] in _KEYWORDS else f'"{key[1]}" is not a keyword'
                yield ReadError(f"{fault}, so its values are ignored", *line_and_column(self._text, key.start()))
        wrapped = f'{{"@context": {{"@vocab": "{_UNMAPPED}"}}, "@graph": {self.inlined}}}'
        results = Parser(wrapped, "jsonld", self._base, lenient=True).past_errors()
        faults = dict.fromkeys(fault for result in results for fault, _ in _losses(result))
        places: dict[str, Value] = {}
        for result, place in self.placed(_UNMAPPED) if faults else ():
            for fault, part in _losses(result):
                places.setdefault(fault, place[part])
        yield from (self._at(places.get(fault, self._root), fault) for fault in faults)


def _losses(result: Triple | SyntaxError) -> Iterator[tuple[str, int]]:
    """Why a strict reading would lack this triple, with the place of the term at fault."""
    for part, term in enumerate(result if isinstance(result, tuple) else ()):
        if not isinstance(term, NamedNode):
            continue
        written = term.value.removeprefix(_UNMAPPED)
        if written == term.value:
            try:
                NamedNode(written)
            except ValueError as error:
                yield f"<{written}> is not an IRI ({error}), so its statements are ignored", part
        elif part == 1:
            yield f'the key "{written}" is not in the context, so its values are ignored', part


def _is_tag(key: str, value: str | None) -> bool:
    """True for anything but a malformed value of @language."""
    try:
        return key != "@language" or value is None or bool(Literal("", language=value).language)
    except ValueError:
        return False
