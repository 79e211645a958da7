"""ontoproof coverage, on the archive and on a small project."""

import pytest

from tests.support import EX, REPOSITORY

CLASSES = "Asked Targeted Required InComment InString InIdleShape InDeactivated InEmptyShape InKnownFailure Relative"
PROPERTIES = "inPath compared inConstraint ignored"


@pytest.fixture
def small_project(write):
    write("ontoproof.toml", "version = 1")
    terms = [f":{name} a owl:Class ." for name in CLASSES.split()]
    terms += [f":{name} a owl:ObjectProperty ." for name in PROPERTIES.split()]
    others = [
        ":note a owl:AnnotationProperty .",
        ":Old a owl:Class ; owl:deprecated true .",
        "skos:Concept a owl:Class .",
    ]
    write("ontology/terms.ttl", "\n".join([f"<{EX}> a owl:Ontology .", *terms, *others]))
    write(
        "competency_queries/asked.rq",
        f'BASE <{EX}> PREFIX e: <{EX}>\n# e:InComment\nSELECT * {{ ?x a e:Asked, <Relative> ; ?p "e:InString" }}',
    )
    write("competency_queries/known.rq", f"# known-failure: not yet\nASK {{ ?x a <{EX}InKnownFailure> }}")
    write(
        "shapes/shapes.ttl",
        f""":Used sh:targetClass :Targeted ; sh:closed true ; sh:ignoredProperties ( :ignored ) ;
            sh:property [ sh:path ( [ sh:inversePath :inPath ] rdf:type ) ; sh:class :Required ; sh:equals :compared ] ;
            sh:sparql [ sh:message ":InString" ; sh:select "SELECT $this {{ $this <{EX}inConstraint> ?x }}" ] .
        :Idle a sh:NodeShape ; sh:class :InIdleShape .
        :Off sh:targetClass :InDeactivated ; sh:nodeKind sh:IRI ; sh:deactivated true .
        :Empty a sh:NodeShape ; sh:targetClass :InEmptyShape .""",
    )


def test_every_term_of_the_archive_is_exercised(cli):
    result = cli("coverage", REPOSITORY, "--format", "json")
    assert (result.status, result.json["unexercised"]) == (0, [])
    assert len(result.json["exercised"]) >= 61 + 32


def test_only_what_a_query_or_a_working_shape_reads_counts(cli, small_project):
    result = cli("coverage", "--format", "json")
    assert result.status == 1
    assert [(each["term"].removeprefix(EX), each["line"]) for each in result.json["unexercised"]] == [
        ("InComment", 5),
        ("InString", 6),
        ("InIdleShape", 7),
        ("InDeactivated", 8),
        ("InEmptyShape", 9),
        ("InKnownFailure", 10),
        ("ignored", 15),
    ]
    uses = {each["term"].removeprefix(EX): each["by"] for each in result.json["exercised"]}
    assert set(uses) == {"Asked", "Relative", "Targeted", "Required", "inPath", "compared", "inConstraint"}
    assert uses["Asked"] == [{"kind": "question", "name": "asked", "file": "competency_queries/asked.rq", "line": 3}]
    assert uses["inPath"] == [{"kind": "shape", "name": ":Used", "file": "shapes/shapes.ttl", "line": 2}]


def test_text_names_the_line_and_the_users(cli, small_project):
    lines = [" ".join(line.split()) for line in cli("coverage").out.splitlines()]
    assert "ontology/terms.ttl:5:1: no question or shape exercises the class :InComment" in lines
    assert ":Asked question asked" in lines
    assert lines[-1] == "7 of 14 terms exercised"


def test_broken_question_is_an_error(cli, small_project, write):
    write("competency_queries/broken.rq", "SELECT *\n{ ?x a e:InComment }")
    result = cli("coverage")
    assert result.status == 2
    assert "competency_queries/broken.rq:2: the prefix e: has not been declared" in result.err


def test_files_without_terms_do_not_pass(cli, write):
    result = cli("coverage", write("data.ttl", ":a :p :b ."))
    assert result.status == 2
    assert "nothing to cover" in result.err
