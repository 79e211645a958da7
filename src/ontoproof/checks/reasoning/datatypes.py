"""Literals and datatypes in a form that HermiT takes.

HermiT knows no xsd:date, gYear or duration, and its xsd:dateTime stops at milliseconds and at the year 9999. Each such
value space is therefore laid, in order, on a band of its own far out among the integers, and real numbers are kept
below the bands. Ranges, facets, equality and disjointness from every other datatype all carry over.
"""

import hashlib
import re
from fractions import Fraction
from typing import Any
from urllib.parse import quote
from xml.etree import ElementTree

from ontoproof.owl.vocabulary import is_built_in_datatype
from ontoproof.rdf import xsd
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, XSD

# What the worker takes: nested lists of names, IRIs and numbers.
Tree = list[Any]


class Unsupported(Exception):
    """Something that HermiT cannot be told."""


_BAND = 10**90
_ALWAYS_FITS = 28
_TICKS_PER_SECOND = 10**24
# OWL tells apart the same instant in different time zones, so each tick has a place for every offset.
_LARGEST_OFFSET = 14 * 60
_PLACES = 2 * _LARGEST_OFFSET + 1

# The first band of each datatype and how many it spans. Dates and times have one with a time zone, then one without.
_TIMES = (XSD.dateTime, XSD.date, XSD.time, XSD.gYear, XSD.gYearMonth, XSD.gMonth, XSD.gMonthDay, XSD.gDay)
_BANDS: dict[Term, tuple[int, int]] = {
    **{datatype: (1 + 2 * place, 2) for place, datatype in enumerate(_TIMES)},
    XSD.dateTimeStamp: (1, 1),
    XSD.yearMonthDuration: (17, 1),
    XSD.dayTimeDuration: (18, 1),
    XSD.duration: (17, 3),
    RDF.XMLLiteral: (20, 1),
    RDF.HTML: (21, 1),
    RDF.JSON: (22, 1),
    # HermiT takes these for xsd:hexBinary.
    XSD.base64Binary: (23, 1),
}
_UNBOUNDED_NUMBERS = frozenset(
    {
        OWL.real,
        OWL.rational,
        XSD.decimal,
        *(datatype for datatype, (_, high) in xsd.INTEGER_BOUNDS.items() if high is None),
    }
)
_NUMBERS = frozenset({*_UNBOUNDED_NUMBERS, *xsd.INTEGER_BOUNDS})
_NATIVE = (xsd.JUDGED | {XSD.string, XSD.anyURI, RDFS.Literal, RDF.langString}) - _BANDS.keys()
_BOUNDS = (XSD.minInclusive, XSD.minExclusive, XSD.maxInclusive, XSD.maxExclusive)
_FACETS = (*_BOUNDS, XSD.length, XSD.minLength, XSD.maxLength, XSD.pattern, RDF.langRange)
# HermiT's strings hold only what XML allows within the Basic Multilingual Plane.
_BEYOND_HERMIT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\U00010000-\U0010ffff]")


def is_opaque(datatype: Term) -> bool:
    """Whether HermiT knows nothing of this datatype's values."""
    return datatype not in _NATIVE and datatype not in _BANDS


def _typed(value: object, datatype: NamedNode) -> Tree:
    return ["Literal", str(value), datatype.value]


def _restricted(datatype: Term, facets: list[tuple[NamedNode, Tree]]) -> Tree:
    return [
        "DatatypeRestriction",
        ["Datatype", datatype.value],
        *(["FacetRestriction", name.value, value] for name, value in facets),
    ]


def _between(low: int, high: int) -> Tree:
    return _restricted(
        XSD.integer, [(XSD.minInclusive, _typed(low, XSD.integer)), (XSD.maxInclusive, _typed(high, XSD.integer))]
    )


def _band(number: int) -> tuple[int, int]:
    return number * _BAND, (number + 1) * _BAND - 1


def _tick(band: int, seconds: Fraction) -> int:
    """The first place of an instant on a band."""
    ticks = seconds * _TICKS_PER_SECOND
    if ticks.denominator != 1 or abs(ticks) * _PLACES >= _BAND // 4:
        raise Unsupported("the value has more digits than the reasoner can take")
    return band * _BAND + _BAND // 2 + int(ticks) * _PLACES


def _unordered(band: int, value: object) -> int:
    return band * _BAND + int.from_bytes(hashlib.sha256(str(value).encode()).digest())


def is_encodable(literal: Literal) -> bool:
    """Quick for the usual short literal."""
    if len(literal.value) < _ALWAYS_FITS:
        return not xsd.ill_typed(literal)
    try:
        return literal.datatype not in xsd.JUDGED or bool(encode_literal(literal))
    except Unsupported:
        return False


def encode_literal(literal: Literal) -> Tree:
    datatype, value = literal.datatype, literal.value
    if problem := xsd.ill_typed(literal):
        raise Unsupported(f"the literal is not a value of its datatype ({problem})")
    if datatype in _BANDS:
        return _typed(_place(literal), XSD.integer)
    if datatype in _NUMBERS and len(value.lstrip("+0").partition(".")[0]) >= len(str(_BAND)):
        raise Unsupported("the number has more digits than the reasoner can take")
    if datatype == XSD.anyURI:
        return _typed(
            quote(value, safe=":/?@!$&'()*+,;=~#%") if _is_plain_uri(value) else "x:" + value.encode().hex(), datatype
        )
    if datatype in (XSD.float, XSD.double) or datatype in _NUMBERS:
        return _typed(value.removeprefix("+"), datatype)
    # One private-use character for each, so that lengths hold.
    value = _BEYOND_HERMIT.sub(lambda match: chr(0xE000 + ord(match[0]) % 0x1900), value)
    return (
        _typed(f"{value}@{_tag(literal.language)}", RDF.PlainLiteral) if literal.language else _typed(value, datatype)
    )


