"""The archive ontology's own alignments, sound and with faults planted."""

import re
import shutil
from pathlib import Path

import pytest

import ontoproof
from tests.support import REPOSITORY, errors, found, statuses

UPSTREAM = (
    *("CIDOC_CRM_v7.1.3.rdf", "CRMdig_v5.0.rdf", "LRMoo_v1.0.owl", "RiC-O_1-1.rdf"),
    *("dcterms.nq", "edm.owl", "foaf.nq", "prov-o.ttl"),
)


@pytest.fixture
def archive(tmp_path, monkeypatch):
    for folder in ("ontology", "data"):
        shutil.copytree(REPOSITORY / folder, tmp_path / folder)
    for file in ("ontoproof.toml", "ontoproof.lock"):
        shutil.copy(REPOSITORY / file, tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def full_files(archive, corpus, cli):
    assert cli("imports", "add", *(corpus / "upstream" / name for name in UPSTREAM)).status == 0


@pytest.fixture(params=["signatures", pytest.param("full_files", marks=pytest.mark.corpus)])
def either_targets(request, archive):
    if request.param == "full_files":
        request.getfixturevalue("full_files")


def plant(file, statement):
    """Adds a line to a file, and returns its place."""
    text = Path(file).read_text(encoding="utf-8")
    Path(file).write_text(f"{text}{statement}\n", encoding="utf-8")
    return file, text.count("\n") + 1


def root_cause(report):
    assert statuses(report)["align"] == "failed"
    (finding,) = [finding for finding in errors(report) if not finding.caused_by]
    assert all(each.file and each.line for each in finding.related)
    return finding


def test_passes_against_the_signatures(archive):
    report = ontoproof.check(only=["align"])
    assert (statuses(report)["align"], report.findings) == ("passed", ())
    assert "full files" not in report.stages[-1].detail


def test_passes_against_the_full_files(full_files):
    report = ontoproof.check(only=["lint", "align"])
    assert (report.status, statuses(report)["align"]) == ("passed", "passed")
    assert "full files: cidoc-crm, crmdig, dcterms, edm, foaf, lrmoo, prov-o, rico;" in report.stages[-1].detail
    assert "signature files: mads, skos, skos-xl;" in report.stages[-1].detail


def test_the_signatures_follow_from_the_full_files(full_files, cli):
    result = cli("imports", "verify")
    assert result.status == 0
    assert len(re.findall(r"\.ttl: [1-9][\d,]* proved", result.out)) == len(UPSTREAM)
    assert "2 marked as from the standard's text" in result.out


@pytest.mark.parametrize(
    ("name", "statement"),
    [
        ("cidoc-crm", "crm:E21_Person rdfs:subClassOf crm:E74_Group ."),
        ("rico", "rico:Record owl:disjointWith rico:Instantiation ."),
    ],
)
def test_a_planted_false_signature_is_found(full_files, cli, name, statement):
    file, line = plant(f"ontology/imports/{name}.ttl", statement)
    result = cli("imports", "verify", "--only", name)
    assert result.status == 1
    assert re.findall(r"(\S+):(\d+):\d+: error\[false-signature\]", result.out) == [(file, str(line))]


@pytest.mark.parametrize(
    ("name", "parent", "clash"),
    [
        ("cidoc-crm", "crm:E5_Event", "crm:E2_Temporal_Entity DisjointWith crm:E77"),
        ("rico", "rico:Group", "rico:Group DisjointWith rico:Person"),
    ],
)
def test_person_under_the_wrong_parent(either_targets, name, parent, clash):
    place = plant(f"ontology/alignments/{name}.ttl", f"arch:Person rdfs:subClassOf {parent} .")
    finding = root_cause(ontoproof.check(only=["align"]))
    assert (finding.rule, finding.message) == ("unsatisfiable-class", "arch:Person can have no members")
    assert (finding.file, finding.line) == place
    assert any(each.message.startswith(clash) for each in finding.related)


def test_draft_under_both_of_its_original_parents(either_targets):
    # Like the original model, this one keeps no branches apart, so only the CRM can object.
    entry = Path("ontology/archive.ttl")
    entry.write_text(
        entry.read_text(encoding="utf-8").replace("        arch:IntellectualEntity\n", ""), encoding="utf-8"
    )
    place = plant("ontology/objects.ttl", "arch:Draft rdfs:subClassOf arch:UnpublishedText .")
    report = ontoproof.check(only=["reason", "align"])
    finding = root_cause(report)
    assert statuses(report)["reason"] == "passed"
    assert (finding.message, finding.file, finding.line) == ("arch:Draft can have no members", *place)
    assert "crm:E18_Physical_Thing DisjointWith crm:E28_Conceptual_Object" in [each.message for each in finding.related]


def test_a_misspelt_term(archive):
    place = plant("ontology/alignments/cidoc-crm.ttl", "arch:Person rdfs:subClassOf crm:E21_Persn .")
    finding = root_cause(ontoproof.check(only=["align"]))
    assert (finding.rule, finding.file, finding.line) == ("unknown-mapped-term", *place)
    assert finding.message.endswith("Did you mean crm:E21_Person?")


def test_the_full_file_overrules_the_signature_and_informs_lint(archive, corpus, cli):
    plant("ontology/imports/cidoc-crm.ttl", "crm:E21_Persn a rdfs:Class .")
    mapping = plant("ontology/alignments/cidoc-crm.ttl", "arch:Person rdfs:subClassOf crm:E21_Persn .")
    use = plant("data/people.ttl", "sample:voznesensky a <http://www.cidoc-crm.org/cidoc-crm/E39_Acter> .")
    assert cli("imports", "add", corpus / "upstream" / UPSTREAM[0]).status == 0
    report = ontoproof.check(only=["lint", "align"])
    assert [(each.file, each.line) for each in found(report, "unknown-mapped-term")] == [mapping]
    assert [(each.file, each.line) for each in found(report, "unknown-term")] == [use]
