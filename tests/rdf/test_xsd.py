from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoproof.rdf.terms import Literal
from ontoproof.rdf.vocab import XSD
from ontoproof.rdf.xsd import ill_typed, moment

SPELLINGS = {
    "boolean": (["true", "0"], ["yes", "True", ""]),
    "integer": (["+007", "9" * 5000], ["1.0", " 1", "300dpi", "٣"]),
    "byte": (["-128"], ["128", "9" * 5000]),
    "nonNegativeInteger": (["-0"], ["-1"]),
    "decimal": (["1.", ".5"], ["1e3", "1,5", "."]),
    "double": (["-INF", "1e-3", "NaN"], ["inf", "1e"]),
    "date": (
        ["-0054-01-01", "2000-02-29", "0000-02-29Z"],
        ["1900-02-29", "2020-01-01T10:00:00", "1968.06.01", "68-06-01"],
    ),
    "dateTime": (
        ["2020-12-31T24:00:00", "2020-01-01T10:00:00.123456+14:00"],
        ["2020-01-01", "2020-01-01T10:00", "2020-01-01 10:00:00"],
    ),
    "dateTimeStamp": (["2020-01-01T10:00:00Z"], ["2020-01-01T10:00:00"]),
    "gYear": (["1500", "-0054", "12345"], ["c. 1500", "54", "01500", "1500\n"]),
    "gMonthDay": (["--02-29"], ["--04-31"]),
    "duration": (["-P1Y2M3DT4.5S"], ["P", "P1YT", "1Y"]),
    "base64Binary": (["D7c=", ""], ["D7c"]),
    "language": (["en-GB"], ["en_GB"]),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings_are_judged_as_typed(name):
    legal, illegal = SPELLINGS[name]
    assert [each for each in legal + illegal if ill_typed(Literal(each, datatype=XSD[name]))] == illegal


@given(st.dates())
def test_days_agree_with_the_standard_library(day):
    first, later = (moment(Literal(each.isoformat(), datatype=XSD.date)).seconds for each in (date.min, day))
    assert later - first == (day - date.min).days * 86400
