import hashlib
import json
import shutil
import tomllib
from pathlib import Path

import pytest

import ontoproof
from ontoproof.base.cache_folder import cache_folder
from ontoproof.operations import pinning
from ontoproof.workspace.project import load_project
from tests.support import PREFIXES, errors

PAGE = "<!DOCTYPE html><html><body>Units</body></html>"


def ontology(iri, *imports, text=""):
    return f"{PREFIXES} <{iri}> a owl:Ontology {''.join(f'; owl:imports <{each}> ' for each in imports)}. {text}"


def locked(table="vocabularies"):
    return {entry["name"]: entry for entry in tomllib.loads(Path("ontoproof.lock").read_text()).get(table, [])}


def resolves(*paths):
    return ontoproof.check(*paths, only=["imports"]).passed


@pytest.fixture
def project(write, publisher):
    """Imports these paths of the server."""

    def write_project(*paths, text=""):
        write("ontoproof.toml", "")
        write("ontology/main.ttl", ontology("urn:main", *(publisher.url + path for path in paths), text=text))

    return write_project


def test_pin_follows_redirects_negotiation_and_imports_and_check_stays_offline(project, publisher, cli):
    url = publisher.url
    units = ontology(f"{url}/units", f"{url}/base", "http://purl.org/dc/terms/", text=":Wet owl:disjointWith :Dry .")
    publisher.pages |= {
        "/units": lambda accept: (303, {"Location": "/u.ttl" if accept == "text/turtle" else "/u.html"}, ""),
        "/u.html": PAGE,
        "/u.ttl": units,
        "/base": ontology(f"{url}/base", f"{url}/units"),
    }
    project("/units#", text=":Pot a owl:Class ; rdfs:subClassOf :Wet, :Dry .")
    assert not resolves()
    assert publisher.requested == []
    assert cli("imports", "pin").status == 0
    digest = hashlib.sha256(units.encode()).hexdigest()
    assert locked()["units"] == {"name": "units", "iri": f"{url}/units#", "url": f"{url}/units", "sha256": digest}
    assert list(locked()) == ["units", "base"]

    publisher.requested.clear()
    report = ontoproof.check(only=["reason"])
    assert [each.rule for each in errors(report)] == ["unsatisfiable-class"]
    assert "2 files from the lock" in report.stages[1].detail
    assert "nothing to pin" in cli("imports", "pin").err
    assert publisher.requested == []

    shutil.rmtree(cache_folder())
    [finding] = errors(ontoproof.check(only=["imports"]))
    assert "imports fetch" in finding.help
    assert cli("imports", "fetch", "--needed").status == 0
    assert resolves()


def test_relative_iris_mean_what_they_meant_where_the_redirect_ended(project, publisher, cli):
    publisher.pages |= {
        "/units": lambda _: (302, {"Location": "/2/units.ttl"}, ""),
        "/2/units.ttl": ontology("", "more.ttl"),
        "/2/more.ttl": ontology(""),
    }
    project("/units")
    result = cli("imports", "pin")
    assert (result.status, locked()["units"]["base"]) == (0, f"{publisher.url}/2/units.ttl")
    assert "it calls itself" in result.err
    assert resolves()


@pytest.mark.parametrize(
    ("page", "reason"),
    [
        (PAGE, "it is a web page"),
        ("Not found, sorry", "cannot be read"),
        ("<Error><Code>NoSuchKey</Code></Error>", "the copy of"),
        ("", "it holds no statement"),
        (lambda _: (404, {}, ""), "the server answered 404"),
        (lambda _: (406, {}, ""), "the server answered 406"),
        (lambda _: (302, {"Location": "/bad"}, ""), "the server answered 302"),
    ],
)
def test_what_is_not_rdf_is_not_locked_and_the_rest_is(project, publisher, cli, page, reason):
    publisher.pages |= {"/bad": page, "/good": ontology(f"{publisher.url}/good")}
    project("/bad", "/good")
    result = cli("imports", "pin")
    assert (result.status, list(locked())) == (1, ["good"])
    assert reason in result.err


