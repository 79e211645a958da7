"""The gate catches the naive form of each design decision, and passes once that form is mended."""

import shutil
from pathlib import Path
from typing import NamedTuple

import pytest

import ontoproof

BROKEN = Path(__file__).parents[2] / "broken"
MODEL = "ontology/model.ttl"
DATA = "data/sample.ttl"


class Naive(NamedTuple):
    rules: set[str]
    file: str
    mends: dict[str, str]


PROJECTS = {
    "naive-draft": Naive({"unsatisfiable-class"}, MODEL, {"rdfs:subClassOf ex:UnpublishedText ;": ""}),
    "naive-held-in": Naive(
        {"inconsistent"},
        MODEL,
        {"domain ex:Organization": "domain ex:ArchivalObject", "range ex:ArchivalObject": "range ex:Organization"},
    ),
    "naive-researcher": Naive(
        {"inconsistent"}, MODEL, {"domain ex:Person": "domain ex:ArchivalObject", "range ex:Role": "range ex:Person"}
    ),
    "naive-mentions": Naive(
        {"inconsistent", "multiple-domains"},
        MODEL,
        {
            "rdfs:domain ex:Poem ;": "",
            "domain ex:ArchivalObject": "domain [ a owl:Class ; owl:unionOf (ex:ArchivalObject ex:Poem) ]",
        },
    ),
    "naive-award-date": Naive({"inconsistent", "multiple-ranges"}, MODEL, {"rdfs:range ex:Date ;": ""}),
    "naive-top-class": Naive({"unsatisfiable-class"}, MODEL, {"owl:equivalentClass owl:Thing ;": ""}),
    "naive-no-disjointness": Naive({"question-failed"}, DATA, {"a ex:Scan ;": ""}),
    "naive-birthplace": Naive(
        {"shape-violation"}, DATA, {"ex:peredelkino\n    a ex:BirthPlace": "ex:peredelkino a ex:Place"}
    ),
    "naive-string-title": Naive(
        {"inconsistent"}, MODEL, {"xsd:string ;": "<http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral> ;"}
    ),
    "naive-shared-role": Naive(
        {"question-failed"},
        DATA,
        {
            "ex:inProcess ex:secondRecognition ;": "",
            "ex:annotator\n    a ex:Person ;\n    ex:hasRole ex:transcribing": (
                "ex:annotator a ex:Person ; ex:hasRole [ a ex:Role ; ex:inProcess ex:secondRecognition ]"
            ),
        },
    ),
}


def edited(name, file, replacements, tmp_path):
    project = shutil.copytree(BROKEN / name, tmp_path / name)
    text = (project / file).read_text(encoding="utf-8")
    for old, new in replacements.items():
        assert text.count(old) == 1
        text = text.replace(old, new)
    (project / file).write_text(text, encoding="utf-8")
    return project


@pytest.mark.parametrize("name", sorted(path.name for path in BROKEN.glob("naive-*")))
def test_naive_form_fails(name):
    report = ontoproof.check([BROKEN / name])
    assert report.status == "failed"
    assert PROJECTS[name].rules <= {finding.rule for finding in report.findings}


@pytest.mark.parametrize("name", PROJECTS)
def test_mended_form_passes(name, tmp_path):
    naive = PROJECTS[name]
    report = ontoproof.check([edited(name, naive.file, naive.mends, tmp_path)])
    assert report.status == "passed", report.findings


def test_only_disjointness_lets_the_reasoner_see_a_mix_up(tmp_path):
    name = "naive-no-disjointness"
    assert ontoproof.check([BROKEN / name], only=["reason"]).status == "passed"
    project = edited(name, MODEL, {"ex:Poem\n": "ex:Poem owl:disjointWith ex:Scan ;\n"}, tmp_path)
    assert "inconsistent" in {finding.rule for finding in ontoproof.check([project], only=["reason"]).findings}
