import json
from xml.etree import ElementTree

import pytest

from ontoproof.base.findings import Finding, Related, Report, StageResult, Suppressed
from ontoproof.gate.reports import github, junit, sarif, text
from ontoproof.gate.reports import json as json_report

HOSTILE = "<b>&]]>\x1b[31m\x00\n::error::x 100% [a](1) {0} ##[group]"
FINDING = Finding(
    "inconsistent",
    "reason",
    "error",
    HOSTILE,
    "a:s",
    "dir/a b,c:я.ttl",
    2,
    5,
    9,
    "Mend it.",
    (Related(HOSTILE, "b.ttl", 7, 1),),
)
WARNING = Finding("undeclared-term", "reason", "warning", "mild", file="b.ttl", line=1)
STAGES = (
    StageResult("parse", "passed", 0.1, "2 files"),
    StageResult("reason", "failed", 1.0),
    StageResult("shapes", "skipped", 0, "no shapes"),
)
REPORT = Report(STAGES, (FINDING, WARNING), (Suppressed(WARNING, "waiver", "known"),))


def test_json_has_the_fields_of_the_interface():
    document = json.loads(json_report.render(REPORT))
    assert (document["version"], document["status"]) == (1, "failed")
    assert document["stages"][2] == {
        "name": "shapes",
        "status": "skipped",
        "seconds": 0,
        "cached": False,
        "reason": "no shapes",
    }
    assert document["findings"][0] == {
        **{"rule": "inconsistent", "stage": "reason", "severity": "error", "message": HOSTILE, "subject": "a:s"},
        **{"file": FINDING.file, "line": 2, "column": 5, "end_column": 9, "help": "Mend it.", "caused_by": None},
        "related": [{"file": "b.ttl", "line": 7, "column": 1, "message": HOSTILE}],
    }
    assert (document["suppressed"][0]["by"], document["suppressed"][0]["reason"]) == ("waiver", "known")


def test_sarif_locates_results_and_makes_no_links_of_text():
    [run] = json.loads(sarif.render(REPORT))["runs"]
    result = run["results"][0]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"] == "inconsistent"
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "dir/a%20b%2Cc%3A%D1%8F.ttl"},
        "region": {"startLine": 2, "startColumn": 5, "endColumn": 9},
    }
    assert r"\[a\](1) {{0}}" in result["message"]["text"]
    assert [each.get("suppressions") for each in run["results"]] == [
        None,
        None,
        [{"kind": "external", "justification": "known"}],
    ]


def test_junit_is_well_formed_and_counts_what_failed_and_was_skipped():
    root = ElementTree.fromstring(junit.render(REPORT).encode())
    assert [root.get(name) for name in ("tests", "failures", "skipped")] == ["3", "1", "1"]
    assert root.find(".//failure").get("message").startswith("<b>&]]>")
    assert "mild" in root.find(".//system-out").text


def test_github_gets_one_command_for_each_finding():
    lines = github.render(REPORT).splitlines()
    assert [line.split()[0] for line in lines if line.startswith("::")] == ["::error", "::warning"]
    assert lines[0].startswith("::error file=dir/a b%2Cc%3Aя.ttl,line=2,col=5,endColumn=9,title=inconsistent::")
    assert "100%25" in lines[0]
    assert "##[" not in lines[0]


def test_text_lets_no_control_character_or_command_through():
    rendered = text.render(REPORT)
    assert not {"\x1b", "\x00"} & set(rendered)
    assert not any(line.lstrip().startswith("::") or "##[" in line for line in rendered.splitlines())


@pytest.mark.parametrize(("line", "marker"), [("\t:a :p 1 .", "    ^^^^"), ("漢字a :p 1 .", "      ^^^^")])
def test_text_shows_the_source_line_with_a_marker(write, line, marker):
    write("a.nt", "\n" + line)
    finding = Finding("syntax", "parse", "error", "bad", file="a.nt", line=2, column=5, end_column=9, help="Mend it.")
    assert text.render(Report(STAGES, (finding,))).splitlines()[:4] == [
        "a.nt:2:5: error[syntax]: bad",
        f"    2 | {line.replace(chr(9), ' ')}",
        f"      | {marker}",
        "  help: Mend it.",
    ]


def test_text_groups_repeats_and_says_how_many_it_left_out():
    report = Report(STAGES, (WARNING,) * 10)
    assert "... and 7 more of warning[undeclared-term]" in text.render(report)
    assert text.render(report, show_all=True).count("mild") == 10
