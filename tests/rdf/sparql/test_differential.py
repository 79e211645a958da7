"""Our evaluator against a plain reading of the standard, and against pyoxigraph where that has no known fault."""

import random
from collections import Counter

import pyoxigraph
import pytest

from ontoproof.rdf.columns.file_table import FileTable
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.oxigraph import in_batches
from ontoproof.rdf.sparql.evaluation import Prepared, evaluate
from ontoproof.rdf.sparql.parsing import parse_query
from tests.rdf.sparql import oracle, random_queries
from tests.rdf.sparql.random_queries import NODES, SCALE, term


def as_graph(triples):
    return Graph(tuple(map(term, triple)) for triple in triples)


def as_table(triples):
    return Graph(FileTable.from_n_quads(in_batches(list(as_graph(triples)))) or ())


@pytest.fixture(params=[as_graph, as_table])
def held(request, as_tables):
    as_tables()
    return request.param


def counted(rows):
    return Counter(frozenset((name.lstrip("?"), str(value)) for name, value in row.items() if value) for row in rows)


def expected(rows):
    return counted({name: term(value) for name, value in row.items()} for row in rows)


def ours(text, triples, held=as_graph):
    answer = evaluate(parse_query(text), held(triples))
    return counted(dict(zip(answer.columns, row, strict=True)) for row in answer.rows)


def test_expressions_have_the_exact_value():
    rng, with_a_value = random.Random(1), 0
    for _ in range(2500 * SCALE):
        expression = random_queries.expression(rng, rng.randint(1, 3))
        row = {name: random_queries.awkward(rng) for name in ("?x", "?y")}
        try:
            wanted = oracle.attempt(expression, row)
        except NotImplementedError:
            continue
        text = f"SELECT ({oracle.spell(expression)} AS ?v) {{}}"
        ((given,),) = evaluate(parse_query(text), Graph(), {name[1:]: term(each) for name, each in row.items()}).rows
        assert given == (wanted and term(wanted)), (text, row)
        with_a_value += given is not None
    assert with_a_value > 1000


def test_paths_give_each_row_as_often_as_the_standard_does(held):
    rng, with_duplicates = random.Random(2), 0
    ends = ["?a", "?b", "?a", "?b", NODES[0], "urn:absent"]
    for _ in range(1000 * SCALE):
        triples = random_queries.graph(rng)
        group = [("triple", rng.choice(ends), random_queries.path(rng, 3), rng.choice(ends))]
        wanted, text = expected(oracle.solutions(group, triples)), f"SELECT * {oracle.spell_group(group)}"
        assert ours(text, triples, held) == wanted, (text, triples)
        with_duplicates += max(wanted.values(), default=0) > 1
    assert with_duplicates > 50


def test_patterns_give_what_they_do_when_evaluated_bottom_up(held):
    rng, with_rows = random.Random(3), 0
    for _ in range(800 * SCALE):
        triples, group = random_queries.graph(rng), random_queries.group(rng)
        wanted, text = expected(oracle.solutions(group, triples)), f"SELECT * {oracle.spell_group(group)}"
        assert ours(text, triples, held) == wanted, (text, triples)
        with_rows += bool(wanted)
    assert with_rows > 300


def test_a_variable_that_is_bound_beforehand_counts_as_its_value(held):
    rng = random.Random(4)
    for _ in range(400 * SCALE):
        triples, group = random_queries.graph(rng), random_queries.group(rng)
        if "SELECT" in (text := oracle.spell_group(group)):
            continue
        prepared = Prepared(parse_query(f"SELECT ?a ?b ?c {text}"), held(triples), ["a"])
        given = dict(prepared.rows_for_each("a", list(map(term, NODES)), {}))
        for node in NODES:
            rows = oracle.solutions(group, triples, {"?a": node})
            wanted = expected({name: row[name] for name in ("?a", "?b", "?c") if name in row} for row in rows)
            assert counted(given.get(term(node), ())) == wanted, (text, triples, node)


