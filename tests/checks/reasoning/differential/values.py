"""Data ranges as sets of values, over a pool that has members of every kind that the random sets can tell apart."""

import operator
import re
from datetime import date
from fractions import Fraction
from functools import cache, reduce
from itertools import product

_ZONES = (None, 0, *(sign * hours for hours in (1, 5, 9, 10, 11, 12, 13, 14) for sign in (1, -1)))
_TEXTS = ["".join(letters) for length in range(4) for letters in product("ab😀c\n", repeat=length)]
_FIRST_DAY = date(2000, 2, 27).toordinal()
# Each is a value space and a value. A year or a day is its first hour on the clock, and its time zone.
POOL = [
    *(("number", Fraction(eighths, 8)) for eighths in range(-32, 72)),
    *((space, text) for space in ("string", "anyURI") for text in _TEXTS),
    *(("gYear", (24 * date(year, 1, 1).toordinal(), zone)) for year in range(1998, 2007) for zone in _ZONES),
    *(("date", (24 * (_FIRST_DAY + day), zone)) for day in range(-2, 7) for zone in _ZONES),
    *(("other", number) for number in range(6)),
]
_PLACES = {value: place for place, value in enumerate(POOL)}
_BOUNDS = {"minInclusive": operator.ge, "minExclusive": operator.gt}
_BOUNDS |= {"maxInclusive": operator.le, "maxExclusive": operator.lt}
_LENGTHS = {"length": operator.eq, "minLength": operator.ge, "maxLength": operator.le}


def _where(test):
    """Sets of values are bit masks over the pool."""
    return sum(1 << place for place, (space, value) in enumerate(POOL) if test(space, value))


def _stands_for_more(space, value):
    if space == "number":
        return value.denominator > 1 or not 0 <= value <= 4
    if space in ("gYear", "date"):
        return value[1] is not None
    return space == "other" or "c" in value or "\n" in value or len(value) == 3


_EVERYTHING, _OPEN_ENDED = _where(lambda *_: True), _where(_stands_for_more)


def _value(literal):
    text, datatype = re.fullmatch(r'"(.*)"\^\^xsd:(\w+)', literal).groups()
    if datatype in ("gYear", "date"):
        return datatype, (24 * date.fromisoformat((text + "-01-01")[:10]).toordinal(), None)
    return (datatype, text) if datatype in ("string", "anyURI") else ("number", Fraction(text))


def _meets(value, facet, bound):
    if facet == "pattern":
        return re.fullmatch(bound, value)
    if facet in _LENGTHS:
        return _LENGTHS[facet](len(value), bound)
    if isinstance(value, tuple):
        (hour, zone), bound = value, bound[0]
        value = hour - (zone or 0)
        # A value with a time zone and a bound without one are ordered only if more than 14 hours apart.
        if zone is not None and abs(value - bound) <= 14:
            return False
    return _BOUNDS[facet](value, bound)


@cache
def members(data_range):
    """Of a data range, or of a literal."""
    match data_range:
        case "rdfs:Literal":
            return _EVERYTHING
        case "xsd:decimal":
            return _where(lambda space, _: space == "number")
        case "xsd:integer":
            return _where(lambda space, value: space == "number" and value.denominator == 1)
        case str() if data_range.startswith("xsd:"):
            return _where(lambda space, _: space == data_range[4:])
        case str():
            return 1 << _PLACES[_value(data_range)]
        case ("DataComplementOf", inner):
            return _EVERYTHING & ~members(inner)
        case ("DataIntersectionOf", *inner):
            return reduce(operator.and_, map(members, inner))
        case ("DataUnionOf" | "DataOneOf", *inner):
            return reduce(operator.or_, map(members, inner))
        case ("DatatypeRestriction", datatype, facet, literal):
            bound, inside = _value(literal)[1], members(datatype)
            return _where(lambda *each: inside >> _PLACES[each] & 1 and _meets(each[1], facet[4:], bound))
        case ("DatatypeRestriction", datatype, facet, literal, *more):
            return members((*data_range[:2], facet, literal)) & members(("DatatypeRestriction", datatype, *more))
    raise ValueError(data_range)


def kinds_of_value(masks):
    """The groups of values that none of these sets tells apart, each with whether the pool lacks some of it."""
    groups = [_EVERYTHING]
    for mask in masks:
        groups = [part for group in groups for part in (group & mask, group & ~mask) if part]
    return [(group, bool(group & _OPEN_ENDED) and group not in masks) for group in groups]
