"""Dates and numbers as people type them. Where one reads two ways, a setting or the rest of its column decides."""

import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import cached_property

from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.mapping import Settings
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.operations.importing.table.sheets import NumberCell
from ontoproof.rdf.terms import Literal
from ontoproof.rdf.vocab import XSD
from ontoproof.rdf.xsd import ill_typed

_YEAR_LAST = re.compile(r"(?<![0-9.])([0-9]{1,2})([./-]) ?([0-9]{1,2})\2 ?([0-9]{4})(?![0-9])")
_YEAR_FIRST = re.compile(r"(?<![0-9./-])([0-9]{4})([./-])([0-9]{1,2})\2([0-9]{1,2})(?![0-9])")
_SHORT_YEAR = re.compile(r"[0-9]{1,2}([./-])(?:[0-9]{1,2}|[^\W\d]{3,})\1[0-9]{2}(?: [0-9:]+(?: ?[AP]M)?)?")
_NUMBERS = {
    convention: re.compile(
        rf"([+-]?)([0-9]*|[1-9][0-9]{{0,2}}(?P<group>[{group}\s'’])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<fraction>[0-9]+))?"
    )
    for convention, mark, group in (("point", ".", ","), ("comma", ",", "."))
}
# By the name of each convention under which a text is valid, its standard spelling.
Readings = dict[str, str]


class Conventions:
    """Those of one column. `remark` takes what should be said once about it."""

    def __init__(self, settings: Settings, texts: Callable[[], Iterable[str]], remark: Callable[[Problem], None]):
        self._settings, self._texts, self._remark = settings, texts, remark

    def with_iso_dates(self, text: str) -> str:
        """The text with each date in figures spelt as in ISO 8601. Raises Problem."""
        if _SHORT_YEAR.fullmatch(text):
            raise Problem(f"{shown(text)} does not say its century", "Write the year in full.", rules.AMBIGUOUS_VALUE)
        return _YEAR_LAST.sub(self._date, _YEAR_FIRST.sub(_year_first, text))

    def number(self, text: str, *, is_whole: bool = False) -> str:
        """The number with a decimal point and no grouping; any other text as it is. Raises Problem."""
        readings = {} if isinstance(text, NumberCell) else _number_readings(text)
        if not readings:
            return text
        usual = "point" if "." in text and not is_whole else None
        return self._choose(text, readings, "decimal", self._settings.decimal, lambda: self._decimal_mark, usual)

    def _date(self, found: re.Match[str]) -> str:
        if not (readings := _date_readings(found)):
            raise Problem(f"there is no such day as {found[0]}")
        usual = "day-first" if found[2] == "." else None
        return self._choose(found[0], readings, "dates", self._settings.dates, lambda: self._date_order, usual)

    @cached_property
    def _date_order(self) -> dict[str, str]:
        return _evidence(
            (each[0], _date_readings(each)) for text in self._texts() for each in _YEAR_LAST.finditer(text)
        )

    @cached_property
    def _decimal_mark(self) -> dict[str, str]:
        return _evidence((text, _number_readings(text)) for text in self._texts())

    def _choose(
        self,
        text: str,
        readings: Readings,
        option: str,
        given: str | None,
        evidence: Callable[[], dict[str, str]],
        usual: str | None,
    ) -> str:
        if given:
            if given not in readings:
                raise Problem(f"{shown(text)} cannot be read with --{option} {given}")
            return readings[given]
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        advice = f"Say which with {' or '.join(f'--{option} {name}' for name in readings)}."
        examples = evidence()
        if len(examples) == 1:
            ((name, example),) = examples.items()
            self._remark(
                Problem(f"the column was read as with --{option} {name}, as {example} must be", "", rules.READING)
            )
            return readings[name]
        if usual and not examples:
            message = f"{shown(text)} was read as {readings[usual]}, and the rest of the column likewise"
            self._remark(Problem(message, advice, rules.DOUBTFUL_READING))
            return readings[usual]
        mixed = f", and the column has both {' and '.join(examples.values())}" if examples else ""
        raise Problem(f"{shown(text)} can be {' or '.join(readings.values())}{mixed}", advice, rules.AMBIGUOUS_VALUE)


def _evidence(texts: Iterator[tuple[str, Readings]]) -> dict[str, str]:
    """For each convention, a text that is valid only under it."""
    return {name: text for text, readings in texts if len(readings) == 1 for name in readings}


def _day(year: str, month: str, day: str) -> str | None:
    spelt = f"{year}-{month:0>2}-{day:0>2}"
    return None if ill_typed(Literal(spelt, datatype=XSD.date)) else spelt


def _year_first(found: re.Match[str]) -> str:
    if spelt := _day(found[1], found[3], found[4]):
        return spelt
    raise Problem(f"there is no such day as {found[0]}")


def _date_readings(found: re.Match[str]) -> Readings:
    one, _, other, year = found.groups()
    days = {"day-first": _day(year, other, one), "month-first": _day(year, one, other)}
    return {name: day for name, day in days.items() if day}


def _number_readings(text: str) -> Readings:
    readings = {}
    for name, pattern in _NUMBERS.items():
        if (found := pattern.fullmatch(text.replace("−", "-"))) and (found[2] or found["fraction"]):
            whole = found[1] + (re.sub("[^0-9]", "", found[2]) or "0")
            readings[name] = f"{whole}.{found['fraction']}" if found["fraction"] else whole
    return readings


def without_exponent(text: str) -> str:
    is_scientific = re.fullmatch(r"[+-]?[0-9](?:[.,][0-9]+)?[Ee][+-]?[0-9]{1,2}", text)
    return format(Decimal(text.replace(",", ".")), "f") if is_scientific else text


def whole_number(text: str) -> str:
    """`300` for `300.0` and `0300`; any other text as it is."""
    return format(Decimal(text.partition(".")[0]), "f") if re.fullmatch(r"[+-]?[0-9]+(\.0+)?", text) else text
