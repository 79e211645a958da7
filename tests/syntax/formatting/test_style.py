# ruff: noqa: E501
from pathlib import Path

import pyoxigraph
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontoproof.base.errors import OntoproofError
from ontoproof.rdf.serialising import serialise
from ontoproof.syntax.formatting import documents
from ontoproof.syntax.formatting.comments import comments_in
from ontoproof.syntax.formatting.documents import formatted
from tests.rdf.test_serialising import GRAPHS, PREFIXES

HEAD = "@prefix : <a:> .\n"


def fmt(text):
    return formatted(text.encode(), Path("a.ttl")).decode()


def canonical(content):
    """By a parser and an algorithm that the formatter's own proof does not rest on."""
    parsed = pyoxigraph.parse(content, pyoxigraph.RdfFormat.TURTLE, base_iri="https://example.org/base/")
    quads = set(parsed)
    blank = {quad for quad in quads if pyoxigraph.BlankNode in (type(quad.subject), type(quad.object))}
    dataset = pyoxigraph.Dataset(blank)
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    return (quads - blank) | set(dataset)


def assert_faithful(content):
    result = formatted(content, Path("a.ttl"))
    assert canonical(result) == canonical(content)
    assert sorted(comments_in(result.decode())) == sorted(comments_in(content.decode()))
    assert formatted(result, Path("a.ttl")) == result


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (":z :p 1, 2 ;; a :C . :a :p [], () .", ":z|    :p 1 ;|    :p 2 ;|    a :C ;|    .||:a|    :p [] ;|    :p () ;|    ."),
        (":s :p [ :q (1 [:r 2]) ].", ":s|    :p [|        :q (|            1|            [|                :r 2 ;|            ]|        ) ;|    ] ;|    ."),
        ("[ :p 1 ] :q 2 . [ :p 3 ] .", "[]|    :p 1 ;|    :q 2 ;|    .||[]|    :p 3 ;|    ."),
        (":s :p 1 . :s :q 2 .", ":s|    :p 1 ;|    :q 2 ;|    ."),
        (":s <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> :C .", ":s|    a :C ;|    ."),
        (":s :p 'x' @NL, +01.50, '''a\n  b ''' ^^ :t .", ":s|    :p 'x'@NL ;|    :p +01.50 ;|    :p '''a|  b '''^^:t ;|    ."),
        (":s :p 1, # one\n 2 . # two\n", ":s|    :p 1 ; # one|    :p 2 ; # two|    ."),
        ("\n\n# Section\n\n\n# About s\n:s # it\n\n# why\n\n:p 1 .\n# end", "# Section||# About s|:s # it|    # why|    :p 1 ;|    .||# end"),
        (":s :p [ :q 1 ;\n# :r 2\n] ;\n# :t 3\n.", ":s|    :p [|        :q 1 ;|        # :r 2|    ] ;|    # :t 3|    ."),
        (":s :p # first\n 1 . # second", ":s|    # first|    :p 1 ; # second|    ."),
    ],
)  # fmt: skip
def test_layout(typed, expected):
    assert fmt(HEAD + typed) == f"{HEAD}\n{expected.replace('|', chr(10))}\n"


def test_prefixes_are_sorted_only_where_that_changes_nothing():
    typed = "# Title\nPREFIX z: <z:> # last\nprefix a: <a:>\nBASE <http://b/>\n@prefix m: <x/>. @prefix b: <y/>.\n"
    typed += "m:s m:p <o> . @prefix m: <other:> . m:s m:p <o> ."
    assert fmt(typed).split("\n") == [
        *("# Title", "@prefix a: <a:> .", "@prefix z: <z:> . # last", "@base <http://b/> ."),
        *("@prefix b: <y/> .", "@prefix m: <x/> .", "", "m:s", "    m:p <o> ;", "    .", ""),
        *("@prefix m: <other:> .", "", "m:s", "    m:p <o> ;", "    .", ""),
    ]


def test_a_prefix_that_only_looks_like_rdf_is_kept():
    assert "rdf:type" in fmt("@prefix rdf: <a:> . <a:s> rdf:type <a:o> .")


