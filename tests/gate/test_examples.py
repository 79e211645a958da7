"""Each example is checked by itself, and each counterexample must fail in the right way."""

import shutil

import pytest

import ontoproof
from ontoproof.api.verdicts import Verdicts
from ontoproof.checks.examples.reasoning import ExampleReasoner
from ontoproof.checks.examples.validating import ExampleValidator
from ontoproof.checks.reasoning import intake
from ontoproof.checks.shapes import inputs
from tests.support import EX, errors, found, statuses

CONFIG = '[files]\nexamples = ["examples"]\n'
COUNTER = '[files]\ncounterexamples = ["wrong"]\n'
ORCHARD = f"""<{EX}> a owl:Ontology .
:Fruit a owl:Class . :Tool a owl:Class ; owl:disjointWith :Fruit . :Apple a owl:Class ; rdfs:subClassOf :Fruit .
:weight a owl:DatatypeProperty, owl:FunctionalProperty ; rdfs:range xsd:integer .
:near a owl:ObjectProperty ; rdfs:range :Fruit .
"""
SHAPES = ":AppleShape sh:targetClass :Apple ; sh:property [ sh:path :weight ; sh:minCount 1 ] ."


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("orchard")


@pytest.fixture(scope="module")
def workspace(folder):
    """One for all the tests, so that Java starts once."""
    with ontoproof.Workspace(folder) as opened:
        yield opened


@pytest.fixture
def check(write, tmp_path, folder, workspace, monkeypatch):
    write("ontoproof.toml", CONFIG)
    write("ontology/orchard.ttl", ORCHARD)
    write("shapes/shapes.ttl", SHAPES)

    def run(**options):
        monkeypatch.chdir(tmp_path)
        shutil.rmtree(folder)
        shutil.copytree(tmp_path, folder)
        monkeypatch.chdir(folder)
        return workspace.check(**options)

    return run


def places(report):
    return sorted((finding.file, finding.line, finding.rule) for finding in errors(report))


def stage(report, name):
    return next(each for each in report.stages if each.name == name)


def test_examples_are_merged_neither_with_each_other_nor_with_the_data(write, check):
    write("examples/first.ttl", ":item1 a :Apple ; :weight 120 .")
    write("examples/second.ttl", ":item1 a :Tool ; :weight 900 .")
    write("data/stock.ttl", ":item1 :weight 5 .")
    report = check()
    assert report.passed
    assert "2 examples" in stage(report, "reason").detail
    assert "1 example (1 more had nothing to check)" in stage(report, "shapes").detail


def test_each_kind_of_fault_is_found_at_its_line(write, check):
    write("examples/a.ttl", "\n:x a :Tool .\n:y :near :x .")
    write("examples/b.ttl", "\n\n:x a :Apple .")
    write("examples/c.ttl", "\n:x a :Friut ;\n dcterms:date 'May'^^xsd:date .")
    write("examples/d.ttl", "\n:x a owl:Ontology ; owl:imports <https://example.net/gone> .")
    write("examples/e.ttl", "\n:x a !")
    write("examples/f.ttl", "\n:x :near 'text' .")
    report = check()
    assert [(file, rule) for file, _, rule in places(report)] == [
        ("examples/a.ttl", "inconsistent"),
        ("examples/b.ttl", "shape-violation"),
        ("examples/c.ttl", "unknown-term"),
        ("examples/c.ttl", "ill-typed-literal"),
        ("examples/d.ttl", "unresolved-import"),
        ("examples/e.ttl", "syntax"),
        ("examples/f.ttl", "not-owl-dl"),
    ]
    assert [line for _, line, _ in places(report)][1:] == [3, 2, 3, 2, 2, 2]
    assert "examples/e.ttl" in stage(report, "reason").unseen
    assert '"examples/e.ttl"' in found(report, "syntax")[0].help


