"""Manchester syntax: its tokens, names, literals and class expressions."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from ontoproof.base import limits
from ontoproof.base.errors import ReadError
from ontoproof.base.lines import Lines
from ontoproof.owl.vocabulary import is_built_in_datatype
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, STANDARD_PREFIXES, XSD
from ontoproof.syntax.nesting import too_deep
from ontoproof.syntax.readers._owl_document import Construct, make_iri, make_literal

Item = TypeVar("Item")
Operand = Construct | Term

_TOKEN = re.compile(
    r"""\s++|\#[^\n]*+|(?P<token>"(?:[^"\\]++|\\.)*+"|<[^\s<>"]*[^\s<>"=0-9\]][^\s<>"]*>|[<>]=?|\^\^|->
    |@[\w-]+|[^\s()\[\]{},"<>^\#]++|.)""",
    re.VERBOSE | re.DOTALL,
)
_NUMBERS = (
    (re.compile(r"([+-]?[0-9]+)"), XSD.integer),
    (re.compile(r"([+-]?[0-9]*\.[0-9]+)"), XSD.decimal),
    (re.compile(r"([+-]?[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?)[fF]"), XSD.float),
    (re.compile(r"([+-]?[0-9]*\.?[0-9]+[eE][+-]?[0-9]+)"), XSD.double),
    (re.compile(r"(true|false)"), XSD.boolean),
)
_BARE_NAMES = {name: XSD[name] for name in ("integer", "decimal", "float", "string")} | {
    "Thing": OWL.Thing,
    "Nothing": OWL.Nothing,
}
_FACETS = {"<": XSD.maxExclusive, "<=": XSD.maxInclusive, ">": XSD.minExclusive, ">=": XSD.minInclusive} | {
    "langRange": RDF.langRange,
    **{name: XSD[name] for name in ("length", "minLength", "maxLength", "pattern")},
}
_RESTRICTIONS = {
    "some": "SomeValuesFrom",
    "only": "AllValuesFrom",
    "value": "HasValue",
    "Self": "HasSelf",
    "min": "MinCardinality",
    "max": "MaxCardinality",
    "exactly": "ExactCardinality",
}


class Token(NamedTuple):
    text: str
    line: int
    column: int


