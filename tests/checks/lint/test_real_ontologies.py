import pytest

import ontoproof
from tests.support import REPOSITORY, errors, found, statuses


def lint(*paths):
    report = ontoproof.check(paths, only=["lint"])
    assert statuses(report)["lint"] != "skipped"
    return report


def test_a_webprotege_export_is_reported_by_label_at_its_lines(corpus):
    path = corpus / "ontologies/av_ontology.owx"
    report, lines = lint(path), path.read_text(encoding="utf-8").split("\n")
    domains = found(report, "multiple-domains")
    assert sorted(finding.message.split()[0] for finding in domains) == ["'mentions'", "'receivedAward'"]
    assert all("ObjectPropertyDomain" in lines[finding.line - 1] for finding in domains)
    mixed = {number for number, line in enumerate(lines, 1) if "\u0410V" in line}
    assert mixed and {finding.line for finding in found(report, "mixed-script")} == mixed


@pytest.mark.parametrize(
    ("path", "faults"),
    [
        ("ontologies/gist", []),
        ("ontologies/pizza", []),
        ("ontologies/cco/src/cco-merged/AllCoreOntology.ttl", ["http://www.w3.org/2000/01/rdf-schema#altLabel"]),
        (
            "ontologies/cco",
            ["http://purl.org/dc/elements/1.1/license", "http://www.w3.org/2000/01/rdf-schema#altLabel"],
        ),
        ("ontologies/pico", ["http://www.w3.org/2001/XMLSchema#xsd:anyURI"]),
        ("upstream/RiC-O_1-1.rdf", []),
        ("upstream/CIDOC_CRM_v7.1.3.rdf", []),
    ],
)
def test_the_only_errors_are_real_slips(corpus, path, faults):
    assert sorted(each.subject for each in errors(lint(corpus / path)) if each.stage == "lint") == faults


def test_slips_in_records_are_found_with_ric_o_loaded(corpus, write):
    rico = "@prefix rico: <https://www.ica.org/standards/RiC/ontology#> .\n"
    data = write("data.ttl", rico + ':x rico:hascreator :y .\n:x rico:Title "Letters" .')
    report = lint(data, corpus / "records/anf", corpus / "upstream/RiC-O_1-1.rdf")
    assert sorted((finding.line, finding.help) for finding in errors(report)) == [
        (2, "Did you mean rico:hasCreator?"),
        (3, "Did you mean rico:title?"),
    ]


def test_the_archive_has_no_warning():
    assert [finding for finding in lint(REPOSITORY).findings if finding.reaches("warning")] == []


def test_only_lint_fails_in_its_broken_project():
    report = ontoproof.check(REPOSITORY / "tests/broken/lint")
    assert [name for name, status in statuses(report).items() if status == "failed"] == ["lint"]
    assert sorted(finding.rule for finding in errors(report)) == ["ill-typed-literal", "unknown-term"]
