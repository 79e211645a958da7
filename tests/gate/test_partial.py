"""A file that does not parse, or a missing import, hides nothing that stays true, and causes no false error."""

import json
from xml.etree import ElementTree

import pytest

import ontoproof
from ontoproof.api.verdicts import Verdicts
from tests.support import EX, errors, found, statuses

HEADER = f"<{EX}> a owl:Ontology .\n"
FAR = "https://vocab.example.net/far"
IMPORTING = f"@prefix far: <{FAR}#> . <{EX}> a owl:Ontology ; owl:imports <{FAR}> .\n"
QUINCE = ":Fruit a owl:Class ; owl:disjointWith :Tool . :Tool a owl:Class .\n"
QUINCE += ":Quince a owl:Class ; rdfs:subClassOf :Fruit, :Tool .\n"
WAIVER = f'[[waivers]]\nrule = "unresolved-import"\nterm = "{FAR}"\nreason = "Not ours"\n'
SLIP = " !"


def stage(report, name):
    return next(each for each in report.stages if each.name == name)


def rules(report):
    return sorted(finding.rule for finding in errors(report))


@pytest.fixture
def project(write):
    write("ontoproof.toml", "")
    return write


def test_one_stray_file_hides_nothing_and_its_help_gets_past_it(project, cli):
    project("orchard.ttl", HEADER + QUINCE + ":Pear a owl:Class ; rdfs:subClassOf :Friut .")
    project("examples/snippet.ttl", "ex:tree1 a ex:Tree .", prefixes=False)
    report = ontoproof.check()
    assert rules(report) == ["syntax", "unknown-term", "unsatisfiable-class"]
    assert "passed" not in statuses(report).values()
    assert stage(report, "reason").unseen == ("examples/snippet.ttl",)

    line = 'exclude = ["examples/snippet.ttl"]'
    refused = cli("check", "--write-baseline")
    assert line in found(report, "syntax")[0].help
    assert (refused.status, line in refused.err) == (1, True)
    project("ontoproof.toml", f"[files]\n{line}\n")
    assert cli("check", "--write-baseline").status == 0
    assert cli("check").status == 0


def test_a_missing_import_hides_no_contradiction_and_one_baseline_accepts_both(project, cli):
    project("orchard.ttl", IMPORTING + QUINCE + ":Fruit rdfs:subClassOf far:Food, :Tol .")
    report = ontoproof.check()
    assert rules(report) == ["unknown-term", "unresolved-import", "unsatisfiable-class"]
    assert found(report, "undeclared-term") == []
    assert found(report, "missing-title")
    assert cli("check", "--write-baseline").status == 0
    result = cli("check", "--fail-on", "warning")
    assert result.status == 0
    assert "reason     partial" in result.out
    assert f"not seen: <{FAR}>" in result.out


def test_a_term_that_the_unread_file_mentions_is_not_called_unknown(project):
    project("a.ttl", HEADER + ":Pear a owl:Class ; rdfs:subClassOf :Fruit, :Friut ; skos:prefLable 'pear' .")
    project("b.ttl", ":Fruit a owl:Class ; skos:prefLable 'fruit'" + SLIP)
    report = ontoproof.check(only=["lint"])
    assert [each.subject.rpartition("/")[2] for each in found(report, "unknown-term")] == ["Friut", "core#prefLable"]
    assert "held back" in stage(report, "lint").detail


@pytest.mark.parametrize(
    "text",
    [
        b"\xff\xfe\xfd",
        b"version https://git-lfs.github.com/spec/v1\n",
        b"<a:a> <http://www.w3.org/2002/07/owl#imports> !",
    ],
)
def test_a_file_that_may_stand_for_anything_holds_every_absence_back(project, text):
    project("a.ttl", HEADER + ":Pear a owl:Class ; rdfs:subClassOf :Fruit .")
    project("b.ttl", text)
    assert rules(ontoproof.check(only=["lint"])) == ["syntax"]


def test_an_import_is_not_blamed_while_the_unread_file_may_be_it(project):
    project("a.ttl", IMPORTING)
    project("b.ttl", f"<{FAR}> a owl:Ontology" + SLIP)
    assert rules(ontoproof.check(only=["imports"])) == ["syntax"]
    project("b.ttl", ":x a :Y" + SLIP)
    assert rules(ontoproof.check(only=["imports"])) == ["syntax", "unresolved-import"]


