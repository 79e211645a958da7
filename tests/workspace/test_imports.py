import re
from pathlib import Path

import pytest

import ontoproof
from ontoproof.workspace.project import load_project
from tests.shell import shell, user_environment
from tests.support import EX, errors, statuses

CATALOG = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{}</catalog>'
MAIN = ":main a owl:Ontology ;\n  owl:imports :part ."


def loaded(*paths):
    project = load_project(paths)
    assert project.imports.findings == []
    return [source.name for source in project.sources]


def test_given_files_resolve_by_iri_and_version_iri_and_may_form_a_cycle(write):
    main = write("main.ttl", MAIN)
    part = write("part.ttl", ":other a owl:Ontology ; owl:versionIRI :part ; owl:imports <https://example.org/main#> .")
    assert loaded(main, part) == ["main.ttl", "part.ttl"]


def test_a_catalog_brings_files_in_and_serves_their_imports_too(write):
    entries = '<group xml:base="lib/"><uri name="https://example.org/part" uri="my%20part.ttl"/></group>'
    entries += '<nextCatalog catalog="more.xml"/>'
    write("catalog-v001.xml", CATALOG.format(entries))
    write(
        "more.xml",
        CATALOG.format('<rewriteURI uriStartString="https://example.org/deep/" rewritePrefix="lib\\sub\\"/>'),
    )
    write("lib/my part.ttl", ":part a owl:Ontology ; owl:imports <https://example.org/deep/x.ttl> .")
    write("lib/sub/x.ttl", ":x a owl:Ontology .")
    assert loaded(write("main.ttl", MAIN)) == ["main.ttl", "lib/my part.ttl", "lib/sub/x.ttl"]


def test_a_relative_import_names_a_file(write):
    write("part.ttl", ":part a owl:Ontology .")
    assert loaded(write("main.ttl", ":main a owl:Ontology ; owl:imports <part.ttl>, rdfs: .")) == [
        "main.ttl",
        "part.ttl",
    ]


def test_a_projects_imports_folder_is_loaded_only_as_needed(write):
    write("ontoproof.toml", "")
    write("ontology/main.ttl", MAIN)
    write("ontology/imports/part.ttl", ":part a owl:Ontology .")
    write("ontology/imports/unused.ttl", ":unused a owl:Ontology .")
    assert loaded() == ["ontology/main.ttl", "ontology/imports/part.ttl"]


def test_an_unresolved_import_is_an_error_at_its_line_and_stops_what_needs_it(write):
    write("sibling.ttl", "<https://example.org/part> a owl:Ontology .")
    write("main.ttl", MAIN)
    report = ontoproof.check(write("ontoproof.toml", 'files.exclude = ["sibling.ttl"]'))
    [finding] = errors(report)
    assert (finding.rule, finding.line, finding.column) == ("unresolved-import", 2, 3)
    assert "sibling.ttl" in finding.help
    assert [statuses(report)[name] for name in ("imports", "lint", "reason")] == ["failed", "passed", "skipped"]


def test_a_catalog_entry_for_a_missing_file_names_it(write):
    write("catalog-v001.xml", CATALOG.format('<uri name="https://example.org/part" uri="gone.ttl"/>'))
    [finding] = errors(ontoproof.check(write("main.ttl", MAIN)))
    assert "gone.ttl does not exist" in finding.message


def test_a_broken_catalog_and_a_broken_import_are_located(write):
    write("catalog-v001.xml", "<catalog>\n<uri")
    assert ("broken-catalog", 2) in [
        (each.rule, each.line) for each in errors(ontoproof.check(write("main.ttl", MAIN)))
    ]
    write("catalog-v001.xml", CATALOG.format('<uri name="https://example.org/part" uri="part.ttl"/>'))
    write("part.ttl", "\n:oops")
    assert [(each.rule, each.file) for each in errors(ontoproof.check("main.ttl"))] == [("syntax", "part.ttl")]


def entry(iri, path):
    return f'<uri name="{iri}" uri="{path}"/>'


def imports_of(*paths):
    return ontoproof.check(*paths, only=["imports"])


def two_versions_of_part(write, folder="ontology/imports"):
    for number in (1, 2):
        write(f"{folder}/part-{number}.ttl", f":part a owl:Ontology ; owl:versionIRI <{EX}part/{number}> .")


def test_an_iri_is_reported_once_however_many_files_import_it(write):
    write("a-shapes.ttl", ":shapes a owl:Ontology ; owl:imports :part . :S a sh:NodeShape ; sh:targetClass :C .")
    write("b.ttl", ":b a owl:Ontology ; owl:imports :part, :other .")
    write("c.ttl", f":c a owl:Ontology ; owl:imports <{EX}part#> .")
    part, other = imports_of(".").findings
    assert (part.subject, part.file, other.subject) == (f"{EX}part", "b.ttl", f"{EX}other")
    assert part.identity == f"<{EX}b> <http://www.w3.org/2002/07/owl#imports> <{EX}part>"
    assert "3 files import it" in part.message
    assert [each.file for each in part.related] == ["c.ttl", "a-shapes.ttl"]


