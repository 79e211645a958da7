"""Files on which HermiT by itself is wrong or silent. Its errors depend on the IRIs, so these must stay as they are."""

from pathlib import Path

import pytest

CASES = Path(__file__).parent / "cases"


def test_a_property_below_an_inverse_is_not_taken_for_that_inverse(reason):
    report = reason(CASES / "false-unsatisfiable-inverse.ofn")
    assert not report.findings
    assert [stage.status for stage in report.stages if stage.name == "reason"] == ["passed"]


@pytest.mark.parametrize(
    ("name", "rule", "lines", "cited"),
    [
        ("equivalent-transitive.ttl", "inconsistent", range(9, 16), (10, ":partOf EquivalentTo t:within")),
        ("key-over-transitive.ofn", "inconsistent", range(5, 13), (6, ":Pot HasKey :in")),
        ("rule-empty-head.ttl", "inconsistent", (12, 13), (13, ":kite Type :Recalled")),
        ("rule-over-transitive.ttl", "inconsistent", (10, 11, 13, 17, 18, 19), (10, "Transitive: :inside")),
        ("verdict-depends-on-names.ttl", "inconsistent", (6, 11, 12, 13, 14), (6, "Transitive: :within")),
        ("verdict-depends-on-names-renamed.ttl", "inconsistent", (6, 11, 12, 13, 14), (6, "Transitive: :inside")),
        ("unsatisfiable-property.ttl", "unsatisfiable-property", (7, 8, 9), (9, ":remadeAs Domain :Pot")),
        (
            "inferred-equivalence.ttl",
            "inferred-equivalence",
            (8, 9),
            (8, ":Jar EquivalentTo :Pot and (:has some :Lid)"),
        ),
    ],
)
def test_the_fault_is_found_and_explained_by_the_files_own_axioms(reason, name, rule, lines, cited):
    (finding,) = reason(CASES / name).findings
    assert finding.rule == rule
    assert {each.line for each in finding.related} == set(lines)
    assert cited in [(each.line, each.message) for each in finding.related]
    assert all(each.file.endswith(name) and "urn:" not in each.message for each in (finding, *finding.related))