def test_a_broken_shapes_file_leaves_the_reasoner_whole_and_the_other_shapes_in_force(project):
    project(
        "ontology/a.ttl", HEADER + ":Tree a owl:Class ; owl:disjointWith [ owl:complementOf :Tree ] . :oak a :Tree ."
    )
    project(
        "shapes/a.ttl", ":S sh:targetClass :Tree ; sh:node :T ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ] ."
    )
    project("shapes/b.ttl", ":T sh:targetNode :oak" + SLIP)
    report = ontoproof.check()
    assert (stage(report, "reason").status, stage(report, "reason").unseen) == ("passed", ())
    assert rules(report) == ["shape-violation", "syntax"]


DATA = ":a a :Tree ; :age 1, 2 ; :near :b . :b a :Oak . :Oak rdfs:subClassOf :Broadleaf ."
# A constraint on :a, and statements that would make it fit, where there can be any.
CONSTRAINTS = [
    ("sh:property [ sh:path :age ; sh:maxCount 1 ]", None),
    ("sh:property [ sh:path :age ; sh:datatype xsd:string ]", None),
    ("sh:not [ sh:class :Tree ]", None),
    ("sh:node [ sh:property [ sh:path :age ; sh:minCount 3 ; sh:maxInclusive 1 ] ]", None),
    ("sh:sparql [ sh:select 'SELECT $this { $this ?p 2 }' ]", None),
    ("sh:property [ sh:path :age ; sh:minCount 3 ]", ":a :age 3"),
    ("sh:property [ sh:path :age ; sh:hasValue 3 ]", ":a :age 3"),
    ("sh:property [ sh:path :age ; sh:equals :years ]", ":a :years 1, 2"),
    ("sh:property [ sh:path ( :near :age ) ; sh:minCount 1 ]", ":b :age 3"),
    ("sh:property [ sh:path :near ; sh:class :Tree ]", ":b a :Tree"),
    ("sh:property [ sh:path :near ; sh:class :Tree ]", ":Broadleaf rdfs:subClassOf :Tree"),
    ("sh:property [ sh:path :near ; sh:node [ sh:property [ sh:path :age ; sh:minCount 1 ] ] ]", ":b :age 3"),
    ("sh:property [ sh:path :near ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShape [ sh:class :X ] ]", ":b a :X"),
    ("sh:or ( [ sh:nodeKind sh:Literal ] [ sh:class :X ] )", ":a a :X"),
    ("sh:xone ( [ sh:nodeKind sh:Literal ] [ sh:class :X ] )", ":a a :X"),
    ("sh:not [ sh:path :age ; sh:maxCount 2 ]", ":a :age 3"),
    ("sh:sparql [ sh:select 'SELECT $this { $this ?p 2 FILTER NOT EXISTS { ?x ?p 3 } }' ]", ":c :age 3"),
]


@pytest.mark.parametrize(("constraint", "mending"), CONSTRAINTS)
def test_a_violation_is_reported_without_a_file_only_if_it_is_one_with_it(project, constraint, mending):
    project("ontology/a.ttl", DATA)
    project("shapes/s.ttl", f":S sh:targetNode :a ; {constraint} .")
    assert "shape-violation" in rules(ontoproof.check(only=["shapes"]))
    statement = mending or ":a :age 3 . :b a :X"
    project("data/more.ttl", statement + " .")
    whole = rules(ontoproof.check(only=["shapes"]))
    assert ("shape-violation" in whole) == (mending is None)
    project("data/more.ttl", SLIP + statement.replace(" . ", " ; ") + " .")
    assert set(rules(ontoproof.check(only=["shapes"]))) == {*whole, "syntax"}


def test_a_missing_import_excuses_a_class_but_not_a_value_that_our_record_lacks(project):
    project("ontology/a.ttl", IMPORTING + ":Oak a owl:Class ; rdfs:subClassOf far:Tree . :a a :Oak .")
    shape = f":S sh:targetNode :a ; sh:class <{FAR}#Plant> ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ] ."
    project("shapes/s.ttl", shape)
    [violation] = found(ontoproof.check(only=["shapes"]), "shape-violation")
    assert "minCount" in violation.identity
    # An accepted import will never load, so nothing waits for it.
    project("ontoproof.toml", WAIVER)
    violations = found(ontoproof.check(only=["shapes"]), "shape-violation")
    assert sorted(FAR in each.help for each in violations if "minCount" in each.identity) == [False]
    assert sum(f"The cause may be that <{FAR}>" in each.help for each in violations) == 1