def test_named_iris_are_pinned_with_their_imports_and_nothing_else(project, publisher, cli):
    url = publisher.url
    publisher.pages |= {"/new": ontology(f"{url}/new", f"{url}/shared"), "/shared": ontology(f"{url}/shared")}
    project("/shared", "/other")
    assert cli("imports", "pin", f"{url}/new").status == 0
    assert publisher.requested == ["/new", "/shared"]


def test_a_changed_file_is_taken_only_when_it_is_named_and_comments_stay(project, publisher, cli):
    iri = f"{publisher.url}/units"
    publisher.pages |= {"/units": ontology(iri), "/last": ontology(f"{publisher.url}/last")}
    project("/units", "/last")
    cli("imports", "pin")
    lock = Path("ontoproof.lock")
    before = lock.read_text().replace('name = "units"', '# Why\nname = "ours"\nnote = "Kept"')
    lock.write_text(
        before := before.replace('[[vocabularies]]\nname = "last"', '# Last\n[[vocabularies]]\nname = "last"')
    )
    shutil.rmtree(cache_folder())
    publisher.pages["/units"] = ontology(iri, text=":New a owl:Class .")
    for command in (["pin"], ["fetch", "--needed"]):
        result = cli("imports", *command)
        assert (result.status, lock.read_text()) == (1, before)
        assert f"`ontoproof imports pin {iri}`" in result.err
    assert "changed" in cli("imports", "pin", iri).err
    assert (list(locked()), locked()["ours"]["note"]) == (["ours", "last"], "Kept")
    assert "# Why\n" in lock.read_text() and '# Last\n[[vocabularies]]\nname = "last"' in lock.read_text()
    assert resolves()


def test_imports_without_end_are_cut_short(project, publisher, cli, monkeypatch):
    monkeypatch.setattr(pinning, "MOST_FILES", 3)
    publisher.pages |= {f"/{n}/a": ontology(f"{publisher.url}/{n}/a", f"{publisher.url}/{n + 1}/a") for n in range(9)}
    project("/0/a")
    assert (cli("imports", "pin").status, list(locked())) == (1, ["a", "a-2", "a-3"])


def test_a_downloaded_file_cannot_import_a_local_one(project, publisher, cli, write):
    publisher.pages["/units"] = ontology(f"{publisher.url}/units", write("private/p.ttl", ":a :b :c .").as_uri())
    project("/units")
    assert cli("imports", "pin").status == 1
    assert "p.ttl" not in [source.path.name for source in load_project().sources]


def test_files_without_a_project_are_pinned_too(write, publisher, cli):
    publisher.pages["/units"] = ontology(f"{publisher.url}/units")
    write("src/main.ttl", ontology("urn:main", f"{publisher.url}/units"))
    assert cli("imports", "pin").status == 0
    assert resolves("src/main.ttl")


def test_what_an_alignment_imports_is_pinned(project, publisher, cli, write):
    publisher.pages["/target"] = ontology(f"{publisher.url}/target")
    project()
    write("ontology/alignments/target.ttl", ontology("urn:alignment", f"{publisher.url}/target"))
    assert (cli("imports", "pin").status, list(locked())) == (0, ["target"])


def test_a_pinned_standard_takes_the_place_of_the_built_in_signature(write, cli):
    write("ontoproof.toml", "")
    write("ontology/main.ttl", ":main a owl:Ontology ; owl:imports <https://www.w3.org/2004/02/skos/core.rdf> .")
    cli("imports", "add", write("lib/s.ttl", ":a :b :c ."), "--as", "http://www.w3.org/2004/02/skos/core")
    assert [source.name for source in load_project().sources] == ["ontology/main.ttl", "lib/s.ttl"]


def test_a_copy_from_outside_is_cached_and_restored_from_its_iri(project, publisher, cli, tmp_path_factory):
    iri, copy = f"{publisher.url}/units", tmp_path_factory.mktemp("downloads") / "units.owl"
    copy.write_text(text := ontology("urn:another-name", f"{publisher.url}/base"))
    project("/units")
    result = cli("imports", "add", copy, "--as", iri)
    assert (result.status, publisher.requested) == (0, [])
    assert f"it needs <{publisher.url}/base> too" in result.err
    assert cli("imports", "add", copy, "--as", "urn:units").status == 2
    shutil.rmtree(cache_folder())
    publisher.pages |= {"/units": text, "/base": ontology(f"{publisher.url}/base")}
    assert cli("imports", "pin").status == 0
    assert resolves()


