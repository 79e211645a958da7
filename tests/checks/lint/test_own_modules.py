"""Which imported files are linted, and what a missing import excuses."""

import pytest

import ontoproof
from tests.support import EX, found

ORCHARD, OBO = f"{EX}orchard", "http://purl.obolibrary.org/obo/"


def unknown(*paths):
    return [(each.file, each.severity) for each in found(ontoproof.check(*paths, only=["lint"]), "unknown-term")]


@pytest.mark.parametrize(
    ("root", "module", "path", "is_own"),
    [
        (ORCHARD, f"{ORCHARD}/trees", "trees.ttl", True),
        (f"{ORCHARD}/all", f"{ORCHARD}/trees", "lib/trees.ttl", True),
        (f"{OBO}abc.owl", f"{OBO}abc/components/trees.owl", "components/trees.ttl", True),
        (f"{OBO}abc.owl", f"{OBO}abc/imports/ro_import.owl", "ro.ttl", False),
        (f"{OBO}abc.owl", f"{OBO}ro.owl", "ro.ttl", False),
        ("https://w3id.org/orchard", "https://w3id.org/weather", "weather.ttl", False),
        (f"{ORCHARD}/all", f"{EX}weather", "weather.ttl", False),
        (ORCHARD, f"{ORCHARD}/trees", "imports/trees.ttl", False),
    ],
)
def test_a_root_file_brings_its_own_modules_to_lint(write, root, module, path, is_own):
    write("catalog-v001.xml", f'<catalog><uri name="{module}" uri="{path}"/></catalog>')
    write(path, f'<{module}> a owl:Ontology . :Fruit a owl:Class ; rdfs:lable "fruit" .')
    write("root.ttl", f"<{root}> a owl:Ontology ; owl:imports <{module}> .")
    assert unknown("root.ttl") == [(path, "error")] * is_own


def test_a_root_file_gives_the_findings_that_its_folder_does(write):
    write("orchard.ttl", f"<{ORCHARD}> a owl:Ontology ; owl:imports <{ORCHARD}/trees> .")
    write("trees.ttl", f"<{ORCHARD}/trees> a owl:Ontology ; owl:imports <zest.ttl> . <{ORCHARD}#Fruit> a owl:Class .")
    write("zest.ttl", f'<{ORCHARD}#Apple> a owl:Class ; rdfs:subClassOf <{ORCHARD}#Friut> ; rdfs:lable "apple" .')
    assert unknown("orchard.ttl") == [("zest.ttl", "error")] * 2
    assert ontoproof.check("orchard.ttl", only=["lint"]).findings == ontoproof.check(".", only=["lint"]).findings


def test_a_project_lints_what_lies_under_its_root_and_no_neighbour(write):
    write("ontoproof.toml", 'files.ontology = ["orchard.ttl"]')
    write("orchard.ttl", f"<{ORCHARD}> a owl:Ontology ; owl:imports <{ORCHARD}/trees>, :weather .")
    write("trees.ttl", f'<{ORCHARD}/trees> a owl:Ontology ; rdfs:lable "trees" .')
    write("weather.ttl", ':weather a owl:Ontology ; rdfs:lable "weather" .')
    assert unknown() == [("trees.ttl", "error")]


@pytest.mark.parametrize(
    ("missing", "name", "severity"),
    [
        (f"{EX}somebody-else/weather", "Friut", "error"),
        (f"{EX}somebody-else/weather", "Ladder", "error"),
        (f"{ORCHARD}/tools", "Friut", "error"),
        (f"{ORCHARD}/tools", "Ladder", "warning"),
    ],
)
def test_an_accepted_import_excuses_only_what_it_may_hold_and_no_typo(write, missing, name, severity):
    write("ontoproof.toml", 'rules.unresolved-import = "warning"')
    write("mapping.ttl", f":mapping a owl:Ontology ; owl:imports <{missing}> .")
    terms = f"o:Fruit a owl:Class . o:Apple a owl:Class ; rdfs:subClassOf o:{name} ."
    write("orchard.ttl", f"@prefix o: <{ORCHARD}#> . <{ORCHARD}> a owl:Ontology . {terms}")
    assert unknown() == [("orchard.ttl", severity)]
