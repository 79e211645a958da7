"""On seeded random shapes and data, the native engine, the pySHACL engine and untouched pySHACL agree."""

import os
import random
from collections import Counter

import pyshacl
import pytest
import rdflib

from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.validation import run_validation
from ontoproof.checks.shapes.validator import Validator
from ontoproof.rdf.rdflib_bridge import from_rdflib_term, to_rdflib
from ontoproof.workspace.project import load_project

SEEDS = range(int(os.environ.get("ONTOPROOF_SHACL_SEEDS", "40")))
NODES = [":a", ":b", ":c", ":d", "_:e"]
LINKS = [":p", ":q", ":r"]
CLASSES = [":A", ":B", ":C"]
PLAIN = ["0", "1", "2", '"x"', '"xy"', '"x"@en', '"y"@en', '"x"@de']
AWKWARD = ["01", "1.0", '"2"^^xsd:int', "true", '"-0043"^^xsd:gYear', '"1500"^^xsd:gYear', '"c. 1500"^^xsd:gYear']
PATTERNS = [
    "$this {p} ?value",
    "?value {p} $this",
    "$this {p} ?x . ?x {q} ?value",
    "$this {p}* ?value",
    "$this ?link ?value",
    "$this {p} ?value ; ?link ?x",
    "$this !{p} ?value",
    "$this a/rdfs:subClassOf* {kind}",
    "?value {p} ?x FILTER (?x != $this)",
    "{{ $this {p} ?value }} UNION {{ ?value {q} ?x FILTER (?x = $this) }}",
    "OPTIONAL {{ $this {p} ?value }}",
    "BIND ($this AS ?x) ?x {p} ?value",
    "{{ SELECT $this ?value {{ $this {p} ?value }} }}",
]
CONDITIONS = [
    "",
    "FILTER (?value > 0)",
    "FILTER (?value != {value})",
    "FILTER (!BOUND(?value))",
    "FILTER (isLiteral(?value) && STRLEN(STR(?value)) > 1)",
    "FILTER NOT EXISTS {{ $this {q} ?value }}",
    "FILTER EXISTS {{ ?other {q} ?value FILTER (?other != $this) }}",
    "FILTER NOT EXISTS {{ $this {q} {value} }}",
    "OPTIONAL {{ $this {q} ?y }} FILTER (!BOUND(?y))",
]


class Maker:
    """With `plain` it avoids whatever pySHACL is known to get wrong."""

    def __init__(self, seed, *, plain):
        self.random, self.plain = random.Random(seed), plain
        self.pick = self.random.choice
        self.literals = PLAIN if plain else PLAIN + self.random.sample(AWKWARD, self.pick([0, 1, 4]))

    def data(self):
        lines = [f"{self.pick(NODES)} {self.pick(LINKS)} {self.pick(NODES * 2 + self.literals)} ." for _ in range(22)]
        lines += [f"{self.pick(NODES)} a {self.pick(CLASSES)} ." for _ in range(5)]
        return "\n".join([":A rdfs:subClassOf :B .", *lines])

    def path(self, depth=2):
        if not depth or self.random.random() < 0.6:
            return self.pick([*LINKS, f"[ sh:inversePath {self.pick(LINKS)} ]"])
        one, other = self.path(depth - 1), self.path(depth - 1)
        repeated = f"[ sh:{self.pick(['zeroOrMore', 'oneOrMore', 'zeroOrOne'])}Path {one} ]"
        inverse = [] if self.plain else [f"[ sh:inversePath {one} ]"]
        return self.pick([f"( {one} {other} )", f"[ sh:alternativePath ( {one} {other} ) ]", repeated, *inverse])

    def query(self):
        body = f"{self.pick(PATTERNS)} {self.pick(CONDITIONS)}".format(
            p=self.pick(LINKS), q=self.pick(LINKS), kind=self.pick(CLASSES), value=self.pick([":a", *self.literals])
        )
        counting = f"SELECT $this (COUNT(?value) AS ?n) {{ {body} }} GROUP BY $this HAVING (COUNT(?value) != 1)"
        select = self.pick([f"SELECT $this ?value {{ {body} }}"] * 4 + [counting])
        return f"sh:sparql [ sh:message '{{?n}}' ; sh:select '''PREFIX : <https://example.org/> {select}''' ]"

    def constraints(self, depth, *, has_path):
        number, value = self.random.randrange(3), self.pick(NODES[:4] + self.literals)
        choices = [
            f"sh:class {self.pick(CLASSES)}",
            f"sh:datatype {self.pick(['xsd:integer', 'xsd:string', 'rdf:langString', 'xsd:gYear'])}",
            f"sh:nodeKind sh:{self.pick(['IRI', 'Literal', 'BlankNodeOrIRI', 'BlankNodeOrLiteral'])}",
            f"sh:{self.pick(['min', 'max'])}{self.pick(['Inclusive', 'Exclusive', 'Length'])} {number}",
            f"sh:{self.pick(['equals', 'disjoint'])} {self.pick(LINKS)}",
            f"sh:hasValue {value}",
            f"sh:in ( {value} :a 1 )",
            'sh:pattern "^x|b$"',
            'sh:languageIn ( "en" )',
            f"sh:closed true ; sh:ignoredProperties ( rdf:type {self.pick(LINKS)} )",
        ]
        if has_path:
            choices += [f"sh:minCount {number}", f"sh:maxCount {number}", "sh:uniqueLang true"]
            choices += [] if self.plain else [f"sh:lessThan{self.pick(['', 'OrEquals'])} {self.pick(LINKS)}"]
        if depth:
            one, other, inner = self.shape(depth - 1), self.shape(depth - 1), self.shape(depth - 1, has_path=True)
            choices += [f"sh:node {one}", f"sh:not {one}", *[f"sh:property {inner}"] * 3]
            choices += [f"sh:{kind} ( {one} {other} )" for kind in ("and", "or", "xone")]
        if depth and has_path:
            bound = f"sh:qualified{self.pick(['Min', 'Max'])}Count {number}"
            disjoint = f"sh:qualifiedValueShapesDisjoint {self.pick(['true', 'false'])}"
            choices += [f"sh:qualifiedValueShape {one} ; {bound} ; {disjoint}"]
        choices += [] if self.plain else ["sh:node :S0", "sh:node :S1"]
        return " ;\n".join(self.random.sample(choices, self.pick([1, 1, 2])))

    def shape(self, depth, *, has_path=False):
        return f"[ {f'sh:path {self.path()} ; ' * has_path}{self.constraints(depth, has_path=has_path)} ]"

    def target(self):
        kinds = {"Class": CLASSES, "SubjectsOf": LINKS, "ObjectsOf": LINKS, "Node": [":a", ":absent"]}
        kind = self.pick(list(kinds))
        return f"sh:target{kind} {self.pick(kinds[kind])}"

    def shapes(self):
        return "\n".join(
            f":S{number} {self.target()} ; {self.constraints(2, has_path=False)} ;\n"
            f"sh:property {self.shape(2, has_path=True)}, {self.shape(1, has_path=True)} ."
            for number in range(4)
        )

    def query_shapes(self):
        return "\n".join(f":S{number} {self.target()} ; {self.query()} ." for number in range(4))


