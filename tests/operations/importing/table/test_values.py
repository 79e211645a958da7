import pytest


def column(heading, *cells):
    return f"shelfmark;{heading}\n" + "".join(f"{number};{cell}\n" for number, cell in enumerate(cells, 1))


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("pages", "5\u00a0400\u00a0000", "5400000"),
        ("pages", "5,400,000", "5400000"),
        ("pages", "300.0", "300"),
        ("price", "1,5", "1.5"),
        ("price", "1.234,50", "1234.50"),
        ("price", "1.275E+01", "12.75"),
        ("bound", "Да", "true"),
        ("printed", "1968/6/1", "1968-06-01"),
        ("printed", "25/06/1968", "1968-06-25"),
        ("printed", "6/25/1968 0:00", "1968-06-25"),
        ("printed", "1 June 1968", "1968-06-01"),
        ("printed", "01-Jun-1968", "1968-06-01"),
        ("printed", "-0054-01-01", "-0054-01-01"),
        ("scanned", "25.06.1968 2:30 PM", "1968-06-25T14:30:00"),
        ("year", "1968", "1968"),
    ],
)
def test_a_value_is_spelt_as_its_datatype_asks(books, heading, cell, value):
    found = books(column(heading, cell))
    assert (found.values("1", heading), found.result.json["findings"]) == ([value], [])


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("pages", "300dpi"),
        ("pages", "1.5"),
        ("bound", "perhaps"),
        ("printed", "31.02.1968"),
        ("printed", "May 1968"),
        ("printed", "24990"),
        ("printed", "1968-06-01 14:30"),
        ("scanned", "1968-06-01"),
        ("motto", "No language"),
    ],
)
def test_a_value_that_does_not_fit_is_left_out_and_placed(books, heading, cell):
    found = books(column(heading, cell))
    assert (found.places(), found.values("1", heading)) == ([("bad-cell", 2, "B")], [])


@pytest.mark.parametrize(
    ("heading", "cell", "option", "value"),
    [
        ("printed", "01/06/1968", "--dates day-first", "1968-06-01"),
        ("printed", "01/06/1968", "--dates month-first", "1968-01-06"),
        ("pages", "1.200", "--decimal comma", "1200"),
        ("price", "1,234", "--decimal comma", "1.234"),
        ("price", "1,234", "--decimal point", "1234"),
    ],
)
def test_an_ambiguous_value_names_the_option_that_settles_it(books, heading, cell, option, value):
    (finding,) = books(column(heading, cell)).findings()
    assert finding["rule"] == "ambiguous-value"
    assert option in finding["help"]
    assert books(column(heading, cell), *option.split()).values("1", heading) == [value]


def test_a_dotted_date_is_day_first_and_says_so(books):
    found = books(column("printed", "01.06.1968", "02.06.1968"))
    assert (found.status, found.values("2", "printed")) == (0, ["1968-06-02"])
    assert found.places("warning") == [("doubtful-reading", 2, "B")]


def test_the_rest_of_a_column_settles_the_order_unless_it_is_mixed(books):
    found = books(column("printed", "01/06/1968", "06/25/1968"))
    assert (found.values("1", "printed"), found.places("info")) == (["1968-01-06"], [("reading", 2, "B")])
    mixed = books(column("printed", "01.06.1968", "06.25.1968", "25.06.1968"))
    assert mixed.places() == [("ambiguous-value", 2, "B")]


def test_a_century_is_never_guessed(books):
    assert books(column("printed", "25.06.68"), "--dates", "day-first").places() == [("ambiguous-value", 2, "B")]


def test_the_language_comes_from_the_heading_then_the_row_then_the_option(books):
    found = books("shelfmark,title (de),title,title@,text language\n1,A,B,C,fr\n2,,D,,\n", "--language", "en")
    literals = {(value.value, value.language) for _, link, value in found.triples if link.value.endswith("Title")}
    assert literals == {("A", "de"), ("B", "fr"), ("C", None), ("D", "en")}


def test_several_values_share_a_cell_or_a_heading(books):
    found = books("shelfmark,title 1,title 2\n1,A | B\\|C,D; E\n")
    assert found.values("1", "hasTitle") == ["A", "B|C", "D; E"]
