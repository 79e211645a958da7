"""What needs all the data is refused where that is too large to copy, and the rest gives what the files give."""

import pytest

DATA = ":a a :C ; :p 1, 2 ; :q 1 ; :kind :C ; :name 'two\\nlines' ."
FUNCTION = ":f a sh:SPARQLFunction ; sh:ask 'ASK {}' ."


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("sh:rule [ sh:subject sh:this ; sh:predicate :p ; sh:object 3 ]", "rules are not run"),
        ("sh:expression true", "a node expression is not run"),
        ("sh:targetWhere [ sh:class :C ]", "sh:targetWhere is not run"),
        ("sh:property [ sh:path :p ; sh:minListLength 1 ]", "sh:minListLength is not run"),
        ("sh:sparql [ sh:select 'SELECT $this { FILTER <https://example.org/f>() }' ]", "a SHACL function is not run"),
    ],
)
@pytest.mark.usefixtures("too_large_to_copy")
def test_it_is_refused_by_name(project, check, server, statement, words):
    project(DATA, shapes=f":S sh:targetClass :C ; {statement} . {FUNCTION}")
    (finding,) = check(server.url).findings
    assert finding.severity == "error"
    assert f"{words} with --endpoint" in finding.message


@pytest.mark.usefixtures("either_way")
def test_the_constraints_of_shacl_12_give_the_same_violations(project, check, server):
    shapes = """:S sh:targetClass :C ; sh:class ( :D :E ) ; sh:property [ sh:path :name ; sh:singleLine true ],
        [ sh:path :p ; sh:subsetOf :q ; sh:someValue [ sh:minInclusive 3 ] ],
        [ sh:path :kind ; sh:rootClass :Above, :Beside ] ."""
    project(DATA, shapes=shapes, ontology=":C rdfs:subClassOf :Above .")
    local, remote = (sorted(each.message for each in check(url).findings) for url in (None, server.url))
    assert len(local) == 5
    assert remote == local
