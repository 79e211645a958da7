import random

import pytest

from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.serialising import serialise
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role


@pytest.mark.parametrize(
    ("name", "suffix"),
    [
        ("ontologies/av_ontology.owx", ".ttl"),
        ("ontologies/pizza/pizza.owl", ".jsonld"),
        ("ontologies/gist/ontologies/gistCore.ttl", ".rdf"),
        ("ontologies/pico/shacl/pico_shacl.ttl", ".nt"),
        ("ontologies/bfo-functional/bfo-core.ofn", ".ttl"),
        ("upstream/CIDOC_CRM_v7.1.3.rdf", ".ttl"),
        ("upstream/prov-o.ttl", ".rdf"),
    ],
)
def test_an_ontology_in_another_syntax_is_the_same(corpus, write, cli, name, suffix):
    triples = list(read_source(corpus / name, Role.ONTOLOGY, 0).triples)
    random.Random(0).shuffle(triples)
    other = write("other" + suffix, serialise(triples, "other" + suffix, Prefixes()))
    assert cli("diff", corpus / name, other).out == "No changes.\n"


def test_one_added_restriction_is_one_change(corpus, write, cli):
    gist = corpus / "ontologies/gist/ontologies/gistCore.ttl"
    added = b"gist:Person rdfs:subClassOf [ owl:onProperty gist:name ; owl:minCardinality 1 ] ."
    result = cli("diff", gist, write("new.ttl", gist.read_bytes() + added), "--format", "json", "--no-inference")
    assert [(each["new"], each["bump"]) for each in result.json["changes"]] == [
        ("gist:Person SubClassOf gist:name min 1", "major")
    ]


def test_two_releases_of_rico(corpus, cli):
    releases = (corpus / "ontologies/RiC-O_1-0-2.rdf", corpus / "upstream/RiC-O_1-1.rdf")
    report = cli("diff", *releases, "--format", "markdown", "--no-inference").out
    assert "- removed object property `rico:hasOrHadCategory` (`has or had category`)" in report
    assert "106 terms added, 6 terms removed" in report
    assert "in which only white space changed" in report
    assert report.index("### Major") < report.index("### Minor") and len(report.encode()) <= 60_000
