import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontoproof.rdf.terms import BlankNode, Literal
from ontoproof.rdf.vocab import RDF
from ontoproof.syntax.reading import read_document
from ontoproof.workspace.project import load_project
from tests.support import EX

GAP = st.sampled_from([" ", "\n", "\t ", ' # ] ; " <\n', "\n\n  "])
LEAF = st.sampled_from(
    [
        ":a",
        ":é.x",
        ":",
        r":a\,b",
        f"<{EX}x#;>",
        "_:b",
        "1",
        "-2.5",
        "1e3",
        "true",
        '"a.#"',
        "'😀'@en",
        '"x" @nl',
        '"""l\n"m" ]"""',
        "'''''n'''",
        '"1"^^:t',
        '"\\""',
        f'"v" ^^ <{EX}t>',
        "[]",
        "()",
    ]
)
VERB = st.sampled_from(["a", ":p", ":q-1", f"<{EX}r>"])


@st.composite
def joined(draw, parts):
    return "".join(part + draw(GAP) for part in draw(parts))


def predicates(values):
    objects = st.lists(values, min_size=1, max_size=3).map(" , ".join)
    return st.lists(joined(st.tuples(VERB, objects)), min_size=1, max_size=3).flatmap(
        lambda each: st.sampled_from([";".join(each), " ; ; ".join(each) + ";"])
    )


VALUE = st.recursive(
    LEAF,
    lambda inner: predicates(inner).map("[ {} ]".format) | joined(st.lists(inner, max_size=3)).map("( {})".format),
    max_leaves=6,
)
SUBJECT = st.sampled_from([":s", "_:b", "[]", "[ :p 1 ]", "( 1 ( 2 ) )"])
DOCUMENT = st.lists(joined(st.tuples(SUBJECT, predicates(VALUE), st.just("."))), min_size=1, max_size=3).map("".join)


@settings(max_examples=250)
@given(DOCUMENT, st.sampled_from([f"@prefix : <{EX}> .\n", f"PREFIX : <{EX}>\nbase <{EX}>\n"]))
def test_the_text_at_each_position_parses_to_that_term(tmp_path, body, header):
    text, path = header + body, tmp_path / "a.ttl"
    document = read_document(text, path)[1]
    starts = [0, *(match.end() for match in re.finditer("\n", text))]
    for index, triple in enumerate(document.triples):
        for part, term in zip(("subject", "predicate", "object"), triple, strict=True):
            line, column, end = document.positions(index, part)
            spelt = text[starts[line - 1] + column - 1 : starts[line - 1] + end - 1]
            if triple[1] == RDF.rest or (triple[1] == RDF.first and part != "object"):
                continue
            if isinstance(term, BlankNode) or term == RDF.nil:
                assert spelt[0] in "[(_"
            elif isinstance(term, Literal) and "\n" in term.value:
                assert spelt == '"""l'
            else:
                statement = f":s {spelt} 1 ." if part == "predicate" else f":s :p {spelt} ."
                assert read_document(header + statement, path)[1].triples[0][1 if part == "predicate" else 2] == term


def place_of(path, value):
    project = load_project([path])
    location = project.locate(next(triple for triple in project.graph if triple[2].value == value))
    return location.line, location.column


@pytest.mark.parametrize(("value", "place"), [("1", (3, 5)), ("2", (4, 8)), ("3", (5, 10)), ("5", (7, 9))])
def test_a_statement_is_placed_at_its_predicate_or_else_at_its_own_object(write, value, place):
    assert (
        place_of(write("a.ttl", "\n:s\n    :p 1 ,\n       2 ;\n    :q [ :r 3 ] ;\n    :l ( 4\n        5 ) ."), value)
        == place
    )


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.trig", 'GRAPH <a:g> { <a:s> <a:p> "w" }\n<a:h> {\n<a:s> <a:p> "x" . }'),
        ("a.nq", '<a:s> <a:p> "w" <a:g> .\n\n<a:s> <a:p> "x" .'),
        (
            "a.rdf",
            f'<r:RDF xmlns:r="{RDF.iri}" xmlns="a:">\n<A><p>w\n</p><p\n>x</p></A></r:RDF>',
        ),
        ("a.ofn", 'Ontology(\n\nDataPropertyAssertion(<a:p> <a:s> "x"))'),
        ("a.omn", 'Ontology:\nIndividual: <a:s> Facts: <a:p> "w",\n<a:p> "x"'),
    ],
)
def test_other_syntaxes_have_lines(write, name, text):
    assert place_of(write(name, text), "x")[0] == 3


@pytest.mark.parametrize(
    "filler", [":s :p 0 .\n", ':s :p """A sentence.\n\n:s :p 1 .\n""" .\n', ":s :p 0 ; # A comment.\n:q :o .\n"]
)
def test_every_line_of_a_large_file_is_right_wherever_it_is_cut(write, filler):
    project = load_project([write("a.ttl", "".join(f"{filler}:s :n {number} .\n" for number in range(6000)))])
    step = filler.count("\n") + 1
    numbered = [triple for triple in project.graph if triple[1].value == EX + "n"]
    assert [project.locate(triple).line for triple in numbered] == list(range(step, 6001 * step, step))