def test_a_shape_that_an_accepted_import_may_define_does_not_block_the_baseline(project, cli):
    project("ontology/a.ttl", HEADER + ":a rdfs:label 'a' .")
    project("shapes/s.ttl", f":s a owl:Ontology ; owl:imports <{FAR}> . :S sh:targetNode :a ; sh:node <{FAR}#S> .")
    assert cli("check", "--write-baseline").status == 0
    report = ontoproof.check()
    assert (report.passed, stage(report, "shapes").verdict, stage(report, "reason").unseen) == (True, "partial", ())


def test_only_a_row_too_many_fails_a_question_over_a_part(project, tmp_path):
    project("ontology/a.ttl", ":a :age 1 .")
    project("data/b.ttl", ":a :name 'a'" + SLIP)
    project("competency_queries/extra.rq", "# expect: none\nSELECT * { ?s ?p 1 }")
    project("competency_queries/lacking.rq", "# expect: some\nSELECT * { ?s ?p 'a' }")
    project("competency_queries/negated.rq", "# expect: none\nSELECT * { ?s ?p 1 FILTER NOT EXISTS { ?s ?q 'a' } }")
    assert [each.subject for each in found(ontoproof.check(), "question-failed")] == ["extra"]
    verdicts = Verdicts(tmp_path)
    assert verdicts.stage("questions").outcome == "failed"
    assert "parse" in verdicts.question(tmp_path / "competency_queries/lacking.rq").blocked_by


@pytest.mark.parametrize(("config", "status"), [("", "skipped"), (WAIVER, "passed")])
def test_every_report_says_that_a_stage_saw_a_part(project, tmp_path, config, status):
    project("ontoproof.toml", config)
    project("ontology/a.ttl", IMPORTING + ":a rdfs:label 'a' . :S sh:targetNode :a ; sh:nodeKind sh:IRI .")
    ontoproof.check()
    report = ontoproof.check()
    assert stage(report, "shapes").cached
    entry = json.loads(ontoproof.render(report, "json"))["stages"][4]
    assert (entry["status"], entry["partial"], entry["unseen"]) == (status, True, [f"<{FAR}>"])
    assert "shapes     partial" in ontoproof.render(report)
    assert "shapes: partial" in ontoproof.render(report, "github")
    assert "shapes saw only a part" in ontoproof.render(report, "sarif")
    skipped = ElementTree.fromstring(ontoproof.render(report, "junit")).find("*[@name='shapes']/testcase/skipped")
    assert skipped.get("message").startswith("checked in part")
    assert Verdicts(tmp_path).stage("shapes").outcome != "passed"


def test_a_waiver_is_not_called_unused_while_its_term_may_be_unread(project):
    project("ontoproof.toml", f'waivers = [{{ rule = "missing-label", term = "{EX}Pear", reason = "Later" }}]')
    project("a.ttl", HEADER + ":Fruit a owl:Class .")
    project("b.ttl", ":Pear a owl:Class" + SLIP)
    assert found(ontoproof.check(only=["lint"]), "unused-waiver") == []


def test_to_call_an_imported_term_a_resource_does_not_make_it_ours(project):
    project("ontology/a.ttl", IMPORTING + "far:oak a rdfs:Resource . :a :kind far:oak .")
    project("shapes/s.ttl", f":S sh:targetNode :a ; sh:property [ sh:path :kind ; sh:class <{FAR}#Kind> ] .")
    project("ontology/b.ttl", "<https://vocab.example.net/units#metre> a rdfs:Resource .")
    project("ontology/c.ttl", ":a :kind <https://vocab.example.net/units#metre> .")
    assert found(ontoproof.check(only=["shapes"]), "shape-violation") == []


def test_an_accepted_broken_shape_leaves_the_stage_partial_and_the_other_shapes_in_force(project, cli):
    project("ontology/a.ttl", HEADER + ':Tree a owl:Class . :oak a :Tree ; rdfs:label "oak" .')
    project(
        "shapes/a.ttl",
        ":S sh:targetClass :Tree ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ] .\n"
        ':T sh:targetClass :Tree ; sh:property [ sh:path :age ; sh:minCount "one" ] .',
    )
    assert cli("check", "--write-baseline").status == 0
    (line,) = (each for each in cli("check", "--format", "json").json["stages"] if each["name"] == "shapes")
    assert (line["partial"], "not run: shapes/a.ttl:2" in line["detail"]) == (True, True)
    project("data/more.ttl", ":elm a :Tree .")
    assert rules(ontoproof.check(only=["shapes"])) == ["shape-violation"]
    project("ontoproof.toml", '[rules]\nbroken-shape = "off"')
    assert "cannot be regraded" in cli("check").err