# Statements of the ontology, of the shapes and of an example, which together have a fault that none has alone.
TOGETHER = [
    (":old a :Tool .", "", ":x :near :old ."),
    (":old :weight 1 .", "", ":old :weight 2 ."),
    (":old :weight 1 . :new :weight 2 .", "", ":old owl:sameAs :new ."),
    (":old a :Apple ; :weight 1 .", "", ":Apple rdfs:subClassOf :Tool ."),
    ("", "", ":x a [ owl:intersectionOf ( :Apple :Tool ) ] ; :weight 1 ."),
    ("", "", ":likes rdfs:subPropertyOf :near . :x :likes [ a :Tool ] ."),
    (":colour rdfs:domain :Fruit .", "", ":x a :Tool ; :colour 'red' ."),
    (":old :size 1, 2 .", "", ":size a owl:DatatypeProperty, owl:FunctionalProperty ."),
    (":old a :Kit .", "", ":Kit rdfs:subClassOf :Fruit, :Tool ."),
    (
        ":Apple owl:hasKey ( :weight ) . :old a :Apple ; :weight 1 .",
        "",
        ":x a :Apple ; :weight 1 ; owl:differentFrom :old .",
    ),
    (
        ":old :near :far .",
        ":S sh:targetNode :old ; sh:property [ sh:path ( :near :weight ) ; sh:maxCount 0 ] .",
        ":far :weight 1 .",
    ),
    (
        ":old :near :far .",
        ":S sh:targetNode :old ; sh:property [ sh:path ( :near [ sh:inversePath :near ] ) ; sh:maxCount 1 ] .",
        ":x :near :far .",
    ),
    ("", ":S sh:targetNode :old ; sh:sparql [ sh:select 'SELECT $this { ?s ?p 77 }' ] .", ":x :weight 77 ."),
    ("", "", ":T sh:targetNode :x ; sh:class :Tool ."),
]


@pytest.mark.parametrize(("axioms", "shapes", "example"), TOGETHER)
def test_an_example_fails_as_it_would_if_it_were_the_data(write, check, axioms, shapes, example):
    write("ontology/more.ttl", ":Fruit a owl:Class . " + axioms)
    write("shapes/shapes.ttl", SHAPES + shapes)
    write("examples/one.ttl", example)
    alone = check(only=["reason", "shapes"])
    write("ontoproof.toml", '[files]\ndata = ["examples"]')
    merged = check(only=["reason", "shapes"])
    assert {each.rule for each in errors(alone)} == {each.rule for each in errors(merged)} != set()
    assert {each.file for each in errors(alone)} == {"examples/one.ttl"}


def test_faults_of_the_ontology_are_not_repeated(write, check):
    write("ontology/more.ttl", ":old a :Apple ; :near 'text' . :Quince rdfs:subClassOf :Fruit, :Tool, :Frut .")
    write("shapes/more.ttl", ":B sh:targetClass :Apple ; sh:minCount 1 .")
    write("examples/one.ttl", ":x :near :old . :old rdfs:label 'old' .")
    report = check()
    assert len(errors(report)) == 5
    assert [each for each in report.findings if each.file.startswith("examples")] == []


def test_the_classes_that_the_axioms_of_an_example_name_must_be_satisfiable(write, check):
    write("ontoproof.toml", CONFIG + 'counterexamples = ["wrong"]')
    write("ontology/more.ttl", ":Quince a owl:Class ; rdfs:subClassOf :Fruit, :Tool .")
    write("examples/fine.ttl", ":Pear a owl:Class ; rdfs:subClassOf :Fruit . :Quince rdfs:subClassOf :Pear .")
    write("examples/mapping.ttl", "\n:Apple rdfs:subClassOf :Tool .")
    write("wrong/both.ttl", "# expect: unsatisfiable-class\n:Both a owl:Class ; rdfs:subClassOf :Fruit, :Tool .")
    write("wrong/below.ttl", ":Below a owl:Class ; rdfs:subClassOf :Quince .")
    report = check()
    assert [(each.file, each.subject) for each in errors(report)] == [
        ("ontology/more.ttl", f"{EX}Quince"),
        ("examples/mapping.ttl", f"{EX}Apple"),
    ]
    assert stage(report, "reason").unchecked == ("wrong/below.ttl",)


def test_what_an_example_imports_is_loaded_for_it_alone(write, check):
    write("ontology/imports/kit.ttl", "<urn:kit> a owl:Ontology . :saw a [ owl:intersectionOf ( :Tool owl:Thing ) ] .")
    write("examples/a.ttl", "<urn:a> a owl:Ontology ; owl:imports <urn:kit> . [] :near :saw .")
    write("examples/b.ttl", "[] :near :saw .")
    assert places(check()) == [("examples/a.ttl", 1, "inconsistent")]