def test_the_line_in_the_help_gets_past_an_unresolved_import(write):
    write("main.ttl", MAIN)
    [finding] = imports_of(write("ontoproof.toml", "version = 1\n")).findings
    assert "`ontoproof imports pin`" in finding.help
    write("ontoproof.toml", re.search("`(waivers.*?)`", finding.help)[1] + "\nversion = 1\n")
    assert imports_of().passed


def test_a_baseline_accepts_an_unresolved_import_whichever_file_is_first_to_import_it(write, cli):
    write("ontoproof.toml", "")
    write("b.ttl", ":b a owl:Ontology ; owl:imports :part .")
    assert cli("check", "--write-baseline").status == 0
    write("a.ttl", ":a a owl:Ontology ; owl:imports :part, :new .")
    assert [each.subject for each in imports_of().findings] == [f"{EX}new"]


@pytest.mark.parametrize(("top", "working_folder"), [("ontoproof.toml", "trees"), (".git", "trees"), ("notes", ".")])
def test_a_catalog_is_found_as_far_up_as_the_top(write, monkeypatch, top, working_folder):
    write(top, "")
    write("catalog-v001.xml", CATALOG.format(entry(f"{EX}part", "base/part.ttl")))
    write("base/part.ttl", ":part a owl:Ontology .")
    main = write("trees/deep/main.ttl", MAIN)
    monkeypatch.chdir(working_folder)
    assert len(loaded(main)) == 2


def test_a_catalog_outside_the_repository_does_not_count(write):
    write("catalog-v001.xml", CATALOG.format(entry(f"{EX}part", "part.ttl")))
    write("part.ttl", ":part a owl:Ontology .")
    write("clone/.git", "")
    assert [each.rule for each in imports_of(write("clone/main.ttl", MAIN)).findings] == ["unresolved-import"]


def test_a_catalog_above_a_project_comes_after_the_projects_own_imports(write):
    write(".git", "")
    write("catalog-v001.xml", CATALOG.format(entry(f"{EX}part", "far.ttl")))
    write("far.ttl", ":part a owl:Ontology .")
    write("p/ontoproof.toml", "")
    write("p/ontology/main.ttl", MAIN)
    assert loaded("p")[1:] == ["far.ttl"]
    write("p/ontology/imports/near.ttl", ":part a owl:Ontology .")
    assert loaded("p")[1:] == ["p/ontology/imports/near.ttl"]


def test_a_sibling_is_found_by_its_iri_and_its_other_syntax_is_no_rival(write):
    write("z.ttl", ":part a owl:Ontology .")
    write("z.ofn", f"Ontology(<{EX}part>)")
    write("unrelated.ttl", ":partial a owl:Ontology . :oops")
    assert loaded(write("main.ttl", MAIN)) == ["main.ttl", "z.ofn"]


@pytest.mark.parametrize("folder", ["ontology/imports", "."])
def test_two_candidates_are_both_named_and_the_line_in_the_help_decides(write, folder):
    two_versions_of_part(write, folder)
    write("main.ttl", MAIN)
    write("ontoproof.toml", 'files.ontology = ["main.ttl"]')
    [finding] = errors(imports_of())
    assert (finding.rule, finding.file, finding.line) == ("ambiguous-import", "main.ttl", 2)
    assert [Path(each.file).name for each in finding.related] == ["part-1.ttl", "part-2.ttl"]
    write("catalog-v001.xml", CATALOG.format(re.search("`(.*)`", finding.help)[1]))
    assert Path(loaded()[1]).name == "part-2.ttl"


def test_what_saw_only_one_of_two_candidates_is_not_shown_as_passed(write):
    two_versions_of_part(write, ".")
    report = ontoproof.check(write("main.ttl", MAIN + ":A rdfs:subClassOf :B ."), only=["reason"])
    assert statuses(report)["reason"] != "passed"


def test_a_version_iri_decides_between_candidates_wherever_it_is_imported(write):
    two_versions_of_part(write, ".")
    assert loaded(write("main.ttl", f":main a owl:Ontology ; owl:imports :part, <{EX}part/2> ."))[1:] == ["part-2.ttl"]


def test_two_versions_in_one_closure_are_a_warning_with_both_import_lines(write):
    two_versions_of_part(write)
    write("ontoproof.toml", "")
    write("ontology/glaze.ttl", f":glaze a owl:Ontology ;\n owl:imports <{EX}part/2> .")
    write("ontology/kiln.ttl", f":kiln a owl:Ontology ;\n\n owl:imports <{EX}part/1>, :glaze .")
    [finding] = imports_of().findings
    assert (finding.rule, finding.severity, finding.subject) == ("ambiguous-import", "warning", f"{EX}part")
    assert [(each.file, each.line) for each in finding.related] == [("ontology/glaze.ttl", 2), ("ontology/kiln.ttl", 3)]


def test_an_ontology_split_over_files_is_not_two_versions(write):
    write("a.ttl", f":part a owl:Ontology ; owl:versionIRI <{EX}part/1> .")
    write("b.ttl", ":part a owl:Ontology . :B a owl:Class .")
    write("main.ttl", MAIN)
    assert len(loaded(".")) == 3


