import ontoproof
from ontoproof.workspace.project import load_project
from tests.support import errors, statuses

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
    report = ontoproof.check(write("main.ttl", MAIN))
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
