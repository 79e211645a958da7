"""The mutation test stays usable. Its full run takes minutes: python scripts/mutation_test.py"""

import pytest

from scripts import mutation_test
from scripts.mutation_test import ROOT, Mutation, Unusable, read_mutations


def test_every_mutation_still_applies():
    mutations = read_mutations().values()
    assert len(mutations) >= 30
    for mutation in mutations:
        text = (ROOT / mutation.file).read_text(encoding="utf-8")
        assert mutation.applied_to(text) != text


@pytest.mark.parametrize(("old", "subject"), [("absent", ""), ("x", ""), ("y", ":b"), ("x", ":c")])
def test_mutation_that_is_absent_or_ambiguous_is_refused(old, subject):
    with pytest.raises(Unusable, match="does not apply"):
        Mutation("fault", "file.ttl", old, "z", subject).applied_to(":a\n    x y .\n\n:b\n    x .\n")


@pytest.mark.slow
def test_gate_catches_two_mutants_and_a_harmless_edit_is_a_survivor(monkeypatch, capsys):
    harmless = Mutation("harmless", "data/papers.ttl", "# Scans\n", "# The scans\n")
    monkeypatch.setattr(mutation_test, "read_mutations", lambda: read_mutations() | {"harmless": harmless})
    assert mutation_test.main(["lost-from-disjoint-list", "lost-semicolon", "harmless"]) == 1
    assert [line.split() for line in capsys.readouterr().out.splitlines()[1:4]] == [
        ["lost-from-disjoint-list", "shapes:shape-violation"],
        ["lost-semicolon", "parse:syntax"],
        ["harmless", "SURVIVED"],
    ]
