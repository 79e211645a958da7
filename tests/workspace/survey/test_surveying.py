"""Small repositories of the kinds that the field has, through `init` and then the configuration that it wrote."""

import subprocess
import tomllib
from pathlib import Path

import pytest

import ontoproof
from ontoproof.api.starting import init
from ontoproof.workspace.layout import find_layout
from tests.support import errors, found

ROLES = ("ontology", "data", "shapes", "imports", "examples", "counterexamples")
TERMS = (
    ":Fruit a owl:Class . :Tool a owl:Class ; owl:disjointWith :Fruit . :Apple a owl:Class ; rdfs:subClassOf :Fruit . "
)
PEAR = ":Pear a owl:Class ; rdfs:subClassOf :Fruit . "
QUINCE = ":Quince a owl:Class ; rdfs:subClassOf :Fruit, :Tool . "
TREES = ":Tree a owl:Class . :Oak a owl:Class ; rdfs:subClassOf :Tree . :Elm a owl:Class ; rdfs:subClassOf :Tree . "
SHAPE = ":S a sh:NodeShape ; sh:targetClass :Apple ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ] . "
RECORD = ":one a :Apple ."


def header(name="orchard", *imports, version=None, host="https://example.org/"):
    said = [f"; owl:imports <{each if ':' in each else host + each}>" for each in imports]
    said += [f"; owl:versionIRI <{host}{name}/{version}>"] if version else []
    return f"<{host}{name}> a owl:Ontology {' '.join(said)} . "


OLD = header() + TERMS
NEW = OLD + PEAR


def git(*arguments, author="Test"):
    subprocess.run(["git", "-c", f"user.name={author}", "-c", "user.email=test@example.org", *arguments], check=True)


@pytest.fixture
def lay(write):
    """Writes Turtle under any name, since the content decides the syntax."""

    def lay_out(files):
        for name, text in files.items():
            is_rdf = Path(name).suffix in (".ttl", ".owl", ".n3")
            write(name, write("scratch.ttl", text, prefixes=is_rdf).read_bytes())
            Path("scratch.ttl").unlink()

    return lay_out


@pytest.fixture
def commit(lay):
    def commit_files(files, author="Test"):
        lay(files)
        git("init", "--quiet")
        git("add", ".")
        git("commit", "--quiet", "--message", "Change", author=author)

    return commit_files


def roles():
    layout = find_layout()
    named = {role: sorted(path.relative_to(Path.cwd()).as_posix() for path in getattr(layout, role)) for role in ROLES}
    return {role: " ".join(names) for role, names in named.items() if names}


def todo():
    return [each["path"] for each in tomllib.loads(Path("ontoproof.toml").read_text()).get("todo", ())]


def questions(*paths):
    return [each.message for each in found(ontoproof.check(paths, only=["parse"]), "unconfirmed-choice")]


