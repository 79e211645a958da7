"""On each server, seeded random projects give the local result, but for what is refused by name."""

import os
import re

import pytest

import ontoproof
from tests.checks.remote.servers import Oxigraph, on_each_server
from tests.checks.shapes.test_differential import CLASSES, LINKS, NODES, Maker

SEEDS = range(*map(int, os.environ.get("ONTOPROOF_ENDPOINT_SEEDS", "1").split(":")))
# No two have one value, since a server may merge those as it loads them.
USUAL = ["2", "-1", '"x"', '"xy"', '"x"@en', '"x"@de', '"y"@en-GB', "true", "false"]
AWKWARD = [
    *("2.50", "3.0", "0.25", "04", '"7"^^xsd:int', "1.2345678901e0", '"0.1"^^xsd:float', '"INF"^^xsd:double'),
    *('"-0043"^^xsd:gYear', '"1500"^^xsd:gYear', '"c. 1500"^^xsd:gYear', '"-0044-03-15"^^xsd:date'),
    *('"1968-06-01"^^xsd:date', '"1969-06-01T09:30:00Z"^^xsd:dateTime', '"1970-06-01T09:30:00.50+02:00"^^xsd:dateTime'),
    *('"P1Y"^^xsd:duration', '"PT90M"^^xsd:dayTimeDuration', '"b"^^xsd:string', '"é %41\\u00A0😀"', '""', '"x"^^:type'),
    "<https://example.org/a%41b>",
]
DATATYPES = ["integer", "int", "decimal", "double", "boolean", "date", "dateTime", "duration"]
AXIOMS = [
    ":A rdfs:subClassOf :B .",
    ":p rdfs:subPropertyOf :q .",
    ":s a owl:ObjectProperty, owl:TransitiveProperty ; rdfs:range :C . :t a owl:ObjectProperty ; owl:inverseOf :s .",
    ":C a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :u ; owl:allValuesFrom :A ] .",
    ":D owl:equivalentClass [ a owl:Restriction ; owl:onProperty :u ; owl:someValuesFrom :D ] . :b a :D .",
]
BODIES = [
    "?x {p} ?y",
    "?x {p}/{q} ?y",
    "?x ({p}|^{q})+ ?y",
    "?x a {kind} ; {p}* ?y",
    "?x a ?y FILTER (isIRI(?y))",
    "?x {p} {value} . ?x {q} ?y",
    "?x a {kind} OPTIONAL {{ ?x {p} ?y }}",
    "{{ ?x {p} ?y }} UNION {{ ?y {q} ?x }}",
    "VALUES ?x {{ :a :b }} ?x !{p} ?y",
    "{{ SELECT ?x (COUNT(?z) AS ?y) {{ ?x {p} ?z }} GROUP BY ?x }}",
    "?x {p} ?z FILTER (?z IN (2, -1, 0.25)) BIND (?z * 1.5 / 2 AS ?y)",
]
TESTS = [
    "",
    "FILTER (?y > 0)",
    "FILTER (?y != {value})",
    "FILTER (DATATYPE(?y) = xsd:{datatype})",
    "FILTER (LANG(?y) = 'en' || CONTAINS(STR(?y), '0'))",
    "FILTER EXISTS {{ ?x {q} ?z }}",
    "FILTER NOT EXISTS {{ ?x {q} ?other FILTER (?other != ?y) }}",
    "MINUS {{ ?x a {kind} }}",
]


class Project(Maker):
    def __init__(self, seed):
        super().__init__(seed, plain=False)
        self.literals = USUAL + self.random.sample(AWKWARD, self.pick([0, 3, 8]))

    def data(self):
        links = (f"{self.pick(NODES)} {self.pick([':s', ':t', ':u'])} {self.pick(NODES)} ." for _ in range(6))
        return "\n".join([super().data(), *links, "[] a :A ; :p [ :q _:e ] ."])

    def constraints(self, depth, *, has_path):
        text = super().constraints(depth, has_path=has_path).replace("\n", " ")
        text = text.replace("sh:datatype xsd:integer", f"sh:datatype xsd:{self.pick(DATATYPES)} ")
        # Shapes that negate themselves have no verdict.
        return re.sub(r"sh:node :S\d", "sh:deactivated false", text) if re.search("not|xone|qualified", text) else text

    def question(self):
        links = [*LINKS, ":s", ":t", ":u"]
        body = f"{self.pick(BODIES)} {self.pick(TESTS)}".format(
            p=self.pick(links),
            q=self.pick(links),
            kind=self.pick([*CLASSES, ":D"]),
            value=self.pick([":a", *self.literals]),
            datatype=self.pick(DATATYPES),
        )
        return self.pick(
            [
                f"# expect: none\nSELECT ?x ?y {{ {body} }}",
                f"# expect: none\nSELECT DISTINCT ?x {{ {body} FILTER (isIRI(?x)) }} ORDER BY ?x LIMIT 2 OFFSET 1",
                f"# expect: none\nSELECT (COUNT(*) AS ?n) {{ {body} }}",
                f"# expect: false\nASK {{ {body} }}",
            ]
        )