def test_a_copy_among_the_modules_is_named_and_a_translation_is_not(write):
    part = ":part a owl:Ontology . :A a owl:Class . :B a owl:Class ."
    write("ontoproof.toml", "")
    write("part.ttl", f"{part} :A rdfs:subClassOf :B ; rdfs:label 'a' .")
    write("french.ttl", f"{part} :A rdfs:label 'un'@fr .")
    write("releases/1.0/part.ttl", f"{part} :A rdfs:subClassOf :B ; rdfs:label 'a' . :Gone rdfs:label 'gone' .")
    [finding] = imports_of().findings
    assert (finding.rule, finding.severity, finding.file) == ("ambiguous-import", "warning", "releases/1.0/part.ttl")
    assert finding.message.endswith("merged: part.ttl, releases/1.0/part.ttl")


def test_typing_an_import_as_an_ontology_does_not_resolve_it(write):
    main = write("main.ttl", f"{MAIN} :part a owl:Ontology .")
    assert [each.rule for each in imports_of(main).findings] == ["unresolved-import"]
    write("main.ttl", f"{MAIN} :part a owl:Ontology . <{EX}part#A> rdfs:subClassOf <{EX}part#B> .")
    assert loaded(main) == ["main.ttl"]


def test_files_that_were_joined_into_one_hold_each_other_unless_the_part_is_found(write):
    main = write("main.ttl", f"{MAIN} :part a owl:Ontology . :A a owl:Class .")
    assert loaded(main) == ["main.ttl"]
    write("part.ttl", ":part a owl:Ontology .")
    assert loaded(main) == ["main.ttl", "part.ttl"]


def test_a_catalog_with_conflict_markers_still_serves(write):
    ours, theirs = entry(f"{EX}part", "gone.ttl"), entry(f"{EX}part", "part.ttl")
    conflict = f"\n<<<<<<< HEAD\n{ours}\n=======\n{theirs}\n>>>>>>> topic\n<!-- {entry(f'{EX}no', 'part.ttl')} -->"
    write("catalog-v001.xml", CATALOG.format(f'<group xml:base="lib/">{conflict}</group>'))
    write("lib/part.ttl", ":part a owl:Ontology ; owl:imports :no .")
    project = load_project([write("main.ttl", MAIN)])
    broken, unresolved = project.imports.findings
    assert (broken.rule, broken.line, unresolved.subject) == ("broken-catalog", 2, f"{EX}no")
    assert "merge" in broken.help
    assert [source.name for source in project.sources] == ["main.ttl", "lib/part.ttl"]


@pytest.mark.posix("symbolic links")
@pytest.mark.parametrize("link", ["catalog-v001.xml", "next.xml", "lib"])
def test_the_cache_sees_a_link_that_is_pointed_elsewhere(write, cli, link):
    for folder, text in (("a", ""), ("b", "; owl:imports :missing")):
        write(f"{folder}/c.xml", CATALOG.format(entry(f"{EX}part", "part.ttl")))
        write(f"{folder}/part.ttl", f":part a owl:Ontology {text} .")
    if link != "catalog-v001.xml":
        write("catalog-v001.xml", CATALOG.format('<nextCatalog catalog="next.xml"/><nextCatalog catalog="lib/c.xml"/>'))
    write("main.ttl", MAIN)
    for folder, status in (("a", 0), ("b", 1)):
        Path(link).unlink(missing_ok=True)
        Path(link).symlink_to(folder if link == "lib" else f"{folder}/c.xml")
        assert cli("check", "main.ttl", "--only", "imports").status == status


def test_the_cache_sees_a_new_sibling_and_a_new_repository(write, cli, monkeypatch):
    write("catalog-v001.xml", CATALOG.format(entry(f"{EX}part", "part.ttl")))
    write("part.ttl", ":part a owl:Ontology ; owl:imports :more .")
    monkeypatch.chdir(write("sub/main.ttl", MAIN).parent)
    assert f"<{EX}part>" in cli("check", "main.ttl", "--only", "imports").out
    write(".git", "")
    assert f"<{EX}more>" in cli("check", "main.ttl", "--only", "imports").out
    write("more.ttl", ":more a owl:Ontology .")
    assert cli("check", "main.ttl", "--only", "imports").status == 0


@pytest.mark.posix("a locale that is not UTF-8")
def test_a_name_with_an_accent_is_found_in_an_ascii_locale(write, tmp_path):
    write("catalog-v001.xml", CATALOG.format(entry(f"{EX}part", "lib/pé.ttl")))
    write("lib/pé.ttl", ":part a owl:Ontology ; owl:imports :more .")
    write("vendor/é.ttl", ":a :b :c .")
    write("ontoproof.toml", 'files.ontology = ["main.ttl"]')
    write("main.ttl", MAIN)
    environment = user_environment(LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    script = f"ontoproof imports add vendor/*.ttl --as {EX}more && ontoproof check --only imports"
    assert "2 imports resolved" in shell(script, tmp_path, environment)