# For each kind: its files, their roles, the to-dos, and tomorrow's files that must not be read.
KINDS = {
    "the Ontology Development Kit": (
        {
            "src/ontology/orchard-edit.owl": header("orchard", "imports/ro", "trees", "definitions") + TERMS + PEAR,
            "src/ontology/orchard-idranges.owl": "Ontology: <https://example.org/ranges>",
            "src/ontology/orchard.owl": OLD,
            "src/ontology/components/trees.owl": header("trees") + TREES,
            "src/ontology/imports/ro_import.owl": header("imports/ro"),
            "src/ontology/mirror/ro.owl": "not even read",
            "src/patterns/definitions.owl": header("definitions"),
            "src/sparql/terms.sparql": "SELECT * {}",
            "imports/ro_import.owl": header("imports/ro"),
            "subsets/slim.owl": header("slim") + PEAR,
            "orchard.owl": OLD + TREES,
            "orchard-base.owl": header("orchard-base") + TERMS,
        },
        {
            "ontology": "src/ontology/components/trees.owl src/ontology/orchard-edit.owl",
            "imports": "src/ontology/imports/ro_import.owl src/patterns/definitions.owl",
        },
        [],
        ["orchard-full.owl", "subsets/other.owl", "src/ontology/mirror/go.owl"],
    ),
    "the kit without its edit file": (
        {
            "src/ontology/orchard-odk.yaml": "",
            "src/ontology/a.ttl": header("a"),
            "orchard.owl": NEW,
            "orchard-base.owl": OLD,
        },
        {"ontology": "orchard.owl src/ontology/a.ttl"},
        ["src/ontology"],
        [],
    ),
    "Widoco and OnToology": (
        {"orchard.owl": NEW, "docs/ontology.ttl": OLD, "OnToology/orchard.owl/documentation/ontology.ttl": OLD},
        {"ontology": "orchard.owl"},
        [],
        ["docs/ontology.owl", "OnToology/trees.owl/documentation/ontology.ttl"],
    ),
    "dated folders beside a current one": (
        {"docs/2021-03-04/orchard.ttl": OLD, "docs/current/orchard.ttl": NEW},
        {"ontology": "docs/current/orchard.ttl"},
        [],
        ["docs/2030-01-01/orchard.ttl"],
    ),
    "numbered folders only": (
        {"v1.9/orchard.ttl": OLD, "v1.10/orchard.ttl": NEW, "docs/orchard.ttl": NEW},
        {"ontology": "v1.10/orchard.ttl"},
        ["v1.9"],
        ["v1.0/orchard.ttl"],
    ),
    "the first numbered folder": ({"1.0/orchard.ttl": OLD}, {"ontology": "1.0/orchard.ttl"}, [], ["1.1/orchard.ttl"]),
    "numbered modules and their bundle": (
        {
            "1.0/fruit.ttl": header("fruit") + TERMS,
            "1.0/trees.ttl": header("trees") + TREES,
            "orchard.ttl": OLD + TREES,
        },
        {"ontology": "orchard.ttl"},
        ["1.0"],
        [],
    ),
    "a release that the source no longer resembles": (
        {"orchard.ttl": OLD, "releases/0.1/trees.ttl": TREES},
        {"ontology": "orchard.ttl"},
        ["releases"],
        ["releases/0.2/orchard.ttl"],
    ),
    "numbered files": (
        {"orchard-1.9.ttl": OLD, "orchard-1.10.ttl": NEW},
        {"ontology": "orchard-1.10.ttl"},
        [],
        ["orchard-2.0.ttl"],
    ),
    "a release that is ahead of the unnumbered file": (
        {"orchard.ttl": header(version="1.0") + TERMS, "2.0/orchard.ttl": header(version="2.0") + TERMS + PEAR},
        {"ontology": "orchard.ttl"},
        ["2.0"],
        [],
    ),
    "releases that bundle the modules": (
        {
            "data/schema.ttl": TERMS,
            "data/ext/trees.ttl": TREES,
            "data/releases/28.0/all.ttl": TERMS,
            "data/releases/29.0/all.ttl": TERMS + TREES,
        },
        {"ontology": "data/ext/trees.ttl data/schema.ttl"},
        [],
        ["data/releases/30.0/all.ttl"],
    ),
    "a merged file beside its modules": (
        {"fruit.ttl": header("fruit") + TERMS, "trees.ttl": header("trees") + TREES, "all-merged.ttl": OLD + TREES},
        {"ontology": "fruit.ttl trees.ttl"},
        [],
        [],
    ),
    "a merged file under the IRI of the root": (
        {"orchard.ttl": header("orchard", "fruit"), "fruit.ttl": header("fruit") + TERMS, "dist/orchard.ttl": OLD},
        {"ontology": "fruit.ttl orchard.ttl"},
        [],
        ["dist/orchard.owl"],
    ),
    "documentation that says more than the file at the top": (
        {"orchard.ttl": OLD, "docs/orchard.ttl": NEW},
        {"ontology": "orchard.ttl"},
        ["docs/orchard.ttl"],
        [],
    ),
    "a subset": (
        {"orchard.ttl": NEW, "orchard-minimal.ttl": OLD},
        {"ontology": "orchard.ttl"},
        ["orchard-minimal.ttl"],
        [],
    ),
    "a latest release beside the source": (
        {"orchard.ttl": OLD, "releases/latest/orchard.ttl": OLD, "releases/1.0/orchard.ttl": OLD},
        {"ontology": "orchard.ttl"},
        [],
        ["releases/1.1/orchard.ttl"],
    ),
    "modules under the header of their bundle": (
        {"orchard.ttl": OLD + TREES, "modules/fruit.ttl": OLD, "modules/trees.ttl": header() + TREES},
        {"ontology": "modules/fruit.ttl modules/trees.ttl"},
        ["orchard.ttl"],
        [],
    ),
    "a kit that was never taken up": (
        {"src/ontology/orchard-edit.owl": header(), "orchard.owl": NEW},
        {"ontology": "src/ontology/orchard-edit.owl"},
        ["orchard.owl"],
        [],
    ),
    "a product with an IRI of its own": (
        {"model/orchard-edit.ttl": NEW, "orchard-base.ttl": header("base") + TERMS},
        {"ontology": "model/orchard-edit.ttl"},
        [],
        [],
    ),
    "About files and a cache": (
        {
            "About.ttl": header("About", "fruit/About", "trees/About"),
            "fruit/About.ttl": header("fruit/About", "fruit", "https://example.com/upper"),
            "fruit/Fruit.ttl": header("fruit") + TERMS,
            "trees/About.ttl": header("trees/About", "trees"),
            "trees/Trees.ttl": header("trees") + TREES,
            "cache/upper.ttl": header("upper", host="https://example.com/"),
        },
        {
            "ontology": "About.ttl fruit/About.ttl fruit/Fruit.ttl trees/About.ttl trees/Trees.ttl",
            "imports": "cache/upper.ttl",
        },
        [],
        [],
    ),
    "a well-known vocabulary among the modules": (
        {
            "orchard.ttl": header("orchard", "http://www.w3.org/2006/time") + TERMS,
            "time.ttl": header("2006/time", host="http://www.w3.org/"),
        },
        {"ontology": "orchard.ttl", "imports": "time.ttl"},
        [],
        [],
    ),
    "another publisher's file that nothing imports": (
        {
            "orchard.ttl": OLD,
            "trees.ttl": header("trees") + TREES,
            "lib/upper.ttl": header("upper", host="https://example.com/"),
            "lower.ttl": header("lower", host="https://example.com/"),
        },
        {"ontology": "orchard.ttl trees.ttl", "imports": "lib/upper.ttl lower.ttl"},
        ["lower.ttl"],
        [],
    ),
    "a profile that has only shapes": (
        {"releases/1.0/shapes.ttl": SHAPE, "releases/1.1/shapes.ttl": SHAPE, "releases/1.1/examples/a.ttl": RECORD},
        {"ontology": "releases/1.1/shapes.ttl", "examples": "releases/1.1/examples/a.ttl"},
        ["releases/1.0"],
        ["releases/1.2/shapes.ttl"],
    ),
    "two syntaxes that people edit": (
        {"orchard.ttl": OLD, "orchard.owl": OLD},
        {"ontology": "orchard.ttl"},
        ["orchard.owl"],
        [],
    ),
    "two syntaxes and a catalog": (
        {
            "orchard.ttl": OLD,
            "orchard.owl": OLD,
            "catalog-v001.xml": '<catalog><uri name="https://example.org/orchard" uri="orchard.owl"/></catalog>',
        },
        {"ontology": "orchard.owl"},
        [],
        [],
    ),
    "a file that says it is generated": (
        {"orchard.ttl": f"# Generated: do not edit.\n{NEW}", "orchard.owl": OLD},
        {"ontology": "orchard.owl"},
        [],
        [],
    ),
    "an edited file that does not parse": (
        {"orchard.ttl": NEW + ":A a", "docs/orchard.ttl": OLD, "releases/1.0/orchard.ttl": OLD},
        {"ontology": "orchard.ttl"},
        [],
        [],
    ),
    "tests": (
        {
            "orchard.ttl": OLD,
            "tests/apple_PASS.ttl": RECORD,
            "tests/apple_XFAIL.ttl": ":one a :Apple, :Tool .",
            "tests/apple_XFAIL_validation.ttl": "[] a sh:ValidationReport .",
            "tests/previous-edition/orchard.ttl": OLD,
            "tests/invalid/two.ttl": ":two a :Apple, :Tool .",
            "tests/style/shapes.ttl": SHAPE,
            "tests/style/no-label_XFAIL.ttl": RECORD,
        },
        {
            "ontology": "orchard.ttl",
            "examples": "tests/apple_PASS.ttl",
            "counterexamples": "tests/apple_XFAIL.ttl tests/invalid/two.ttl",
        },
        [],
        ["tests/pear_PASS_validation.ttl"],
    ),
    "names that only sound like something else": (
        {
            "orchard.ttl": header("orchard", "old", "samples") + TERMS,
            "deprecated/old.ttl": header("old") + ":Medlar a owl:Class .",
            "samples/samples.ttl": header("samples") + ":Sample a owl:Class .",
            "BloodTest.ttl": header("blood") + ":BloodTest a owl:Class .",
            "part1/model.ttl": header("one") + PEAR,
            "01-trees/model.ttl": header("two") + TREES,
            "data/2019/harvest.ttl": RECORD,
            "data/2020/harvest.ttl": RECORD + ":two a :Apple .",
        },
        {
            "ontology": "01-trees/model.ttl BloodTest.ttl deprecated/old.ttl orchard.ttl "
            "part1/model.ttl samples/samples.ttl",
            "data": "data/2019/harvest.ttl data/2020/harvest.ttl",
        },
        [],
        [],
    ),
    "a translation that repeats the declarations": (
        {"orchard.ttl": OLD, "french.ttl": header() + ":Fruit a owl:Class ; rdfs:label 'fruit'@fr ."},
        {"ontology": "french.ttl orchard.ttl"},
        [],
        [],
    ),
    "a folder that is left out for its name alone": (
        {"orchard.ttl": OLD, "archive/trees.ttl": TREES},
        {"ontology": "orchard.ttl"},
        ["archive"],
        [],
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_what_people_edit_is_told_from_the_rest(cli, lay, kind):
    files, expected, doubts, never_read = KINDS[kind]
    lay(files)
    assert cli("init").status == 0
    assert (roles(), todo()) == (expected, doubts)
    lay(dict.fromkeys(never_read, OLD))
    assert roles() == expected
    module = Path(expected["ontology"].split()[-1]).with_name("tomorrow.ttl")
    lay({str(module): TREES})
    assert module.as_posix() in roles()["ontology"]


@pytest.mark.parametrize(("edited", "generated"), [("orchard.ttl", "orchard.owl"), ("orchard.owl", "orchard.ttl")])
@pytest.mark.parametrize("by_a_machine", [False, True])
def test_history_tells_which_syntax_is_edited(cli, commit, edited, generated, by_a_machine):
    commit({edited: OLD, generated: OLD})
    for number in range(3):
        commit({edited: f"{OLD} :Kind{number} a owl:Class ."})
        if by_a_machine:
            commit({generated: f"{OLD} :Kind{number} a owl:Class ."}, author="github-actions[bot]")
    cli("init")
    assert (roles(), todo()) == ({"ontology": edited}, [])


@pytest.mark.parametrize(("last", "doubts"), [("2.0", []), ("1.0", ["1.0"])])
def test_history_confirms_the_highest_number_or_casts_doubt(cli, commit, last, doubts):
    commit({"1.0/orchard.ttl": OLD, "2.0/orchard.ttl": OLD})
    commit({f"{last}/orchard.ttl": NEW})
    cli("init")
    assert (roles(), todo()) == ({"ontology": "2.0/orchard.ttl"}, doubts)


@pytest.mark.parametrize(("other", "doubts"), [("1.0-rc1", []), ("1.0-cider", ["1.0-cider"])])
def test_a_variant_is_asked_about_whatever_the_history(cli, commit, other, doubts):
    commit({f"{other}/orchard.ttl": OLD})
    commit({"2.0/orchard.ttl": NEW})
    cli("init")
    assert todo() == doubts


@pytest.mark.parametrize(("folder", "doubt"), [("docs", "docs/orchard.ttl"), ("build", "build"), ("2.0", "2.0")])
def test_history_that_contradicts_the_names_is_never_passed_over(cli, commit, folder, doubt):
    commit({"orchard.ttl": OLD, f"{folder}/orchard.ttl": OLD})
    for number in range(3):
        commit({f"{folder}/orchard.ttl": f"{OLD} :Kind{number} a owl:Class ."})
    cli("init")
    assert todo() == [doubt]


def test_check_repeats_a_to_do_until_it_is_deleted_and_no_baseline_takes_it(cli, lay):
    lay({"orchard.ttl": OLD, "orchard.owl": OLD})
    assert "To do: Checked: orchard.ttl" in cli("init").out
    assert cli("check", "--write-baseline").status == 0
    assert "warning[unconfirmed-choice]" in cli("check").out
    configuration = Path("ontoproof.toml")
    configuration.write_text(configuration.read_text().partition("[[todo]]")[0])
    assert not questions()


def test_a_later_version_than_the_one_in_use_is_asked_about(cli, lay):
    lay({"orchard-1.0.ttl": OLD, "orchard-1.1.ttl": NEW})
    cli("init")
    assert not questions()
    lay({"orchard-1.2.ttl": NEW})
    assert questions() == ["orchard-1.2.ttl is later than orchard-1.1.ttl, and is left out. Do people edit it?"]
    configuration = Path("ontoproof.toml")
    configuration.write_text(configuration.read_text().replace("exclude = [", 'exclude = ["orchard-1.2.ttl",'))
    assert not questions()


@pytest.mark.parametrize(
    ("files", "if_yes"),
    [
        ({"orchard.ttl": OLD, "orchard.owl": OLD}, "orchard.owl"),
        ({"1.0/orchard.ttl": OLD, "2.0/orchard.ttl": OLD}, "1.0/orchard.ttl"),
        ({"orchard.ttl": OLD, "old/trees.ttl": TREES, "old/orchard.ttl": OLD}, "old/trees.ttl orchard.ttl"),
        (KINDS["a release that is ahead of the unnumbered file"][0], "2.0/orchard.ttl"),
    ],
)
def test_an_answer_settles_a_doubt(lay, files, if_yes):
    lay(files)
    outcomes = {}
    for answer in (None, False, True):
        init(Path(), None, None, None, lambda _, answer=answer: answer)
        outcomes[answer] = roles()["ontology"], len(todo())
        Path("ontoproof.toml").unlink()
    assert outcomes[None][1] == 1
    assert outcomes[False] == (outcomes[None][0], 0)
    assert outcomes[True] == (if_yes, 0)


def test_only_a_terminal_is_asked(cli, lay, monkeypatch):
    lay({"orchard.ttl": OLD, "orchard.owl": OLD})
    monkeypatch.setattr("click.termui.visible_prompt_func", lambda _: "y")
    for stream in ("stdin", "stdout"):
        monkeypatch.setattr(f"sys.{stream}.isatty", lambda: True)
    cli("init")
    assert (roles(), todo()) == ({"ontology": "orchard.owl"}, [])


@pytest.mark.parametrize("scratch", ["tmp/scratch.ttl", "notes.txt"])
def test_what_git_ignores_tomorrow_is_not_read(cli, lay, scratch):
    lay({"orchard.ttl": OLD, ".gitignore": "tmp/\n*.local.ttl\n", scratch: QUINCE})
    git("init", "--quiet")
    cli("init")
    lay({"tmp/other.ttl": QUINCE, "mine.local.ttl": QUINCE, "tracked.local.ttl": TREES, "new.ttl": PEAR})
    git("add", "--force", "tracked.local.ttl")
    assert roles() == {"ontology": "new.ttl orchard.ttl tracked.local.ttl"}


def test_a_project_in_an_ignored_folder_keeps_its_files(cli, lay, monkeypatch):
    lay({".gitignore": "work/\n", "work/model/orchard.ttl": OLD})
    git("init", "--quiet")
    monkeypatch.chdir("work/model")
    cli("init")
    assert roles() == {"ontology": "orchard.ttl"}


@pytest.mark.parametrize("with_init", [True, False])
@pytest.mark.parametrize(
    ("files", "unsatisfiable_in"),
    [
        ({"docs/2021-03-04/orchard.ttl": OLD, "docs/current/orchard.ttl": OLD + QUINCE}, ["docs/current/orchard.ttl"]),
        ({"orchard-minimal.ttl": OLD, "orchard.ttl": NEW + QUINCE}, ["orchard.ttl"]),
        (
            {
                "src/ontology/orchard-edit.ttl": NEW + ":Picker a owl:Class ; rdfs:subClassOf :Tool .",
                "orchard-base.ttl": header("base") + TERMS + ":Picker a owl:Class ; rdfs:subClassOf :Fruit .",
            },
            [],
        ),
    ],
)
def test_the_verdict_is_that_of_the_edited_file(cli, lay, files, unsatisfiable_in, with_init):
    lay(files)
    if with_init:
        cli("init")
    report = ontoproof.check(".", only=["reason"])
    assert [(each.rule, each.file) for each in errors(report)] == [
        ("unsatisfiable-class", each) for each in unsatisfiable_in
    ]
    assert len(found(report, "file-left-out")) == (not with_init)
    assert ("1 file left out" in report.stages[0].detail) == (not with_init)


def test_an_ordinary_folder_is_merged_whole_and_a_named_file_always_read(lay):
    lay({"orchard.ttl": OLD, "old/trees.ttl": header() + TREES, "examples/a.ttl": RECORD, "examples/b/a.ttl": RECORD})
    assert ontoproof.check(".", only=["parse"]).stages[0].detail.startswith("4 files")
    lay({"old/orchard.ttl": OLD})
    assert "left out" in ontoproof.check(".", only=["parse"]).stages[0].detail
    assert ontoproof.check(["orchard.ttl", "old/orchard.ttl"], only=["parse"]).stages[0].detail.startswith("2 files")


def test_a_folder_without_a_configuration_has_its_doubts_reported_too(lay):
    lay({"orchard.ttl": OLD, "orchard.owl": OLD})
    assert len(questions(".")) == 1


def test_examples_are_not_merged(cli, lay):
    lay({"orchard.ttl": OLD, "examples/first.ttl": ":item a :Apple .", "examples/second.ttl": ":item a :Tool ."})
    cli("init")
    assert roles()["examples"] == "examples/first.ttl examples/second.ttl"
    assert ontoproof.check().passed


def test_a_fragment_is_named_and_hides_nothing(cli, lay):
    lay({"orchard.ttl": OLD + QUINCE, "examples/snippet.ttl": "ex:a ex:b ..."})
    assert "Left out examples/snippet.ttl: an example that cannot be read" in cli("init").out
    assert [each.rule for each in errors(ontoproof.check())] == ["unsatisfiable-class"]
    assert cli("check", "--write-baseline").status == 0


@pytest.mark.parametrize(
    ("first", "second", "third"), [("2024-05-01", "2025-02-01", "2026-01"), ("0.9", "1.0", "10.1")]
)
def test_a_module_that_starts_with_a_digit_is_no_release(cli, lay, first, second, third):
    lay({"orchard.ttl": NEW, f"{first}/orchard.ttl": OLD, f"{second}/orchard.ttl": OLD})
    cli("init")
    lay({f"{third}/orchard.ttl": NEW, "3d.ttl": TREES, "02-trees/trees.ttl": TREES})
    assert roles() == {"ontology": "02-trees/trees.ttl 3d.ttl orchard.ttl"}


def test_the_first_release_of_an_odk_repository_is_not_merged(cli, lay):
    lay({"src/ontology/orchard-edit.owl": OLD})
    cli("init")
    products = ["orchard.owl", "orchard-base.owl", "src/ontology/orchard-full.owl", "subsets/slim.owl"]
    lay({**dict.fromkeys(products, OLD), "src/ontology/orchard-trees.owl": TREES})
    assert roles() == {"ontology": "src/ontology/orchard-edit.owl src/ontology/orchard-trees.owl"}


def test_a_module_with_a_digit_in_its_name_is_no_version(cli, lay):
    lay({"orchard.ttl": NEW, "orchard-1.0.ttl": OLD, "orchard-1.1.ttl": OLD})
    cli("init")
    lay({"orchard-2.0.1.ttl": NEW, "orchard-3d.ttl": TREES})
    assert roles() == {"ontology": "orchard-3d.ttl orchard.ttl"}


def test_a_name_that_may_be_a_subject_is_asked_about(cli, lay):
    lay({"orchard.ttl": OLD, "soil-samples/soil.ttl": header("soil") + TREES, "samples/trees.ttl": header("t") + TREES})
    lay({"examples/negative-charge.ttl": RECORD, "examples/invalid-weight.ttl": RECORD})
    cli("init")
    assert sorted(todo()) == ["examples/negative-charge.ttl", "soil-samples"]