@pytest.mark.parametrize(
    "form",
    [
        "SELECT DISTINCT ?a {}",
        "SELECT DISTINCT (STR(?b) AS ?text) {} ORDER BY ?c",
        "SELECT ?a (COUNT(DISTINCT ?b) AS ?n) {} GROUP BY ?a HAVING (COUNT(?c) > 1 || COUNT(DISTINCT ?b) = 1)",
        "SELECT ?a ?b {} GROUP BY ?a ?b HAVING (COUNT(*) > 1 && isIRI(?b))",
        "SELECT (COUNT(DISTINCT *) AS ?n) {}",
    ],
)
def test_columns_are_cut_down_only_as_the_modifiers_would(as_tables, form):
    as_tables()
    rng, with_rows = random.Random(6), 0
    for _ in range(60 * SCALE):
        steps = [(rng.choice(["?a", "?b", "?c"]), rng.choice(["?a", "?b", "?c"])) for _ in range(rng.randint(1, 3))]
        group = [("triple", start, random_queries.path(rng, rng.randrange(2)), end) for start, end in steps]
        triples, text = random_queries.graph(rng), form.replace("{}", oracle.spell_group(group))
        rows = ours(text, triples, as_table)
        assert rows == ours(text, triples), (text, triples)
        with_rows += bool(rows)
    assert with_rows > 3


def test_patterns_without_paths_or_literals_give_what_pyoxigraph_does():
    rng = random.Random(5)
    for _ in range(400 * SCALE):
        triples, group = random_queries.graph(rng, ()), random_queries.group(rng, paths=False)
        # The standard leaves EXISTS open for these, and the engines differ.
        if "EXISTS" in (text := f"SELECT * {oracle.spell_group(group)}"):
            continue
        assert ours(text, triples) == theirs(text, triples), (text, triples)


def theirs(text, triples):
    store = pyoxigraph.Store()
    store.extend(pyoxigraph.Quad(*triple) for triple in as_graph(triples))
    found = store.query(text)
    return counted({each.value: row[each] for each in found.variables} for row in found)


TEXTS = ['"Straße 7"', '"straße"@de', '"ße"@de', '"a"', '""', '"𝄞a𝄞"', "<urn:x>", "7"]
MOMENTS = [
    *(
        f'"{form}"^^xsd:dateTime'
        for form in ("2020-01-28T23:59:08.5Z", "1999-12-31T05:00:00-03:30", "2020-02-29T00:00:00Z")
    ),
    *('"2020-03-30Z"^^xsd:date', '"0044-03-15Z"^^xsd:date', '"10:30:00Z"^^xsd:time'),
]
DURATIONS = ['"P1Y1M"^^xsd:yearMonthDuration', '"-P40DT1H0.25S"^^xsd:dayTimeDuration', '"P0M"^^xsd:yearMonthDuration']


@pytest.mark.parametrize(
    ("calls", "firsts", "seconds"),
    [
        (
            "STRLEN({0}) UCASE({0}) LCASE({0}) ENCODE_FOR_URI({0}) MD5({0}) SHA1({0}) SHA256({0}) SHA384({0})",
            TEXTS,
            [0],
        ),
        ("STRSTARTS({0},{1}) STRENDS({0},{1}) CONTAINS({0},{1}) STRBEFORE({0},{1}) STRAFTER({0},{1})", TEXTS, TEXTS),
        ("CONCAT({0},{1}) STRDT({0},{1}) IRI({0}) isLiteral({0}) LANGMATCHES(LANG({0}),'*')", TEXTS, TEXTS),
        ("SUBSTR({0},{1}) SUBSTR({0},2,{1})", TEXTS, [1, 2, 30]),
        ("REGEX({0},{1}) REGEX({0},{1},'i') REPLACE({0},{1},'[$1]')", TEXTS, ['"^s"', '"(a|e)"', '".$"', '"\\\\d*"']),
        (
            "YEAR({0}) MONTH({0}) DAY({0}) TZ({0}) TIMEZONE({0}) xsd:date({0}) xsd:gYear({0}) xsd:string({0})",
            MOMENTS,
            [0],
        ),
        (
            "HOURS({0}) MINUTES({0}) SECONDS({0}) xsd:time({0}) ADJUST({0},'-PT10H'^^xsd:dayTimeDuration)",
            MOMENTS[:3],
            [0],
        ),
        ("({0})-{1} {0}<{1} {0}={1}", MOMENTS, MOMENTS),
        # Only subtraction: pyoxigraph gives no value for many sums of a date and a duration.
        ("({0})-{1}", MOMENTS[:5], DURATIONS),
        ("{0}<{1} {0}={1}", DURATIONS, DURATIONS),
    ],
)
def test_functions_on_text_and_time_give_what_pyoxigraph_does(calls, firsts, seconds):
    for call in (call.format(one, other) for call in calls.split() for one in firsts for other in seconds):
        text = f"PREFIX xsd: <{oracle.XSD}> SELECT ({call} AS ?v) {{}}"
        assert ours(text, []) == theirs(text, []), call