def test_one_more_statement_is_one_more_line():
    before, after = (fmt(f"{HEAD}:s :p 1{more} .").split("\n") for more in ("", ", 2"))
    assert [line for line in after if line != "    :p 2 ;"] == before


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_the_result_is_utf_8_with_the_line_endings_of_the_file(encoding, newline):
    typed = '# Певец\n<a:s> <a:p> """x\ny""" .\n'.replace("\n", newline).encode(encoding)
    expected = '# Певец\n<a:s>\n    <a:p> """x\ny""" ;\n    .\n'.replace("\n", newline)
    assert formatted(typed, Path("a.ttl")) == expected.encode()


def test_a_carriage_return_in_a_literal_survives():
    assert '"""x\r\ny"""' in fmt('\n\n<a:s> <a:p> """x\r\ny""" .\n')


@pytest.mark.parametrize("faulty", ["<a:s> <a:p> 2 . # note", "<a:s> <a:p> 1 .", "<a:s> # note"])
def test_a_fault_in_the_layout_is_caught(monkeypatch, faulty):
    monkeypatch.setattr(documents, "styled", lambda *_: faulty)
    with pytest.raises(OntoproofError, match="would change what the file says"):
        fmt("<a:s> <a:p> 1 . # note")


def joined(parts, separator):
    return st.lists(parts, min_size=1, max_size=3).map(
        lambda chosen: [token for part in chosen for token in (*separator, *part)][len(separator) :]
    )


def sequence(*parts):
    strategies = (st.just([part]) if isinstance(part, str) else part for part in parts)
    return st.tuples(*strategies).map(lambda chosen: [token for part in chosen for token in part])


def one_of(*spellings):
    return st.sampled_from([spelling.split("·") for spelling in spellings])


NAMES = one_of(":a", ":", "p:a.b", r"p:\#x\,", "<rel#x>", "<../up>", ":é", "p:base", "p:type")
VALUES = one_of("1", "-.5", "1.e3", "true", '"#"', "'\\''·@en-GB", '"""a\n# "b" ;"""', "''·^^·:t", "[·]", "(·)", "_:x")
OBJECTS = st.deferred(lambda: st.one_of(NAMES, VALUES, NAMES, VALUES, NESTED))
PAIRS = joined(sequence(NAMES | one_of("a"), joined(OBJECTS, [","])), [";"])
PROPERTIES = sequence("[", PAIRS, one_of("]", ";·]", ";·;·]"))
NESTED = PROPERTIES | sequence("(", joined(OBJECTS, []), ")")
STATEMENTS = st.one_of(
    sequence(NAMES | one_of("_:x", "[·]", "(·)") | NESTED, PAIRS, one_of(".", ";·.")),
    sequence(PROPERTIES, "."),
    one_of("@prefix·p:·<q/>·.", "PREFIX·:·<b:>", "@base·<c/>·.", "base·<http://d/>", "prefix·a:·<e:>"),
)
GAPS = [" ", " ", " ", "\n", "\n\n\n", "\t", " # note {}\n", "\n# 'line' {} \n", "\n\n#{}\n\n", "\r\n"]


@settings(max_examples=200)
@given(tokens=joined(STATEMENTS, []), random=st.randoms(use_true_random=True))
def test_random_documents(tokens, random):
    tokens = ["@prefix", "p:", "<p:>", ".", "PREFIX", ":", "<a:>", *tokens]
    assert_faithful("".join(token + random.choice(GAPS).format(n) for n, token in enumerate(tokens)).encode())


@given(triples=GRAPHS)
def test_what_the_engine_writes_is_in_the_style(triples):
    written = serialise(triples, "a.ttl", PREFIXES)
    assert formatted(written, Path("a.ttl")) == written


def test_every_legal_turtle_file_of_the_corpus(corpus):
    checked = 0
    for path in sorted(corpus.rglob("*.ttl")):
        content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
        try:
            list(pyoxigraph.parse(content, pyoxigraph.RdfFormat.TURTLE, base_iri="https://example.org/"))
        except SyntaxError:
            continue
        assert_faithful(content)
        checked += 1
    assert checked > 300
