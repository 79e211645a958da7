import csv
from pathlib import Path

import pytest

from ontoproof.rdf.terms import NamedNode
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role
from tests.support import EX, same_graph

HEADER = "<https://example.org/> a owl:Ontology ."
NEW = "https://example.org/new#"


def graph(path):
    return read_source(Path(path), Role.ONTOLOGY, 0).graph


def table(name="out.iris.csv"):
    with Path(name).open(encoding="utf-8", newline="") as file:
        return {row["old"]: row["new"] for row in csv.DictReader(file)}


@pytest.mark.parametrize(
    "name", ["av_ontology.owx", "pizza/pizza.owl", "bfo-functional/bfo-core.ofn", "afel-manchester/ont/learner.owl"]
)
def test_nothing_is_lost_and_the_result_is_formatted(corpus, write, cli, name):
    assert cli("import", "owl", corpus / "ontologies" / name, "-o", "out.ttl").status == 0
    assert same_graph(graph("out.ttl"), graph(corpus / "ontologies" / name))
    assert cli("fmt", "--check", "out.ttl").status == 0
    assert "\n# Classes\n" in Path("out.ttl").read_text()


def test_the_table_leads_back_to_the_webprotege_file(corpus, write, cli):
    source = corpus / "ontologies/av_ontology.owx"
    options = ("--readable-iris", "--namespace", NEW, "--prefix", "av", "--ontology-iri", NEW[:-1])
    assert cli("import", "owl", source, "-o", "out.ttl", *options).status == 0
    back = {NamedNode(new): NamedNode(old) for old, new in table().items()}
    assert same_graph([tuple(back.get(term, term) for term in triple) for triple in graph("out.ttl")], graph(source))
    assert "\nav:Manuscript\n" in Path("out.ttl").read_text()
    assert "webprotege.stanford.edu/R" not in Path("out.ttl").read_text()


def test_names(write, cli):
    terms = """
    :C0001 a owl:Class ; rdfs:label "draft letter"@en, "черновик"@ru .  :C0002 a owl:Class ; rdfs:label "Draft-letter" .
    :C0003 a owl:Class ; rdfs:label "Рукопись"@ru .  :C0004 a owl:Class .  :C0005 a owl:Class ; rdfs:label "kept" .
    :Kept a owl:Class ; rdfs:label "other" ; rdfs:comment "See https://example.org/C0001." .
    :P1 a owl:ObjectProperty ; rdfs:label "Sent by" .  :P2 a owl:DatatypeProperty ; rdfs:label "URL of scan" .
    :Q7 a :C0001 ; rdfs:label "Poet's café" .
    <http://purl.obolibrary.org/obo/BFO_0000001> a owl:Class ; rdfs:label "entity" .
    """
    result = cli("import", "owl", write("in.ttl", HEADER + terms), "-o", "out.ttl", "--readable-iris")
    assert {old.removeprefix(EX): new.removeprefix(EX) for old, new in table().items()} == {
        **{"C0001": "DraftLetter", "C0002": "DraftLetter_2", "C0003": "Rukopis", "C0005": "Kept_2"},
        **{"P1": "sentBy", "P2": "urlOfScan", "Q7": "poets-cafe"},
    }
    assert all(text in result.err for text in ("C0004> is kept", "Kept_2> has a number", "text of 1 literal"))
    assert cli("import", "owl", "in.ttl", "-o", "ru.ttl", "--readable-iris", "--lang", "ru").status == 0
    assert table("ru.iris.csv")[EX + "C0001"] == EX + "Chernovik"


@pytest.mark.parametrize("name", ["out.ttl", "out.iris.csv"])
def test_an_output_is_replaced_only_on_request(write, cli, name):
    existing, arguments = write(name, b"mine"), ("import", "owl", write("in.ttl", HEADER), "-o", "out.ttl")
    result = cli(*arguments, "--readable-iris")
    assert (result.status, existing.read_bytes(), "--force" in result.err) == (2, b"mine", True)
    assert cli(*arguments, "--readable-iris", "--force").status == 0
    assert existing.read_bytes() != b"mine"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o in.ttl --force", "being read"),
        ("-o out.rdf", "name it .ttl"),
        ("-o out.ttl --namespace https://example.org/", "go with --readable-iris"),
        ("-o out.ttl --readable-iris --namespace letters", "needs a full IRI"),
        ("-o out.ttl --readable-iris --namespace https://example.org/x", "must end in # or /"),
        ("-o out.ttl --readable-iris --table out.ttl", "the same file"),
        ("-o out.ttl --prefix owl", "choose another"),
    ],
)
def test_bad_options(write, cli, tmp_path, options, message):
    source = write("in.ttl", HEADER)
    result = cli("import", "owl", source, *options.split())
    assert (result.status, list(tmp_path.iterdir())) == (2, [source])
    assert message in result.err


def test_a_broken_file_is_located_and_nothing_is_written(write, cli):
    result = cli("import", "owl", write("in.owl", '<?xml version="1.0"?>\n<Ontology>\n<Class'), "-o", "out.ttl")
    assert (result.status, Path("out.ttl").exists()) == (1, False)
    assert result.err.startswith("in.owl:3:")


def test_literals_follow_their_renamed_datatype(write, cli):
    write("in.ttl", HEADER + ':D0001 a rdfs:Datatype ; rdfs:label "shelf mark" . :a :mark "F1"^^:D0001 .')
    assert cli("import", "owl", "in.ttl", "-o", "out.ttl", "--readable-iris").status == 0
    assert '"F1"^^:ShelfMark' in Path("out.ttl").read_text()


def test_a_relative_iri_that_becomes_a_path_is_reported(write, cli):
    write("in.ttl", "<#A> a owl:Class .")
    assert "the output holds IRIs such as <file:" in cli("import", "owl", "in.ttl", "-o", "out.ttl").err
