"""Several finding aids in one project, imported together, apart or again."""

from pathlib import Path

import pytest

from ontoproof.archive.importing import descriptions as reading
from tests.archive.importing.support import BASE, Answers, archive_project, component, eac, ead

OFFICE = "<repository><corpname>Record Office</corpname></repository>"
TITLES = "SELECT ?title ?u { ?u :hasTitle ?title }"


def numbered(name, did="", inner=""):
    parts = "".join(component("File", inner, did=f"<unitid>{number}</unitid>") for number in (1, 2))
    return ead(f"<unitid>{name}</unitid>{did}", components=parts, name=name)


def terms(form, subject, element):
    names = f'<genreform>{form}</genreform><subject>{subject}</subject><{element} authfilenumber="7">Doe</{element}>'
    return f"<controlaccess>{names}</controlaccess>"


def test_apart_and_together_give_the_same_verdict(write, cli, tmp_path):
    archive_project(tmp_path)
    sources = [
        write("a.xml", numbered("F10", OFFICE, terms("Sketchbooks.", "Art -- History", "persname"))),
        write("b.xml", numbered("F20", OFFICE, terms("sketchbooks", "ART--History.", "corpname"))),
        write("c.xml", numbered("F30")),
    ]
    for source in sources:
        assert cli("import", "ead", source, "-o", f"data/{source.stem}.ttl").status == 0
    assert cli("check", "--only", "lint,shapes").status == 0
    assert "'F30' also identifies a description" in cli("import", "ead", "c.xml", "-o", "again.ttl").err
    apart = Answers("data")
    assert apart.values("?u :hasIdentifier ?x") == [*"111222", "F10", "F20", "F30"]
    assert apart.values("?t a :Descriptor ; skos:prefLabel ?x") == ["Sketchbooks"]
    assert apart.values("?t madsrdf:authoritativeLabel ?x") == ["Art--History"]
    assert apart.values("?a a ?x FILTER (?x = :Person) FILTER EXISTS { ?a a :Organization }") == []

    for path in Path("data").iterdir():
        path.unlink()
    assert cli("import", "ead", *sources, "-o", "data/all.ttl").status == 0
    assert cli("check", "--only", "lint,shapes").status == 0
    assert set(Answers("data").values("?x a []")) == set(apart.values("?x a []"))
    assert Answers("data").values("?u :hasIdentifier ?x") == apart.values("?u :hasIdentifier ?x")


@pytest.mark.parametrize(("heading", "label"), [("Sketchbooks.", "Sketchbooks"), ("Maps, U.S.", "Maps, U.S.")])
def test_a_term_loses_a_full_stop_that_ends_no_abbreviation(imported, heading, label):
    result = imported(ead(rest=f"<controlaccess><genreform>{heading}</genreform></controlaccess>"))
    assert result.values("?t a :Descriptor ; skos:prefLabel ?x") == [label]


def test_a_fonds_keeps_a_code_that_one_of_its_files_repeats(imported):
    assert imported(numbered("1")).values("?x :hasIdentifier '1'") == [f"{BASE}unit/1"]


def test_identical_siblings_stay_apart(imported):
    assert len(imported(ead(components=component("Letter") * 5)).values("?x :hasPosition []")) == 5


def test_stable_iris_survive_corrections(imported):
    def iris(series, *, first="", options=("--stable-iris",)):
        files = [
            component(f"{series} a", did="<unitid>F/1</unitid>"),
            component(f"{series} b", did="<unitid>Folder 1</unitid>"),
            component(f"{series} c", did=f"<container>3</container><unitdate>{len(series) + 1900}</unitdate>"),
            component(f"{series} d"),
        ]
        parts = first + component(series, "".join(files)) + component("e", did="<unitid>Folder 1</unitid>")
        rows = imported(ead(components=parts), options=options).rows(TITLES)
        return {title.replace(series, ""): iri for title, iri in rows}

    assert iris("Corespondence") == iris("Correspondence")
    assert iris("Letters", first=component("New"))[" a"] == iris("Letters")[" a"]
    assert iris("Corespondence", options=())[" a"] != iris("Correspondence", options=())[" a"]


def response(*descriptions, more=""):
    records = "".join(f"<record><header/><metadata>{each}</metadata></record>" for each in descriptions)
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{records}{more}</ListRecords></OAI-PMH>'


@pytest.mark.parametrize("descriptions", [(numbered("A"), numbered("B")), (eac(), eac("Roe", record="P2"))])
def test_a_response_gives_what_its_records_do(imported, descriptions):
    more = '<record><header status="deleted"><identifier>x</identifier></header></record>'
    result = imported(response(*descriptions, more=f"{more}<resumptionToken>next</resumptionToken>"))
    assert list(result.files[0]["remarks"]) == ["record-skipped", "list-continues"]
    assert result.text == imported(*descriptions).text


def test_a_harvest_keeps_only_the_records_that_it_reports(write, monkeypatch):
    envelopes = []
    monkeypatch.setattr(reading, "_remark_on_envelope", lambda envelope, _: envelopes.append(envelope))
    path = write("harvest.xml", response(eac(), "<dc/>", *[eac()] * 5, more="<resumptionToken/>"))
    assert len(list(reading.descriptions(path, None))) == 6
    assert [record.child("metadata").child("dc").name for record in envelopes[0].descendants("record")] == ["dc"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('<OAI-PMH><error code="idDoesNotExist">No such</error></OAI-PMH>', "is an error, idDoesNotExist: No such"),
        (response("<dc/>"), "holds no finding aid"),
        (response(ead(), eac()), "holds both"),
        (response(ead(), ead()), "is also that of"),
    ],
)
def test_a_response_that_cannot_be_used(imported, text, reason):
    result = imported(text)
    assert (result.status, result.text) == (1, None)
    assert reason in result.err


def test_the_corpus_imported_one_by_one_passes(corpus, cli, tmp_path):
    sources = [*corpus.glob("ead/**/*.xml"), *corpus.glob("records/**/*.xml")]
    assert len(sources) >= 23
    assert cli("init", tmp_path / "p", "--template", "archive").status == 0
    for source in sources:
        assert cli("import", "ead", source, "-o", tmp_path / f"p/data/{source.stem}.ttl").status == 0
    result = cli("check", tmp_path / "p")
    assert result.status == 0, result.out
