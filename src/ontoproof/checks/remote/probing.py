"""Trying a server on what a query needs. Where it lacks something, it drops rows and says nothing."""

from collections.abc import Iterable, Iterator, Mapping
from string import Template
from typing import cast

from ontoproof.checks.remote.copying import RAISE_THE_BOUND
from ontoproof.checks.remote.dataset import Dataset
from ontoproof.checks.remote.endpoint import Endpoint, values
from ontoproof.checks.remote.errors import Inexact, Unsupported
from ontoproof.checks.remote.lost_spellings import LostSpellings, with_sources
from ontoproof.rdf.names import Names
from ontoproof.rdf.sparql.evaluation import constant_pattern
from ontoproof.rdf.sparql.functions.casts import TARGETS
from ontoproof.rdf.sparql.reach import properties_read
from ontoproof.rdf.sparql.tree import Call, Query
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.xsd import legal_example

_NO_PROPERTY = "<urn:uuid:5d3c1f52-8a3e-4b0b-9a0c-6e1f0d7b2c94>"
# For each construct, a pattern and the number of rows that it must give. $s $p $o is one of the server's triples.
_PLAIN = {
    "VALUES": ("VALUES ?a { $s $none } ?a ?b $o FILTER (?b IN ($p, $none))", 1),
    "UNION": ("{ VALUES ?a { $s } ?a $p $o BIND (?a AS ?b) } UNION { VALUES ?a { $o } $s $p ?a BIND (?a AS ?b) }", 2),
    "paths": ("VALUES ?a { $o } ?a ($none|^$p) ?b FILTER (?b = $s) ?b ($p|$none) $o", 1),
    "DISTINCT": ("{ SELECT DISTINCT ?a { { BIND (1 AS ?a) } UNION { BIND (1 AS ?a) } UNION { BIND (2 AS ?a) } } }", 2),
}
_OTHERS = {
    "comparing unlike values": ('VALUES ?a { "x" "x"@en 1 true <urn:a> } FILTER (?a > 0 || ?a <= 0)', 1),
    "telling literals apart": ('{ SELECT DISTINCT ?a { VALUES ?a { 1 true 1.0 1e0 "1" "1"@en } } }', 6),
    "EXISTS with a group inside": ("VALUES ?a { $s } FILTER EXISTS { { ?a $p ?b FILTER (!isLiteral(?a)) } }", 1),
    "EXISTS with a filter": ("VALUES ?a { 1 2 } FILTER EXISTS { { VALUES ?b { 2 3 } FILTER (?b = ?a) } }", 1),
    "NOT EXISTS": ("VALUES ?a { $s $none } FILTER NOT EXISTS { { ?a $p $o } UNION { ?a $none ?b } }", 1),
    "EXISTS as a value": ("BIND (EXISTS { $s $p $o } AS ?a) FILTER (?a && !EXISTS { $s $none ?b })", 1),
    "OPTIONAL": ("VALUES ?a { 1 2 } OPTIONAL { VALUES ?b { 2 3 } FILTER (?b = ?a) } FILTER (!BOUND(?b))", 1),
    "MINUS": ("VALUES ?a { 1 2 3 } MINUS { VALUES ?a { 2 } } MINUS { VALUES ?b { 1 } }", 2),
    "UNDEF": ("VALUES (?a ?b) { (1 UNDEF) (2 2) } VALUES ?b { 3 }", 1),
    "paths of no steps": ("VALUES ?a { $s } ?a $none* ?b . ?b $none? ?c", 1),
    "repeated paths": ("$s ($p|$none)+ $o . $o (^$p)* $s", 1),
    "negated paths": ("{ SELECT DISTINCT ?a { VALUES ?a { $s } ?a !$none $o } }", 1),
    "aggregates": (
        "{ SELECT ?a (SUM(?b) AS ?c) { VALUES (?a ?b) { (1 2) (1 2) (2 3) } } GROUP BY ?a } FILTER (?c = 4)",
        1,
    ),
    "counting nothing": ("{ SELECT (COUNT(?b) AS ?c) { ?a $none ?b } } FILTER (?c = 0)", 1),
    "subqueries": ("VALUES ?a { 1 } { SELECT ?b { VALUES (?a ?b) { (2 3) } } }", 1),
    "ORDER BY": ("{ SELECT ?a { VALUES ?a { 10 9 1.5 200 } } ORDER BY ?a LIMIT 2 OFFSET 1 } FILTER (?a IN (9, 10))", 2),
}
_REPEATED = "SELECT ?p { ?s ?p ?o } GROUP BY ?s ?p ?o HAVING (COUNT(*) > 1) LIMIT 1"
_ARITHMETIC = "0 / 0.5 = 0 && 10 / 3 * 1.5 > 4 && 41.1234567891 * 41.1234567891 > 1691"
_ONLY_IN_XPATH = ("-[", "{Is", "[[", "&&")
_CHECK_LOCALLY = "Check this one on the files, without --endpoint."