def _tag(language: str) -> str:
    """HermiT refuses some legal tags, such as x-private, so what follows the common subtags becomes a digest."""
    common = re.match(r"[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-[0-9]{3})?\b", language)
    if common and common[0] == language:
        return language
    return f"{common[0] if common else 'und'}-x-{hashlib.sha256(language.encode()).hexdigest()[:8]}"


def _is_plain_uri(value: str) -> bool:
    """Whether Java accepts it once percent-encoded. XML Schema 1.1 accepts any text."""
    return bool(
        re.fullmatch(
            r"(?:[A-Za-z][A-Za-z0-9+.-]*:(?!$|#|//$)|(?![^/?#]*:))(?:[^#%]|%[0-9A-Fa-f]{2})*(?:#[^#%]*)?", value
        )
    )


def _canonical_xml(content: str) -> str:
    try:
        return ElementTree.canonicalize(f"<x>{content}</x>", with_comments=True)
    except ElementTree.ParseError:
        return content


def _place(literal: Literal) -> int:
    band = _BANDS[literal.datatype][0]
    if moment := xsd.moment(literal):
        if moment.zone_minutes is None:
            return _tick(band + 1, moment.seconds)
        return _tick(band, moment.seconds) + moment.zone_minutes + _LARGEST_OFFSET
    if literal.datatype == RDF.XMLLiteral:
        return _unordered(band, _canonical_xml(literal.value))
    if literal.datatype == XSD.base64Binary:
        return _unordered(band, literal.value.replace(" ", ""))
    if literal.datatype not in xsd.DURATIONS:
        return _unordered(band, literal.value)
    months, seconds = xsd.duration(literal)
    if months and seconds:
        return _unordered(19, (months, seconds))
    return _tick(17, Fraction(months)) if months else _tick(18, seconds)


def encode_datatype(datatype: Term, facets: tuple[tuple[Term, Literal], ...] = ()) -> Tree:
    """A named datatype, or its restriction by facets."""
    for name, _ in facets:
        if name not in _FACETS:
            raise Unsupported(f"<{name.value}> is not a facet of OWL 2")
    if datatype in _BANDS:
        return _banded(datatype, facets)
    if facets and is_opaque(datatype):
        kind = "unknown to the reasoner" if is_built_in_datatype(datatype) else "not built in"
        raise Unsupported(f"facets cannot restrict <{datatype.value}>, which is {kind}")
    encoded = [(NamedNode(name.value), _facet_value(name, value)) for name, value in facets]
    if datatype in _UNBOUNDED_NUMBERS:
        encoded.append((XSD.maxExclusive, _typed(_BAND, XSD.integer)))
    if datatype in (XSD.double, XSD.float) and not facets:
        # HermiT takes any literal at all to be in these two, unless they have a facet.
        lowest, not_a_number = (["Literal", value, datatype.value] for value in ("-INF", "NaN"))
        return ["DataUnionOf", _restricted(datatype, [(XSD.minInclusive, lowest)]), ["DataOneOf", not_a_number]]
    if datatype == RDF.langString:
        datatype, encoded = RDF.PlainLiteral, [*encoded, (RDF.langRange, _typed("*", XSD.string))]
    return _restricted(datatype, encoded) if encoded else ["Datatype", datatype.value]


def _facet_value(name: Term, value: Literal) -> Tree:
    if name != XSD.pattern:
        return encode_literal(value)
    from ontoproof.checks.reasoning.patterns import hermit_pattern

    try:
        return _typed(hermit_pattern(value.value), XSD.string)
    except ValueError as error:
        raise Unsupported(f"the pattern cannot be read: {error}") from None


def _banded(datatype: Term, facets: tuple[tuple[Term, Literal], ...]) -> Tree:
    first, count = _BANDS[datatype]
    if not facets:
        whole = _between(_band(first)[0], _band(first + count - 1)[1])
        # The empty duration lies with the day-time durations, and belongs to both kinds.
        zero = ["DataOneOf", _typed(_tick(18, Fraction(0)), XSD.integer)]
        return ["DataUnionOf", whole, zero] if datatype == XSD.yearMonthDuration else whole
    intervals = []
    for band in range(first, first + count):
        low, high = _band(band)
        for name, value in facets:
            moment = xsd.moment(value)
            if name not in _BOUNDS or moment is None or _BANDS[value.datatype][0] != first:
                raise Unsupported(f"the reasoner cannot apply this facet to <{datatype.value}>")
            # A value with a time zone and one without are ordered only when more than 14 hours apart.
            margin = 0 if (moment.zone_minutes is not None) == (band == first) else 60 * _LARGEST_OFFSET
            is_open = bool(margin) or name in (XSD.minExclusive, XSD.maxExclusive)
            if name in (XSD.minInclusive, XSD.minExclusive):
                low = max(low, _tick(band, moment.seconds + margin) + _PLACES * is_open)
            else:
                last_place = _PLACES - 1 if band == first else 0
                high = min(high, _tick(band, moment.seconds - margin) + (-1 if is_open else last_place))
        intervals.append(_between(low, high))
    return ["DataUnionOf", *intervals] if count > 1 else intervals[0]