def as_held(data, server):
    """What a server loses as it loads the data is beyond any query."""
    data = data.replace(" 04 ", " 4 ")
    return data.replace('"7"^^xsd:int ', "7 ") if isinstance(server, Oxigraph) else data


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("random")


@pytest.fixture(scope="module")
def workspace(folder):
    """One for all, so that Java starts once."""
    with ontoproof.Workspace(folder) as opened:
        yield opened


def verdicts(report):
    """For each shapes file and question. A finding about a literal is known without the literal's spelling."""
    found = {}
    for each in report.findings:
        if each.rule in ("shape-violation", "question-failed"):
            is_shape = each.rule == "shape-violation"
            place = each.related[0].file if is_shape else each.file
            identity = re.sub(r'"[^" ]*"\^\^', "", each.identity) if each.subject else ""
            found.setdefault(place, set()).add((each.subject, identity))
    return found


@on_each_server
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("way", ["copied", "on the server"])
def test_the_result_is_the_local_one_or_a_refusal(server, way, seed, folder, workspace, write, monkeypatch, request):
    maker, prefixes = Project(seed), "PREFIX : <https://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>"
    files = {
        "ontoproof.toml": f"version = 1\n[shapes]\ninference = {str(bool(seed % 2)).lower()}",
        "ontology/ontology.ttl": "\n".join([":u a owl:ObjectProperty .", *AXIOMS[: 5 - seed % 5]]),
        "data/data.ttl": as_held(data := maker.data(), server),
    }
    for number in range(6):
        shape = f"{maker.constraints(2, has_path=False)} ; sh:property {maker.shape(2, has_path=True)}"
        query = maker.query().replace("PREFIX : <https://example.org/>", prefixes).replace("\\u", "\\\\u")
        shape = re.sub(r"sh:node :S\d", f"sh:node :R{number}", shape)
        files[f"shapes/core{number}.ttl"] = f":R{number} {maker.target()} ; {shape} ."
        files[f"shapes/query{number}.ttl"] = f":Q{number} {maker.target()} ; {query} ."
        files[f"competency_queries/q{number}.rq"] = f"{prefixes}\n{maker.question()}"
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(write(name, text).read_bytes())
    server.hold(write("held.ttl", data))
    monkeypatch.chdir(folder)
    monkeypatch.setattr("ontoproof.checks.remote.copying.SMALL", seed % 3 * 100)
    monkeypatch.setattr("ontoproof.checks.remote.copying.LARGE", seed % 2 * 100)
    if way != "copied":
        request.getfixturevalue("too_large_to_copy")
        monkeypatch.setattr("ontoproof.checks.remote.shapes.PAGE_SIZE", 2)

    local, remote = (workspace.check(only=["shapes", "questions"], endpoint=url) for url in (None, server.url))

    def files_with(report, *rules):
        return {each.file for each in report.findings if each.rule.startswith(rules)}

    refused = files_with(remote, "endpoint-", "not-evaluated", "broken-") | files_with(local, "broken-")
    if way == "copied":
        assert files_with(remote, "unseen-inference") - refused == files_with(local, "unseen-inference") - refused
        assert files_with(remote, "broken-") - files_with(remote, "endpoint-") <= files_with(local, "broken-")
        reasons = [each.message for each in remote.findings if each.rule.startswith("endpoint-")]
        assert all(re.search("respells|keeps only the value|turns xsd|durations as", each) for each in reasons)
    else:
        assert files_with(local, "unseen-inference") <= files_with(remote, "unseen-inference") | refused
        refused |= files_with(remote, "unseen-inference")
    wanted, given = verdicts(local), verdicts(remote)
    compared = [name for name in files if name.endswith(".rq") or name.startswith("shapes")]
    for name in set(compared) - refused:
        if way != "copied" and name.endswith(".rq") and not re.search("COUNT|LIMIT|EXISTS|OPTIONAL|MINUS", files[name]):
            # One row decides such a question, so no warning is given that there may be more.
            assert (name in given) == (name in wanted), files[name]
        else:
            assert given.get(name) == wanted.get(name), files[name]