def test_a_broken_file_that_two_examples_import_is_reported_once(write, check):
    write("ontology/imports/kit.ttl", "<urn:kit> a owl:Ontology . :saw a !")
    for name in "ab":
        write(f"examples/{name}.ttl", f"<urn:{name}> a owl:Ontology ; owl:imports <urn:kit> .")
    assert places(check(only=["parse"])) == [("ontology/imports/kit.ttl", 1, "syntax")]


def test_findings_can_be_waived_and_baselined(write, check, cli):
    write("examples/a.ttl", ":x a :Tool, :Apple .")
    assert cli("check", "--write-baseline").status == 0
    assert check().passed
    write("ontoproof-baseline.json", '{"version": 1, "findings": []}')
    waivers = (
        f'[[waivers]]\nrule = "{rule}"\nterm = "{EX}x"\nreason = "Known"\n'
        for rule in ("inconsistent", "shape-violation")
    )
    write("ontoproof.toml", CONFIG + "".join(waivers))
    report = check()
    assert (report.passed, found(report, "unused-waiver")) == (True, [])
    # The ontology's own contradiction still cannot be.
    write("data/a.ttl", ":x a :Tool, :Apple .")
    report = check()
    assert [each.file for each in found(report, "inconsistent")] == ["data/a.ttl"]
    assert stage(report, "reason").unchecked == ("examples/a.ttl",)


def test_accepting_the_contradictions_that_were_found_does_not_accept_those_beyond_the_limit(write, check):
    write("examples/a.ttl", ":x a :Tool, :Apple . :y a :Tool, :Apple .")
    limited = f"{CONFIG}[reason]\nmax-causes = 1\n"
    write("ontoproof.toml", limited)
    report = check()
    [first] = found(report, "inconsistent")
    assert not found(report, "reasoner-timeout")
    write(
        "ontoproof.toml", f'{limited}[[waivers]]\nrule = "inconsistent"\nterm = "{first.subject}"\nreason = "Known"\n'
    )
    [more] = found(check(), "reasoner-timeout")
    assert (more.file, "reason.max-causes" in more.message) == ("examples/a.ttl", True)


def test_the_ontology_is_read_once_and_editing_one_example_checks_only_that(write, check, monkeypatch):
    for name in "abc":
        write(f"examples/{name}.ttl", f":{name} a :Apple ; :weight 1 .")
    calls = []

    def spy(owner, name, note):
        original = getattr(owner, name)
        monkeypatch.setattr(
            owner, name, lambda *given, **more: (calls.append(note(*given)), original(*given, **more))[1]
        )

    spy(intake, "read_ontology", lambda *_: "ontology")
    spy(ExampleReasoner, "check", lambda *_: "example")
    spy(inputs, "read_shapes", lambda *_: "shapes")
    spy(ExampleValidator, "validate", lambda _self, examples: [each.source.name for each in examples])
    assert check().passed
    assert (calls.count("ontology"), calls.count("example"), calls.count("shapes")) == (1, 3, 2)
    calls.clear()
    write("examples/b.ttl", ":b a :Apple .")
    assert places(check()) == [("examples/b.ttl", 1, "shape-violation")]
    assert (calls.count("example"), calls[-2:].count(["examples/b.ttl"])) == (1, 1)
    write("ontology/more.ttl", ":Apple rdfs:subClassOf [ owl:onProperty :weight ; owl:hasValue 2 ] .")
    assert [each.file for each in found(check(), "inconsistent")] == ["examples/a.ttl", "examples/c.ttl"]


def test_a_broken_example_does_not_stop_other_commands(write, check, cli):
    write("examples/a.ttl", "!")
    assert cli("merge", "--output", "build/all.ttl").status == 0
    assert "examples/a.ttl" in cli("fmt", "--check").err


BOTH = f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="{EX}"><Apple/></rdf:RDF>'