class ExpressionParser:
    # Those that end with a colon, as a prefix does.
    keywords: frozenset[str] = frozenset()

    def __init__(self, text: str) -> None:
        lines = Lines(text)
        matches = (match for match in _TOKEN.finditer(text) if match["token"])
        self.tokens = [Token(match[0], *lines.position(*match.span())[:2]) for match in matches]
        self.tokens.append(Token("", *lines.position(len(text.rstrip()), len(text))[:2]))
        self.index = 0
        self.prefixes: dict[str, str] = {}
        # What the file declares, by IRI: Datatype, DataProperty and so on.
        self.declared: dict[Term, str] = {}
        self._blank_nodes: dict[str, BlankNode] = {}
        self._depth = 0

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[min(self.index + ahead, len(self.tokens) - 1)].text

    def take(self) -> Token:
        token = self.tokens[self.index]
        self.index = min(self.index + 1, len(self.tokens) - 1)
        return token

    def accept(self, *texts: str) -> bool:
        return self.peek() in texts and bool(self.take())

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.expected(f"'{text}'")

    def expected(self, what: str) -> ReadError:
        text, line, column = self.tokens[self.index]
        return ReadError(f"expected {what}, found {repr(text[:40]) if text else 'the end of the file'}", line, column)

    def construct(self, kind: str, *args: Operand | int) -> Construct:
        """A construct placed at the token just read."""
        _, line, column = self.tokens[self.index - 1]
        return Construct(kind, line, column, list(args))

    def separated(self, item: Callable[[], Item], *separators: str) -> list[Item]:
        items = [item()]
        while self.accept(*separators):
            items.append(item())
        return items

    def nested(self, item: Callable[[], Item]) -> Item:
        self._depth += 1
        if self._depth > limits.MAX_NESTING:
            raise too_deep(*self.tokens[self.index][1:])
        result = item()
        self._depth -= 1
        return result

    def at_name(self) -> bool:
        text = self.peek()
        if text.startswith("<"):
            return len(text) > 2
        # The OWL API takes a prefix by itself for a name, and ID-range files rely on it.
        if text.endswith(":"):
            return text[:-1] in self.prefixes and text not in self.keywords
        return bool(re.match(r"[\w:]", text)) and text not in ("and", "or", "that")

    def name(self) -> NamedNode:
        if not self.at_name():
            raise self.expected("a name")
        text, line, column = self.take()
        if text.startswith("<"):
            return make_iri(text[1:-1], line, column)
        if text in _BARE_NAMES:
            return _BARE_NAMES[text]
        prefix, _, local = text.partition(":") if ":" in text else ("", "", text)
        namespace = self.prefixes.get(prefix) or STANDARD_PREFIXES.get(prefix)
        if namespace is None:
            raise ReadError(f"the prefix {prefix}: has not been declared", line, column)
        return make_iri(namespace + local, line, column)

    def value(self) -> Term:
        """A literal, an IRI or an anonymous individual."""
        text, line, column = self.tokens[self.index]
        if text.startswith('"') and len(text) > 1:
            self.take()
            language = self.take().text[1:] if self.peek().startswith("@") else None
            datatype = self.name() if self.accept("^^") else None
            return make_literal(re.sub(r'\\(["\\])', r"\1", text[1:-1]), language, datatype, line, column)
        for pattern, datatype in _NUMBERS:
            if number := pattern.fullmatch(text):
                self.take()
                return Literal(number[1], datatype=datatype)
        if text.startswith("_:"):
            return self._blank_nodes.setdefault(self.take().text, BlankNode())
        return self.name()

    def property(self) -> Operand:
        if not self.accept("inverse", "inv"):
            return self.name()
        bracketed = self.accept("(")
        inverse = self.construct("ObjectInverseOf", self.name())
        if bracketed:
            self.expect(")")
        return inverse

    def description(self, family: str = "Object") -> Operand:
        """A class expression or, for the family Data, a data range."""

        def joined(kind: str, operands: list[Operand]) -> Operand:
            return operands[0] if len(operands) == 1 else self.construct(family + kind, *operands)

        def conjunction() -> Operand:
            return joined("IntersectionOf", self.separated(lambda: self._primary(family), "and", "that"))

        return joined("UnionOf", self.separated(conjunction, "or"))

    def _primary(self, family: str) -> Operand:
        if self.accept("not"):
            return self.construct(f"{family}ComplementOf", self.nested(lambda: self._primary(family)))
        if self.accept("("):
            inner = self.nested(lambda: self.description(family))
            self.expect(")")
            return inner
        if self.accept("{"):
            members = self.separated(self.value, ",")
            self.expect("}")
            return self.construct(f"{family}OneOf", *members)
        if self.peek() in ("inverse", "inv") or self.peek(1) in _RESTRICTIONS:
            return self._restriction()
        name = self.name()
        if not self.accept("["):
            return name
        facets = self.separated(self._facet, ",")
        self.expect("]")
        return self.construct("DatatypeRestriction", name, *facets)

    def _facet(self) -> Construct:
        facet = _FACETS[self.take().text] if self.peek() in _FACETS else self.name()
        return self.construct("FacetRestriction", facet, self.value())

    def _restriction(self) -> Construct:
        on_property = self.property()
        if self.peek() == "some" and self.peek(1) == "Self":
            self.take()
        if self.peek() not in _RESTRICTIONS:
            raise self.expected("some, only, value, Self, min, max or exactly")
        kind = _RESTRICTIONS[self.take().text]
        args: list[Operand | int] = [on_property]
        if kind.endswith("Cardinality"):
            if not re.fullmatch("[0-9]{1,18}", self.peek()):
                raise self.expected("a whole number")
            args.insert(0, int(self.take().text))
        has_filler = kind.endswith("From") or self.peek() in ("(", "{") or self.at_name()
        declared = None if isinstance(on_property, Construct) else self.declared.get(on_property)
        is_data = declared == "DataProperty" or (declared is None and has_filler and self.at_data())
        if kind == "HasValue":
            args.append(self.value())
            is_data = isinstance(args[-1], Literal)
        elif kind != "HasSelf" and has_filler:
            args.append(self.nested(lambda: self._primary("Data" if is_data else "Object")))
        return self.construct(("Data" if is_data and kind != "HasSelf" else "Object") + kind, *args)

    def at_data(self) -> bool:
        """Whether a data range comes next. This settles the kind of a property that only an import declares."""
        start = self.index
        while self.accept("(", "{", "not"):
            pass
        first = self.value() if self.at_name() or self.peek()[:1] in tuple('"+-') else None
        self.index = start
        if first is None:
            return False
        return isinstance(first, Literal) or is_built_in_datatype(first) or self.declared.get(first) == "Datatype"