def inputs_of(write, shapes, data):
    return Inputs.of(load_project([write("shapes.ttl", shapes), write("data.ttl", data)]))


@pytest.mark.parametrize("seed", SEEDS)
def test_native_core_equals_untouched_pyshacl(write, monkeypatch, seed):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", rdflib.NORMALIZE_LITERALS)
    maker = Maker(seed, plain=True)
    inputs = inputs_of(write, maker.shapes(), maker.data())
    _, report, _ = pyshacl.validate(to_rdflib(inputs.data), shacl_graph=to_rdflib(inputs.shapes_graph))
    parts = [rdflib.SH[name] for name in ("focusNode", "value", "sourceShape", "sourceConstraintComponent")]
    expected = Counter(
        tuple(None if (term := report.value(result, part)) is None else from_rdflib_term(term) for part in parts)
        for result in report.objects(None, rdflib.SH.result)
    )
    validator = Validator(inputs.shapes, inputs.data, "native")
    actual = Counter(
        (each.focus, each.value, each.shape.node, each.constraint.component)
        for shape in inputs.shapes.targeted
        for each in validator.results(shape, validator.selected_by(shape, *shape.targets))
    )
    assert not inputs.shapes.faults
    assert actual == expected


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("make_shapes", [Maker.shapes, Maker.query_shapes])
def test_both_engines_give_the_same_findings(write, monkeypatch, make_shapes, seed):
    # In this process, so that pySHACL is imported only once.
    monkeypatch.setattr("ontoproof.base.bounded.within", lambda _seconds, work: work())
    maker = Maker(seed, plain=False)
    inputs = inputs_of(write, make_shapes(maker), maker.data())
    native, reference = (run_validation(inputs, 60, engine).findings for engine in ("native", "pyshacl"))
    assert not inputs.shapes.faults
    assert native == reference


@pytest.mark.parametrize("make_shapes", [Maker.shapes, Maker.query_shapes])
def test_files_that_are_held_as_tables_give_the_same_findings(write, as_tables, make_shapes):
    def findings(seed):
        maker = Maker(seed, plain=False)
        return run_validation(inputs_of(write, make_shapes(maker), maker.data()), 60).findings

    expected = list(map(findings, SEEDS[::2]))
    as_tables()
    assert list(map(findings, SEEDS[::2])) == expected
    assert sum(map(bool, expected)) > len(expected) / 2
