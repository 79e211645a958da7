import pytest

import ontoproof

THEIRS = "@prefix t: <https://example.net/target#> . "


@pytest.fixture
def project(write):
    """Writes a project with one alignment. In each file, the text that is given starts on line 2."""

    def write_project(ours, theirs, mappings, *, settings="", data=None):
        write("ontoproof.toml", f"version = 1\n{settings}")
        write("ontology/model.ttl", f"<https://example.org/> a owl:Ontology .\n{ours}")
        write("ontology/imports/target.ttl", f"{THEIRS}<https://example.net/target> a owl:Ontology .\n{theirs}")
        header = "<https://example.org/alignment> a owl:Ontology ; owl:imports <https://example.net/target> ."
        write(
            "ontology/alignments/target.ttl", f"{THEIRS}@prefix sssom: <https://w3id.org/sssom/> . {header}\n{mappings}"
        )
        if data:
            write("data/sample.ttl", f"\n{data}")

    return write_project


@pytest.fixture
def align(project):
    def check(*arguments, **options):
        project(*arguments, **options)
        return ontoproof.check(only=["align"])

    return check
