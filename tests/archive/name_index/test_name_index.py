"""The name index, as files."""

import pytest

from ontoproof.operations.site.paging import Paging, initials
from ontoproof.workspace.project import load_project
from scripts.generate_names import HEAD, records
from tests.operations.site.reading import Html, link_faults, words
from tests.support import same_graph


def named(number, form, segment=None, person=""):
    marked = f'; arch:hasMainSegment [ arch:hasSegmentText "{segment}"@und ]' if segment else ""
    return (
        f":r{number} a arch:AgentRecord ; foaf:focus :p{number} ; skosxl:prefLabel :n{number} . "
        f':n{number} a arch:Name ; skosxl:literalForm "{form}" {marked} . :p{number} a arch:Person ; {person} .\n'
    )


def dated(link, edtf):
    return f'arch:has{link}Date [ arch:hasEDTFValue "{edtf}" ] ; '


def rows(*paths):
    lists = (each for path in paths for each in Html(path).root.iter("ul") if each.get("class") == "names")
    return [item for each in lists for item in each]


def test_names_are_filed_by_unicode_collation(site):
    forms = ["Zola", "de Vries", "Éluard", "Ewald", "Ёлкин", "Есенин", "Șincai", "Smith"]
    page = site(HEAD + "".join(named(*each) for each in enumerate(forms))) / "names.html"
    assert list(map(words, rows(page))) == ["de Vries", "Éluard", "Ewald", "Șincai", "Smith", "Zola", "Ёлкин", "Есенин"]


@pytest.mark.parametrize(
    ("form", "segment", "before", "marked"),
    [("Popa Pop", "Pop", "Popa", "Pop"), ("Jo Doe", "Roe", "", "Jo Doe"), ("毛泽东", "泽东", "毛", "泽东")],
)
def test_the_segment_is_found_in_the_name(site, form, segment, before, marked):
    (row,) = rows(site(HEAD + named(0, form, segment)) / "names.html")
    assert (words(row.find("span")), words(row.find(".//strong"))) == (before, marked)


def test_dates_are_worded_and_ordered(site):
    people = {
        "Undated": "",
        "Active": dated("Activity", "1930"),
        "Born": dated("Birth", "1924-04-16"),
        "Ancient": dated("Birth", "-0054~") + dated("Death", "-0018"),
        "Dead": dated("Death", "1569?"),
    }
    folder = site(HEAD + "".join(named(name, name, person=dates) for name, dates in people.items()))
    assert list(map(words, rows(folder / "names-by-date.html"))) == [
        *("Ancient c. 55 BCE–19 BCE", "Dead d. 1569?", "Born b. 1924", "Active fl. 1930", "Undated")
    ]


def test_pages_hold_every_entry_and_no_search_key(site):
    turtle = "".join(records(120))
    folder = site(turtle, "--lang", "en")
    first = {path: path.read_bytes() for path in folder.rglob("*.*")}
    pages = [folder / "names.html", *folder.glob("names.*.html")]
    assert (len(pages), len(rows(*pages))) == (3, turtle.count("arch:hasSegmentText"))
    assert len(rows(*folder.glob("names-by-date*.html"))) == 120
    assert [path.name for path in folder.glob("*.html") if b"key7x" in first[path]] == []
    assert link_faults(folder) == []
    graphs = [load_project([folder / f"downloads/names.{each}"]).graph for each in ("ttl", "rdf", "jsonld")]
    assert same_graph(graphs[0], graphs[1]) and same_graph(graphs[0], graphs[2])
    assert sum(value.value == "key7x" for _, _, value in graphs[0]) == 1
    assert {path: path.read_bytes() for path in site(turtle, "--lang", "en").rglob("*.*")} == first


def test_a_project_that_keeps_its_data_private_publishes_no_name(site, write):
    write("ontoproof.toml", "version = 1\n[docs]\npublish-data = false\n")
    write("ontology/model.ttl", ":A a owl:Class .")
    write("data/names.ttl", HEAD + named(0, "Secret") + ':c a skos:Concept ; skos:prefLabel "Secret" .')
    assert [path.name for path in site().rglob("*.*") if b"Secret" in path.read_bytes()] == []


@pytest.mark.parametrize("entries", [1, 100, 101, 3_527, 37_600])
def test_a_page_and_its_way_to_the_others_do_not_grow_with_the_index(entries):
    paging = Paging.of("names", entries, 100)
    spans = [paging.span(page) for page in range(paging.pages)]
    assert [entry for span in spans for entry in span] == list(range(entries))
    assert all(
        paging.page_of(end) == paging.name(page) for page, span in enumerate(spans) for end in (span[0], span[-1])
    )
    assert max(map(len, spans)) <= 100
    assert max(len(paging.around(page)) for page in range(paging.pages)) <= 9


def test_initials_follow_collation_and_ideographs_share_one():
    assert initials(["(a)", "1", "Éa", "eb", "Ёж", "ил", "йод", "一", "毛"]) == [*"##EEЕИЙ", "一…", "一…"]
