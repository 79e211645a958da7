import json

import pytest

import ontoproof
from ontoproof.workspace.layout import find_layout
from tests.support import EX, errors, found, statuses

ILL_TYPED = ':a :p "x"^^xsd:integer .'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "[check]\n\nfail_on = 'error'",
            r"ontoproof.toml:3: unknown key 'fail_on' in \[check\]. Did you mean 'fail-on'",
        ),
        ("[shape]", r":1: unknown key 'shape'. Did you mean 'shapes'"),
        ("timeout = 3", r"belongs under \[check\]"),
        ("[check]\ntimeout = 'long'", ":2: check.timeout is 'long'; it must be a number above 0"),
        ("[check]\ntimeout = 0", "above 0"),
        ("[check]\nfail-on = 'all'", "one of 'error', 'warning'"),
        ("check = 1", "must be a table"),
        ("\n[check", ":2.*not valid TOML|not valid TOML"),
        ("version = 2", "needs a newer Ontoproof"),
        ("[files]\nshapes = ['nowhere']", ":2: files.shapes lists 'nowhere', which matches no file"),
        ("[rules]\nunknown-trem = 'off'", ":2: unknown rule 'unknown-trem'. Did you mean 'unknown-term'"),
        ("[rules]\nreasoner-timeout = 'warning'", "cannot be regraded"),
        ("[[waivers]]\nrule = 'syntax'\nterm = ':a'\nreason = 'r'", ":2: 'syntax' cannot be regraded or waived"),
        ("[[waivers]]\nrule = 'not-owl-dl'\nterm = ':a'\nreason = ' '", "needs a value for 'reason'"),
    ],
)
def test_a_bad_configuration_is_named_at_its_line(write, text, message):
    write("a.ttl", ":a :p 1 .")
    with pytest.raises(ontoproof.OntoproofError, match=message):
        ontoproof.check(write("ontoproof.toml", text))


def names(paths):
    return [path.name for path in paths]


def test_conventional_folders_need_no_setting_and_are_found_from_below(write, monkeypatch):
    write("ontoproof.toml", "version = 1\r\n".encode("utf-8-sig"))
    for name in (
        "ontology/o.ttl",
        "ontology/imports/i.ttl",
        "ontology/.hidden.ttl",
        "data/d.TTL",
        "shapes/s.ttl",
        "stray.ttl",
    ):
        write(name, "")
    monkeypatch.chdir(write("competency_queries/q.rq", "").parent)
    layout = find_layout()
    roles = (layout.ontology, layout.imports, layout.data, layout.shapes, layout.questions)
    assert list(map(names, roles)) == [["o.ttl"], ["i.ttl"], ["d.TTL"], ["s.ttl"], ["q.rq"]]


def test_patterns_exclusions_and_further_paths(write):
    config = write("ontoproof.toml", "[files]\nontology = 'src/**/*.ttl'\nexclude = ['src/old']")
    for name in ("src/a.ttl", "src/deep/b.ttl", "src/old/c.ttl"):
        write(name, "")
    layout = find_layout([config, write("extra.ttl", ""), "src/a.ttl"])
    assert (names(layout.ontology), names(layout.data)) == (["a.ttl", "b.ttl"], ["extra.ttl"])


def test_a_folder_gives_its_rdf_files_and_no_others(write, tmp_path):
    write("package.json", "{}")
    write("catalog-v001.xml", "<catalog/>")
    write("real.xml", '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>')
    write("build/.ontoproof-output", "")
    write("build/ontology.ttl", "")
    assert names(find_layout([tmp_path]).ontology) == ["real.xml"]


def check_with(write, config):
    write("a.ttl", ILL_TYPED)
    return ontoproof.check(write("ontoproof.toml", config), only=["lint"])


def test_rules_can_be_regraded_or_switched_off_and_the_stage_says_so(write):
    assert not check_with(write, "").passed
    assert (
        found(check_with(write, "[rules]\nill-typed-literal = 'warning'"), "ill-typed-literal")[0].severity == "warning"
    )
    assert not check_with(write, "check.fail-on = 'warning'\n[rules]\nill-typed-literal = 'warning'").passed
    assert "switched off: ill-typed-literal" in check_with(write, "[rules]\nill-typed-literal = 'off'").stages[2].detail


@pytest.mark.parametrize("term", [":a", EX + "a", f"<{EX}a>"])
def test_a_waiver_keeps_its_finding_and_reason_in_the_report(write, term):
    report = check_with(
        write, f"[[waivers]]\nrule = 'ill-typed-literal'\nterm = '{term}'\nreason = 'As in the source.'"
    )
    assert report.passed
    assert [(each.finding.rule, each.reason) for each in report.suppressed] == [
        ("ill-typed-literal", "As in the source.")
    ]


def test_a_waiver_for_another_term_waives_nothing_and_is_reported(write):
    report = check_with(write, "[[waivers]]\nrule = 'ill-typed-literal'\nterm = ':b'\nreason = 'r'")
    assert not report.passed
    assert found(report, "unused-waiver")[0].line == 3


def test_a_waived_import_lets_the_other_stages_run(write):
    write("a.ttl", ":o a owl:Ontology ; owl:imports :gone . :a a owl:Nothing .")
    report = ontoproof.check(
        write("ontoproof.toml", "[[waivers]]\nrule = 'unresolved-import'\nterm = ':gone'\nreason = 'r'")
    )
    assert (statuses(report)["imports"], statuses(report)["reason"]) == ("passed", "failed")


def test_a_baseline_accepts_old_findings_wherever_they_move_and_no_new_one(write, cli, tmp_path):
    write("old/ontoproof.toml", "")
    write("old/a.ttl", '<#a> :p "x"^^xsd:integer, [ :p "x"^^xsd:integer ] .')
    assert cli("check", "old", "--write-baseline").status == 0
    (tmp_path / "old").rename(tmp_path / "new")
    moved = '\n\n[] :q 1 . <#a> :p [ :p "x"^^xsd:integer ] ;\n :p "x"^^xsd:integer .'
    write("new/a.ttl", moved)
    assert ontoproof.check("new").passed
    write("new/a.ttl", moved + '\n[] :p "x"^^xsd:integer .')
    assert [finding.rule for finding in errors(ontoproof.check("new"))] == ["ill-typed-literal"]


def test_what_hides_other_findings_cannot_be_baselined(write, cli, tmp_path):
    write("a.ttl", ":a")
    assert cli("check", "a.ttl", "--baseline", "b.json", "--write-baseline").status == 1
    assert not (tmp_path / "b.json").exists()


def test_a_version_1_baseline_opens(write):
    identity = f'<{EX}a> <{EX}p> "x"^^<http://www.w3.org/2001/XMLSchema#integer>'
    entry = {"rule": "ill-typed-literal", "subject": EX + "a", "identity": identity}
    write("ontoproof-baseline.json", json.dumps({"version": 1, "findings": [entry]}))
    assert check_with(write, "").passed


@pytest.mark.parametrize("content", ["{", "[]", '{"version": 9, "findings": []}'])
def test_a_damaged_baseline_is_an_error(write, content):
    write("ontoproof-baseline.json", content)
    with pytest.raises(ontoproof.OntoproofError, match=r"ontoproof-baseline\.json"):
        check_with(write, "")