def require_plain_queries(endpoint: Endpoint) -> None:
    """For fetching the neighbourhood of some nodes. Raises NotChecked."""
    if endpoint.named_graphs:
        raise Unsupported("the server takes no notice of default-graph-uri", RAISE_THE_BOUND)
    _require(endpoint, _PLAIN)


def require_all_of_sparql(endpoint: Endpoint) -> None:
    """A server that gets one construct wrong is trusted with none, for they are rewritten into one another."""
    require_plain_queries(endpoint)
    _require(endpoint, _OTHERS)


def _require(endpoint: Endpoint, trials: Mapping[str, tuple[str, int]]) -> None:
    sample = endpoint.probe("SELECT ?s ?p ?o { ?s ?p ?o FILTER (isIRI(?s) && isIRI(?o) && ?s != ?o) } LIMIT 1")
    for construct, (pattern, rows) in trials.items():
        if sample or "$" not in pattern:
            spelt = Template(pattern).substitute(sample[0] if sample else {}, none=_NO_PROPERTY)
            given = endpoint.probe(f"SELECT (COUNT(*) AS ?n) {{ {spelt} }}")
            if [row["n"].value for row in given or () if "n" in row] != [str(rows)]:
                raise Unsupported(f"the server fails a trial of {construct}", RAISE_THE_BOUND)


def require_exact(dataset: Dataset, query: Query, arguments: Mapping[str, Term], names: Names) -> None:
    """For running a project's query. Raises NotChecked."""
    require_all_of_sparql(endpoint := dataset.endpoint)
    if len(endpoint.graphs) > 1 and endpoint.probe(_REPEATED) != []:
        raise Unsupported("the server may count a triple once for each graph that has it", RAISE_THE_BOUND)
    for test, error in dict(_probes(query)).items():
        if not endpoint.ask(f"ASK {{ FILTER ({test}) }}"):
            raise error
    if any(call.name in ("STR", "DATATYPE") for call in query.find(Call)):
        samples = _samples(endpoint, with_sources(properties_read(query), dataset.local))
        LostSpellings(endpoint.spellings, samples, names, dataset.local).require_kept(query, arguments)


def _samples(endpoint: Endpoint, links: Iterable[NamedNode] | None) -> Iterator[Triple]:
    """For each of these properties, or of all, a literal of each datatype, and another with a time or a zone."""
    rows = endpoint.select(
        f"SELECT ?p (SAMPLE(?o) AS ?value) {{ {'' if links is None else values(['?p'], zip(links))} ?s ?p ?o "
        'FILTER (isLiteral(?o)) } GROUP BY ?p (DATATYPE(?o)) (REGEX(STR(?o), "[:Z]"))'
    )
    return (cast("Triple", (row["p"], row["p"], row["value"])) for row in rows if row)


def _probes(query: Query) -> Iterator[tuple[str, Unsupported]]:
    for call in query.find(Call):
        if call.name in ("*", "/"):
            yield _ARITHMETIC, Inexact("the server's decimal arithmetic fails on legal numbers", _CHECK_LOCALLY)
        elif isinstance(call.name, NamedNode) and call.name in TARGETS:
            test = f"isLiteral({call.name}({Literal(legal_example(call.name))}))"
            yield test, Inexact(f"the server has no cast to {call.name}", _CHECK_LOCALLY)
        elif call.name in ("REGEX", "REPLACE"):
            if (constants := constant_pattern(call)) is None:
                raise Unsupported(
                    "it computes a regular expression, so the server's reading of it cannot be tried first"
                )
            pattern, flags = map(Literal, constants)
            error = Unsupported(f"the server may misread the regular expression {pattern}")
            if "x" in flags.value or any(piece in pattern.value for piece in _ONLY_IN_XPATH):
                raise error
            yield f'REGEX("", {pattern}, {flags}) || !REGEX("", {pattern}, {flags})', error
