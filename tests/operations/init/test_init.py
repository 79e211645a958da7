import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest

import ontoproof
from ontoproof.workspace.layout import find_layout
from tests.support import REPOSITORY, statuses

MODULE = "<https://example.org/> a owl:Ontology . :A a owl:Class . :B a owl:Class ."
SHAPE = ":S a sh:NodeShape ; sh:targetClass :A ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ] ."


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def names(paths):
    return [path.relative_to(Path.cwd()).as_posix() for path in paths]


def test_the_starter_passes_every_stage_it_has_files_for(cli, tmp_path):
    folder = tmp_path / 'Письма "1968" \\ [draft]'
    assert cli("init", folder).status == 0
    report = ontoproof.check(folder, fail_on="warning")
    assert statuses(report) == {**dict.fromkeys(statuses(report), "passed"), "align": "skipped"}
    assert not report.findings
    assert cli("fmt", "--check", folder).status == 0


def test_the_archive_template_has_the_whole_model_and_none_of_the_sample(cli, tmp_path):
    assert cli("init", tmp_path, "--template", "archive", "--iri", "https://example.org/papers/").status == 0
    for folder in ("ontology", "shapes", "exports"):
        assert contents(REPOSITORY / folder).items() <= contents(tmp_path / folder).items()
    assert not [name for name, content in contents(tmp_path).items() if b"archive/sample/" in content]
    report = ontoproof.check(tmp_path, fail_on="warning")
    assert set(statuses(report).values()) == {"passed"}
    assert "incomplete-metadata" not in [finding.rule for finding in report.findings]
    assert cli("fmt", "--check", tmp_path).status == 0
    assert cli("export", tmp_path, "--to", "rico", "--output", tmp_path / "rico.nt").status == 0
    assert "<https://example.org/papers/sheet-1>" in (tmp_path / "rico.nt").read_text()
    # As an imported finding aid may be: no fonds, no objects and no shelfmarks.
    (tmp_path / "data" / "fonds.ttl").write_text("<a:papers> a <https://w3id.org/ontoproof/archive#Collection> .")
    assert cli("check", tmp_path, "--only", "questions").status == 0


def test_translations_and_shapes_of_the_same_terms_are_no_copies(cli, write):
    write("model.ttl", MODULE)
    write("labels.ttl", "<https://example.org/> a owl:Ontology . :A rdfs:label 'a' . :B rdfs:label 'b' .")
    write("model.shacl", ":A a sh:NodeShape ; sh:nodeKind sh:IRI .")
    assert "Left out" not in cli("init").out


def test_adoption_gives_each_file_its_role_and_changes_none(cli, write, tmp_path):
    write("src/model.ttl", MODULE)
    write("src/imports/other.ttl", "<https://example.com/other> a owl:Ontology .")
    write("releases/1.0/model.ttl", MODULE)
    write("data/extra.ttl", ":C a owl:Class .")
    write("data/[one].ttl", ":one a :A .")
    write("rules/swrl.ttl", ":D a owl:Class .")
    write("shacl/all.ttl", SHAPE)
    write("target/merged.ttl", ":E a owl:Class .")
    write("sparql/any.rq", "# expect: true\nASK { ?s ?p ?o }")
    write("sparql/report.rq", "SELECT * { ?s ?p ?o }")
    write(".gitignore", "target/\n")
    write(".pre-commit-config.yaml", "repos: []\n")
    subprocess.run(["git", "init", "--quiet"], check=True)
    before = contents(tmp_path)
    result = cli("init")
    assert before.items() <= contents(tmp_path).items()
    assert contents(tmp_path).keys() - before.keys() == {"ontoproof.toml", ".github/workflows/ontoproof.yml"}
    assert "- id: ontoproof-check" in result.out
    assert "Left out releases/1.0/model.ttl: another copy or version of src/model.ttl" in result.out
    write("later.ttl", ":F a owl:Class .")
    layout = find_layout()
    assert names(layout.ontology) == ["later.ttl", "data/extra.ttl", "rules/swrl.ttl", "src/model.ttl"]
    assert names(layout.data) == ["data/[one].ttl"]
    assert names(layout.shapes) == ["shacl/all.ttl"]
    assert names(layout.imports) == ["src/imports/other.ttl"]
    assert names(layout.questions) == ["sparql/any.rq"]
    assert not layout.rules


def test_the_usual_folders_need_no_settings_even_with_a_shared_header(cli, write):
    write("ontology/one.ttl", MODULE)
    write("ontology/two.ttl", "<https://example.org/> a owl:Ontology . :C a owl:Class .")
    write("shapes/all.ttl", SHAPE)
    cli("init")
    assert tomllib.loads(Path("ontoproof.toml").read_text()) == {
        "version": 1,
        "rules": {"inferred-equivalence": "warning"},
    }


def test_a_broken_file_is_adopted_so_that_the_gate_reports_it(cli, write):
    write("model.ttl", ":A a")
    assert cli("init").status == 0
    assert [(each.rule, each.file) for each in ontoproof.check().findings] == [("syntax", "model.ttl")]


@pytest.mark.parametrize("name", ["cco", "gist", "pico", "afel-manchester"])
def test_real_repositories_are_adopted_whole(cli, corpus, tmp_path, name):
    folder = shutil.copytree(corpus / "ontologies" / name, tmp_path / name)
    loose = find_layout([folder]).files
    assert cli("init", folder).status == 0
    assert set(find_layout([folder]).files) == {*loose, folder / "ontoproof.toml"}


def test_a_second_run_restores_only_what_is_missing(cli, tmp_path):
    cli("init", tmp_path)
    (tmp_path / "data" / "examples.ttl").unlink()
    expected = contents(tmp_path)
    (tmp_path / ".pre-commit-config.yaml").unlink()
    assert cli("init", tmp_path).status == 0
    assert contents(tmp_path) == expected


@pytest.mark.parametrize(
    ("existing", "arguments", "message"),
    [
        ("file", ["file"], "is a file"),
        ("file", ["--iri", "my ontology"], "absolute IRI"),
        ("file", ["--iri", "https://example.org/a#b"], "absolute IRI"),
        ("file", ["--source", "https://example.org/ontoproof.git"], "tag or commit"),
        ("model.ttl", ["--template", "archive"], "already has ontology files"),
        ("ontoproof.toml", ["--iri", "https://example.org/a"], "already has ontoproof.toml"),
        ("competency_queries/authors.csv", [], "in the way"),
        ("competency_queries/mine.rq", [], "no ontology or data"),
        (".github", [], "Nothing was changed"),
    ],
)
def test_a_refusal_leaves_the_folder_as_it_was(cli, write, tmp_path, existing, arguments, message):
    write(existing, MODULE)
    before = set(tmp_path.rglob("*"))
    result = cli("init", *arguments)
    assert (result.status, set(tmp_path.rglob("*"))) == (2, before)
    assert message in result.err


def test_a_project_below_the_top_of_a_repository_is_told_so(cli, tmp_path):
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)
    assert "only at the top of a repository" in cli("init", tmp_path / "model").out