@pytest.mark.parametrize(
    ("name", "text", "rules"),
    [
        ("a.ttl", ":x a :Apple .", []),
        ("a.ttl", ":x a :Tool .", ["counterexample-passed"]),
        ("a.ttl", "# expect: inconsistent, shape-violation\n:x a :Apple, :Tool .", []),
        ("a.ttl", "# expect: inconsistent\n:x a :Apple, :Tol .", ["counterexample-passed"]),
        ("a.ttl", "# Expected inconsistent\n:x a :Apple .", ["counterexample-passed"]),
        ("a.ttl", "# Expected: one violation\n:x a :Apple .", []),
        ("a.ttl", "# expect: inconsistant\n:x a :Apple .", ["broken-expectation"]),
        ("a.ttl", "# expect: syntax\n:x a :Apple . !", ["syntax"]),
        ("a.ttl", "# Nothing yet", ["counterexample-passed"]),
        ("a.rdf", "<!-- expect: shape-violation -->" + BOTH, []),
        ("a.rdf", "<!-- expect: inconsistent -->" + BOTH, ["counterexample-passed"]),
        ("a.jsonld", f'{{"@comment": "expect: shape-violation", "@type": "{EX}Apple"}}', []),
        ("a.jsonld", f'{{"@comment": "expect: inconsistent", "@type": "{EX}Apple"}}', ["counterexample-passed"]),
    ],
)
def test_a_counterexample_must_fail_in_the_way_it_says(write, check, name, text, rules):
    write("ontoproof.toml", COUNTER)
    write(f"wrong/{name}", text)
    report = check()
    assert [
        each.rule for each in report.findings if each.file == f"wrong/{name}" and each.rule != "empty-file"
    ] == rules
    assert report.passed == (not rules)


@pytest.mark.parametrize(
    ("text", "warned"),
    [(":x a :Aple .", True), ("# expect: unknown-term\n:x a :Aple .", False), (":x a :Apple, :Tol .", False)],
)
def test_a_counterexample_that_fails_only_by_a_typo_is_a_warning(write, check, text, warned):
    write("ontoproof.toml", COUNTER)
    write("wrong/a.ttl", text)
    said = [(each.rule, each.severity) for each in check().findings if each.file == "wrong/a.ttl"]
    assert said == [("counterexample-passed", "warning")] * warned


@pytest.mark.parametrize(("text", "severity"), [(":x a :Apple ; :weight 1 .", "info"), (":x a :Tool .", "warning")])
def test_shapes_that_meet_only_examples_have_validated_something(write, check, text, severity):
    write("examples/a.ttl", text)
    [idle] = [each for each in check().findings if each.rule == "shape-without-target"]
    assert (idle.severity, "nothing at all" in idle.message) == (severity, severity == "warning")


def test_a_counterexample_has_not_failed_because_the_ontology_is_broken(write, check, folder):
    write("ontoproof.toml", COUNTER)
    write("ontology/more.ttl", ":Quince a owl:Class ; rdfs:subClassOf :Fruit, :Tool .")
    write("ontology/pick.ttl", ":picks a owl:ObjectProperty ; rdfs:range :Fruit, :Tool .")
    write("wrong/pick.ttl", ":x :picks :y .")
    write("wrong/quince.ttl", ":x a :Quince .")
    write("wrong/saw.ttl", ":x a :Fruit, :Tool .")
    assert stage(check(), "reason").unchecked == ("wrong/pick.ttl", "wrong/quince.ttl")
    verdicts = Verdicts(folder)
    assert verdicts.example(folder / "wrong/quince.ttl").blocked_by == ["reason"]
    assert verdicts.example(folder / "wrong/saw.ttl").outcome == "passed"


def test_a_counterexample_is_not_blamed_for_a_stage_that_was_not_selected(write, check):
    write("ontoproof.toml", COUNTER)
    write("wrong/a.ttl", ":x a :Fruit, :Tool .")
    assert check(only=["lint", "shapes"]).passed


def test_a_time_out_is_no_failure_of_a_counterexample_and_spares_the_other_files(write, check):
    write("ontoproof.toml", COUNTER + 'examples = ["examples"]')
    write("shapes/slow.ttl", ":S sh:targetObjectsOf rdfs:label ; sh:pattern '^(a|aa|a?a)+\\\\1$' .")
    write("wrong/slow.ttl", f":x rdfs:label '{'a' * 60}!' .")
    write("examples/a.ttl", ":x a :Apple .")
    report = check(only=["shapes"], timeout=1)
    assert places(report) == [("examples/a.ttl", 1, "shape-violation"), ("wrong/slow.ttl", 1, "shapes-timeout")]
    assert statuses(report)["shapes"] == "failed"


def test_the_examples_of_pico_have_their_known_result(write, corpus, tmp_path):
    shutil.copytree(corpus / "ontologies/pico", tmp_path, dirs_exist_ok=True)
    write("ontoproof.toml", CONFIG)
    report = ontoproof.check(only=["shapes"])
    assert {each.file for each in found(report, "shape-violation")} == {"examples/painting/schilderij-doodsbed.ttl"}