def test_a_copy_in_the_project_needs_no_cache_until_it_changes(write, cli):
    write("ontoproof.toml", "")
    write("ontology/main.ttl", ":main a owl:Ontology ; owl:imports <urn:units> .")
    copy = write("vendor/units é.ttl", ":Wet a owl:Class .\n")
    assert cli("imports", "add", copy, "--as", "urn:units").status == 0
    shutil.rmtree(cache_folder())
    copy.write_bytes(copy.read_bytes().replace(b"\n", b"\r\n"))
    assert resolves()
    assert cli("imports", "fetch").status == 0
    write("vendor/units é.ttl", ":Dry a owl:Class .")
    [finding] = errors(ontoproof.check(only=["imports"]))
    assert "vendor/units é.ttl is missing or has changed" in finding.message


def test_bad_arguments_lock_nothing(project, cli, write):
    project()
    assert cli("imports", "add", write("x.ttl", ":oops"), "--as", "urn:x").status == 1
    assert cli("imports", "add", "x.ttl", "x.ttl", "--as", "urn:x").status == 2
    assert cli("imports", "pin", "not an IRI").status == 2
    assert cli("imports", "pin", "urn:x").status == 1
    assert cli("imports", "fetch", "--needed").status == 0
    assert not Path("ontoproof.lock").exists()


def test_fetching_what_is_needed_passes_over_a_vocabulary_that_has_a_signature(project, publisher, cli, write):
    publisher.pages["/units"] = ontology(f"{publisher.url}/units")
    project("/units")
    cli("imports", "pin")
    shutil.rmtree(cache_folder())
    write("ontology/imports/units.ttl", publisher.pages["/units"])
    assert (cli("imports", "fetch", "--needed").status, publisher.requested) == (0, ["/units"])


def context(value):
    return json.dumps({"@context": value})


def subjects_and_predicates():
    return {term.value for triple in load_project().graph for term in triple[:2]}


def test_a_remote_context_is_pinned_with_those_it_names_and_restored(project, publisher, cli, write):
    link = {"Link": '</contexts/shop.jsonld>; rel="alternate"; type="application/ld+json"'}
    publisher.pages |= {
        "/shop": lambda _: (200, link, PAGE),
        "/contexts/shop.jsonld": context([f"{publisher.url}/colours", {"name": "urn:name"}]),
        "/colours": context({"colour": "urn:colour"}),
    }
    project()
    write("data/kite.jsonld", json.dumps({"@context": f"{publisher.url}/shop", "name": "Kite", "colour": "red"}))
    assert (resolves(), publisher.requested) == (False, [])
    assert cli("imports", "pin").status == 0
    assert (list(locked("contexts")), locked()) == (["shop", "colours"], {})
    assert resolves()
    assert {"urn:name", "urn:colour"} <= subjects_and_predicates()
    shutil.rmtree(cache_folder())
    assert not resolves()
    assert cli("imports", "fetch", "--needed").status == 0
    assert resolves()


def test_an_import_in_json_ld_brings_its_context(project, publisher, cli):
    document = {"@context": f"{publisher.url}/names", "@id": "urn:kite", "name": "Kite"}
    publisher.pages |= {"/units": json.dumps(document), "/names": context({"name": "urn:name"})}
    project("/units")
    assert cli("imports", "pin", f"{publisher.url}/units").status == 0
    assert {"urn:kite", "urn:name"} <= subjects_and_predicates()


@pytest.mark.parametrize("way", ["catalog", "add"])
def test_a_local_copy_serves_as_a_remote_context(project, cli, write, way):
    iri = "https://example.org/shop.jsonld"
    project()
    write("data/kite.jsonld", json.dumps({"@context": iri, "name": "Kite"}))
    copy = write("vendor/shop.json", context({"name": "urn:name"}))
    if way == "add":
        assert cli("imports", "add", write("vendor/other.json", "[]"), "--as", iri).status == 1
        assert cli("imports", "add", copy, "--as", iri).status == 0
    else:
        write("catalog-v001.xml", f'<catalog><uri name="{iri}" uri="vendor/shop.json"/></catalog>')
    assert resolves()
    assert "urn:name" in subjects_and_predicates()
