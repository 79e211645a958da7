import re
import runpy
import subprocess
import sys

import pytest

from ontoproof.checks.lint.order import REPORT_ORDER
from ontoproof.gate.catalogue import RULES
from tests.support import REPOSITORY

pytestmark = pytest.mark.usefixtures("write")


@pytest.mark.parametrize("format_name", ["text", "json", "markdown"])
def test_every_rule_is_listed_outside_a_project(cli, format_name):
    result = cli("rules", "--format", format_name)
    assert result.status == 0
    assert set(RULES) <= set(re.findall(r"[\w-]+", result.out))


@pytest.mark.parametrize("format_name", ["text", "json", "markdown"])
def test_one_rule_has_its_problem_and_remedy(cli, format_name):
    out = " ".join(cli("rules", "missing-label", "--format", format_name).out.split())
    assert RULES["missing-label"].problem in out
    assert RULES["missing-label"].remedy in out
    assert "missing-title" not in out


@pytest.mark.parametrize("format_name", ["text", "markdown"])
def test_one_rule_shows_the_files_of_its_example(cli, format_name):
    out = cli("rules", "shape-violation", "--format", format_name).out
    parts = ["Given", "shapes/book.ttl", "sh:minCount 1", "Bad", ":ulysses a :Book .", "Good", ':title "Ulysses"']
    assert re.search(".*".join(map(re.escape, parts)), out, re.DOTALL)


def test_asking_for_one_rule_imports_no_other():
    code = "from ontoproof.gate.catalogue import RULES; RULES['syntax']; import sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert [name for name in loaded if ".rules." in name] == ["ontoproof.syntax.rules.syntax"]


def test_a_typo_gets_the_nearest_name(cli):
    result = cli("rules", "multiple-domain")
    assert result.status == 2
    assert "Did you mean 'multiple-domains'?" in result.err


def test_a_project_shows_its_own_rules_and_regrades(cli, write):
    write("ontoproof.toml", 'version = 1\n[rules]\nmissing-label = "error"')
    write("model.ttl", ":A a owl:Class .")
    write("rules/house-style.rq", "# severity: info\n# problem: Not our way.\nSELECT ?entity {}")
    write("rules/bad.rq", "# severity: loud")
    result = cli("rules", "--format", "json")
    rules = {rule["name"]: rule for rule in result.json["rules"]}
    assert (rules["missing-label"]["severity"], rules["missing-label"]["default_severity"]) == ("error", "warning")
    assert (rules["house-style"]["file"], rules["house-style"]["problem"]) == ("rules/house-style.rq", "Not our way.")
    assert "rules/bad.rq:1" in result.err
    assert "error, stage lint, warning by default" in cli("rules", "missing-label").out


def test_the_rule_reference_is_current():
    script = runpy.run_path(str(REPOSITORY / "scripts/generate_rule_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run scripts/generate_rule_reference.py"


def test_the_manual_names_only_real_rules_and_every_lint_rule():
    named = set(re.findall(r"\(rules\.md#([\w-]+)\)", (REPOSITORY / "docs/lint.md").read_text(encoding="utf-8")))
    # A new rule is not in that list, and needs only its entry in the rule reference.
    assert {"broken-rule", *(check.partition(".")[0] for check in REPORT_ORDER)} <= named <= set(RULES)
