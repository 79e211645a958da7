from pathlib import Path

import pytest

from ontoproof.workspace.layout import find_layout

MODEL = "<https://example.org/> a owl:Ontology . :Saw a owl:Class ."
EXPORT = "CONSTRUCT { ?s a <https://example.com/Thing> } { ?s a ?kind }"


@pytest.mark.parametrize(
    ("source", "settings", "command"),
    [
        ("shop.ttl", "", "merge --output merged.ttl"),
        ("shop.ttl", None, "merge . --output new/merged.nt"),
        ("ontology/shop.ttl", "", "merge --output ontology/all.ttl"),
        ("ontology/shop.ttl", "", "merge --output data/all.ttl"),
        ("shop.ttl", 'ontology = ["*.ttl"]', "merge --output all.ttl"),
        ("shop.ttl", "", "export --to other --output other.ttl"),
        ("shop.ttl", "", "check --output report.ttl"),
        ("ontology/shop.ttl", "", "docs --no-inference --output ontology"),
        ("src/shop.ttl", "", "docs --no-inference --output src"),
        ("shop.ttl", "", "build --output ."),
    ],
)
def test_output_that_would_change_the_next_runs_input_is_refused(cli, write, tmp_path, source, settings, command):
    write(source, MODEL)
    write("exports/other/things.rq", EXPORT)
    if settings is not None:
        write("ontoproof.toml", f"[files]\n{settings}")
    before = set(tmp_path.rglob("*"))
    result = cli(*command.split())
    assert (result.status, set(tmp_path.rglob("*"))) == (2, before)
    assert "would read" in result.err or "is never read" in result.err


@pytest.mark.parametrize(
    ("settings", "command"),
    [
        ('exclude = ["merged.ttl"]', "merge --output merged.ttl"),
        ('exclude = ["out"]', "merge --output out/merged.ttl"),
        ('ontology = ["*.ttl"]', "merge --output merged.nt"),
        ('ontology = ["**/*.ttl"]', "build"),
        ("", "check --only parse --format json --output report.json"),
    ],
)
def test_output_that_is_not_read_can_be_written_again_and_again(cli, write, settings, command):
    write("shop.ttl", MODEL)
    write("ontoproof.toml", f"[files]\n{settings}")
    assert [cli(*command.split()).status for _ in range(2)] == [0, 0]
    assert find_layout().ontology == (Path("shop.ttl").absolute(),)
