import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoproof.operations.importing.spans import read_normal, read_wording, spelt


def described(span):
    return span and (span.edtf(), *(day and spelt(day) for day in (span.earliest, span.latest)))


@pytest.mark.parametrize(
    ("wording", "language", "expected"),
    [
        ("1952", "", ("1952", "1952-01-01", "1952-12-31")),
        ("[1952].", "", ("1952", "1952-01-01", "1952-12-31")),
        ("1900 – 1991", "", ("1900/1991", "1900-01-01", "1991-12-31")),
        ("1955-58", "", ("1955/1958", "1955-01-01", "1958-12-31")),
        ("1968-05", "", ("1968-05", "1968-05-01", "1968-05-31")),
        ("1960s-2001", "", ("1960/2001", "1960-01-01", "2001-12-31")),
        ("May–June 1968", "", ("1968-05/1968-06", "1968-05-01", "1968-06-30")),
        ("3-5 May 1968", "", ("1968-05-03/1968-05-05", "1968-05-03", "1968-05-05")),
        ("March 30, 1996", "", ("1996-03-30", "1996-03-30", "1996-03-30")),
        ("1996 Feb.", "", ("1996-02", "1996-02-01", "1996-02-29")),
        ("1er juin 1871", "fr", ("1871-06-01", "1871-06-01", "1871-06-01")),
        ("12 мая 1933 г.", "ru", ("1933-05-12", "1933-05-12", "1933-05-12")),
        ("25.06.1968", "", ("1968-06-25", "1968-06-25", "1968-06-25")),
        ("1987 to date", "", ("1987/..", "1987-01-01", None)),
        ("1950-1984 (bulk 1950-1968)", "", ("1950/1984", "1950-01-01", "1984-12-31")),
        ("1948, 1957-1958", "", ("", "1948-01-01", "1958-12-31")),
    ],
)
def test_a_plain_wording_is_read(wording, language, expected):
    assert described(read_wording(wording, language)) == expected


@pytest.mark.parametrize(
    "wording",
    ["c. 1915", "1915?", "1900s", "03/04/1950", "1911-12", "1990-1980", "30 February 1950", "1950, undated", "5708"],
)
def test_nothing_is_guessed(wording):
    assert read_wording(wording, "en") is None


@pytest.mark.parametrize(
    ("normal", "expected"),
    [
        ("19480101/19980401", ("1948-01-01/1998-04-01", "1948-01-01", "1998-04-01")),
        ("1930/1930", ("1930", "1930-01-01", "1930-12-31")),
        ("-0054/-0018", ("-0054/-0018", "-0054-01-01", "-0018-12-31")),
        ("1975/9999", ("1975/", "1975-01-01", None)),
        ("1908/1909,1915", ("", "1908-01-01", "1915-12-31")),
        ("1900-02-29", None),
        ("0000/0000", None),
        ("soon", None),
    ],
)
def test_a_normal_value(normal, expected):
    assert described(read_normal(normal)) == expected


@given(st.lists(st.sampled_from(["1950", "0000", "9999", "12", "31", "00", "-", "/", ",", " ", "May", "s", ".."])))
def test_any_text_gives_ordered_bounds_or_nothing(pieces):
    read_normal("".join(pieces))
    span = read_wording("".join(pieces))
    assert span is None or (span.is_in_order and span.earliest)
