"""What a server does to literals. Many keep a value and forget how it was typed, and some misspell it."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from ontoproof.rdf import xsd
from ontoproof.rdf.sparql.functions.casts import canonical
from ontoproof.rdf.sparql.tree import Row
from ontoproof.rdf.terms import Literal, NamedNode, Term, with_text
from ontoproof.rdf.vocab import RDF, XSD

FLOATING = (XSD.double, XSD.float)
# Legal spellings that a server which keeps only values would not give back.
_UNUSUAL: dict[NamedNode, tuple[str, ...]] = {
    **{datatype: (xsd.legal_example(datatype).replace("1", "01"),) for datatype in xsd.INTEGER_BOUNDS},
    **dict.fromkeys(FLOATING, ("01.50E0", "INF")),
    **{
        datatype: (
            (example := xsd.legal_example(datatype).removesuffix("Z")) + "-00:00",
            example.replace("1968", "-0043") + "Z",
        )
        for datatype in xsd.TEMPORAL
    },
    XSD.boolean: ("true", "1"),
    XSD.decimal: ("01.50",),
    XSD.duration: ("P14M",),
    XSD.yearMonthDuration: ("P14M",),
    XSD.dayTimeDuration: ("P01D",),
    XSD.hexBinary: ("0fB7",),
    XSD.base64Binary: ("D7 c=",),
    RDF.XMLLiteral: ("<a  b='c'/>",),
}
RESPELLABLE = frozenset(_UNUSUAL)
_OF_C = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}
_LONG_NUMBER = Literal("1.2345678901", datatype=XSD.double)
_WHOLE = [*((r"^-?(?=\d)", r"\g<0>" + "0" * number) for number in (1, 2, 3)), (r"^(?=\d)", "+")]
_DECIMAL = [*_WHOLE, (r"^-?\d+$", r"\g<0>.0"), (r"^-?\d+$", r"\g<0>.00"), (r"\.\d+$", r"\g<0>0"), (r"\.0+$", "")]
_MOMENT = [("Z$", "+00:00"), (r"\+00:00$", "Z"), (r":\d\d:\d\d(?!\.)", r"\g<0>.000"), (r"(\.\d*[1-9])0+(?!\d)", r"\1")]
# Edits that give another spelling of the same value.
_VARIATIONS: dict[NamedNode, Sequence[tuple[str, str]]] = {
    **dict.fromkeys(xsd.INTEGER_BOUNDS, _WHOLE),
    **dict.fromkeys(FLOATING, (*_DECIMAL, (r"^-?[\d.]+$", r"\g<0>E0"), ("e", "E"))),
    **dict.fromkeys(xsd.TEMPORAL, (*_MOMENT, (r"\.\d+", r"\g<0>0"))),
    **dict.fromkeys(xsd.DURATIONS, ((r"\d", r"0\g<0>"), ("P(?=T)", "P0D"))),
    XSD.decimal: _DECIMAL,
    XSD.boolean: [("true", "1"), ("false", "0")],
    XSD.hexBinary: [("a", "A"), ("A", "a")],
    XSD.base64Binary: [(r"^.(?=.)", r"\g<0> ")],
    RDF.XMLLiteral: [(" ?/>", "  />"), ("(?<!/)>", " >")],
}


def _mended(literal: Literal) -> Literal:
    """What is meant by the spellings that servers are known to put in place of the usual one."""
    datatype, text = literal.datatype, literal.value
    if datatype == XSD.boolean:
        text = {"1": "true", "0": "false"}.get(text, text)
    elif datatype in FLOATING:
        text = _OF_C.get(text, text)
    elif text.startswith("-") and datatype in xsd.TEMPORAL:
        text = re.sub(r"^-(\d{3})(?!\d)", r"-0\1", text)
    return literal if text == literal.value else with_text(literal, text)


def _variations(literal: Literal) -> list[Literal]:
    datatype, text = literal.datatype, literal.value
    texts = sorted({re.sub(old, new, text, count=1) for old, new in _VARIATIONS[datatype]} - {text})
    return [Literal(each, datatype=datatype) for each in texts] if texts and not xsd.ill_typed(literal) else []


class Spellings:
    """Each datatype is tried when it is first met. No probe writes, so a literal is made in the query itself."""

    def __init__(self, probe: Callable[[str], list[Row] | None], in_data: Callable[[str], str]) -> None:
        self._probe, self._in_data = probe, in_data
        self._stored_by_value: dict[NamedNode, bool] = {}
        self._respelt: dict[NamedNode, bool] = {}
        self._echoes: dict[Literal, list[Literal]] = {}

    def _echo(self, literal: Literal) -> list[Literal]:
        """The forms in which it comes back, made in either of two ways. None come if the server refuses both."""
        if literal not in self._echoes:
            ways = (f"STRDT({Literal(literal.value)}, {literal.datatype})", str(literal))
            rows = (row for way in ways for row in self._probe(f"SELECT ({way} AS ?form) {{}}") or ())
            self._echoes[literal] = [form for row in rows if isinstance(form := row.get("form"), Literal)]
        return self._echoes[literal]

    def _trials(self, datatype: NamedNode) -> list[tuple[Literal, list[Literal]]]:
        tried = (Literal(text, datatype=datatype) for text in _UNUSUAL.get(datatype, ()))
        return [(literal, self._echo(literal)) for literal in tried]

    def try_stored(self, link: Term, literal: Literal) -> None:
        """A server may keep the spellings in a query, but not in its store. Another spelling then matches this one."""
        datatype = literal.datatype
        if self.respells(datatype) or datatype in self._stored_by_value or not (others := _variations(literal)):
            return
        holder = f"{{ SELECT ?s {{ {self._in_data(f'?s {link} {others[0]}')} }} LIMIT 1 }}"
        rows = self._probe(f"SELECT ?o {{ {holder} {self._in_data(f'?s {link} ?o')} }}")
        self._stored_by_value[datatype] = bool(rows) and {"o": others[0]} not in (rows or ())

    def respells(self, datatype: NamedNode) -> bool:
        return self._stored_by_value.get(datatype) or self._respells_in_queries(datatype)

    def _respells_in_queries(self, datatype: NamedNode) -> bool:
        if datatype not in self._respelt:
            self._respelt[datatype] = any(set(forms) != {literal} for literal, forms in self._trials(datatype))
        return self._respelt[datatype]

    def repaired(self, literal: Literal) -> Literal:
        """Only on a server that is seen to misspell so. On another, that is what the data says."""
        if (mended := _mended(literal)) is literal:
            return literal
        if literal.datatype == XSD.boolean:
            return mended if self._respells_in_queries(XSD.boolean) else literal
        forms = (form for _, forms in self._trials(literal.datatype) for form in forms)
        return mended if any(_mended(form) != form for form in forms) else literal

    @cached_property
    def rounds(self) -> bool:
        """Whether it sends fewer digits of a floating-point number than it holds."""
        return set(map(canonical, self._echo(_LONG_NUMBER))) != {canonical(_LONG_NUMBER)}

    def is_garbled(self, term: Term) -> bool:
        """Whether it is malformed, on a server that makes malformed literals of legal ones."""
        if not isinstance(term, Literal) or term.datatype not in xsd.DURATIONS or not xsd.ill_typed(term):
            return False
        return any(not forms or any(map(xsd.ill_typed, forms)) for _, forms in self._trials(term.datatype))

    def typed_as(self, literal: Literal) -> list[Literal]:
        """Some other ways in which one of the server's literals may have been typed."""
        return _variations(literal) if self.respells(literal.datatype) else []

    def datatype_for(self, datatype: NamedNode) -> NamedNode:
        """The datatype that the server gives literals of this one."""
        trials = self._trials(datatype)
        kinds = [form.datatype for _, forms in trials for form in forms]
        return datatype if datatype in kinds or not kinds else kinds[0]

    def other_forms(self, literal: Literal) -> set[Literal]:
        """What the server makes of one of the project's literals, if that is not the literal itself."""
        datatype = literal.datatype
        if not self.respells(datatype) or xsd.ill_typed(literal):
            return set()
        kind = self.datatype_for(datatype)
        usual = canonical(Literal(literal.value, datatype=kind))
        if self._stored_by_value.get(datatype):
            return {usual, *_variations(usual)} - {literal}
        # A long list of codes would cost as many requests.
        echoed = [usual] if datatype in xsd.INTEGER_BOUNDS else self._echo(literal)
        return ({self.repaired(form) for form in echoed if form.datatype == kind} or {usual}) - {literal}
