"""After each of many seeded random edits, a run that uses the cache equals a cold one.

ONTOPROOF_REUSE_SEEDS and ONTOPROOF_REUSE_EDITS make the search longer.
"""

import os
import random

import pytest

import ontoproof
from tests.checks.shapes.test_differential import CLASSES, LINKS, NODES, Maker
from tests.gate.test_cache import comparable
from tests.rdf.sparql import random_queries
from tests.rdf.sparql.oracle import spell_group
from tests.support import EX

SEEDS = range(int(os.environ.get("ONTOPROOF_REUSE_SEEDS", "2")))
EDITS = int(os.environ.get("ONTOPROOF_REUSE_EDITS", "0"))
FILES = ("ontology/o.ttl", "ontology/p.ttl", "data/d.ttl", "data/e.ttl")
VALUED = (":u", ":v", ":note", "rdfs:label")
DECLARATIONS = [
    *(f"{each} a owl:Class ." for each in CLASSES),
    *(f"{each} a owl:ObjectProperty ." for each in LINKS),
    ":u a owl:DatatypeProperty .",
    ":v a owl:DatatypeProperty .",
    ":note a owl:AnnotationProperty .",
]
RELATIONS = [
    "{A} rdfs:subClassOf {B} .",
    "{A} rdfs:subClassOf {B} .",
    "{p} rdfs:subPropertyOf {q} .",
    "{p} owl:inverseOf {q} .",
    "{p} a owl:SymmetricProperty .",
]
AXIOMS = [
    *RELATIONS,
    "{p} rdfs:domain {A} .",
    "{u} rdfs:domain {A} .",
    "{u} rdfs:range xsd:integer .",
    "{u} rdfs:subPropertyOf {v} .",
    "{u} a owl:FunctionalProperty .",
    "{A} owl:hasKey ( {u} ) .",
    "{A} owl:equivalentClass [ a owl:Restriction ; owl:onProperty {u} ; owl:hasValue 1 ] .",
    "{A} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty {p} ; owl:someValuesFrom {B} ] .",
    "{a} owl:sameAs {b} .",
    "{a} owl:sameAs <https://example.net/x> .",
    "<https://example.net/x> {u} 1 .",
    "{A} {u} {value} .",
]
PATTERNS = ["?x a {A}", "?x {u} ?y", "?x {p} ?y", "?x {p}/{u} ?y", "?x {u} {value}", "{a} {p}* ?x", "?x owl:sameAs ?y"]


class Editor:
    """A project as lists of statements. Without `is_logical` it has shapes, and with it axioms and questions."""

    def __init__(self, seed, write, *, is_logical):
        self.chance, self.maker = random.Random(seed), Maker(seed, plain=False)
        self.pick, self.write, self.is_logical = self.chance.choice, write, is_logical
        self.files = {name: [self.statement() for _ in range(4 if is_logical else 7)] for name in FILES}
        self.files[FILES[0]] = DECLARATIONS * is_logical + [self.filled(self.pick(RELATIONS))]
        if is_logical:
            self.files[FILES[1]] = [self.filled(each) for each in self.chance.sample(AXIOMS[len(RELATIONS) :], 5)]
            self.files[FILES[2]] += [f"{node} {link} {self.pick('012')} ." for node in NODES[:2] for link in VALUED]
        else:
            self.files["shapes/s.ttl"] = [self.shape(number) for number in range(10)]
        self.keep_consistent()
        write("ontoproof.toml", f"shapes.inference = {self.pick(['true', 'false'])}")
        for number in range(8 * is_logical):
            write(f"competency_queries/{number}.rq", self.question())

    def keep_consistent(self):
        """No question is asked of an inconsistent project."""
        for lines in self.files.values():
            lines[:] = [line for line in lines if "Functional" not in line and "0.5" not in line]
        self.save()

    def filled(self, text):
        kinds = {"AB": CLASSES, "pq": LINKS, "uv": self.pick([VALUED, *[VALUED[:2]] * 3]), "ab": NODES[:4]}
        pairs = (zip(names, self.chance.sample(terms, 2), strict=True) for names, terms in kinds.items())
        return text.format(**dict(each for some in pairs for each in some), value=self.pick(["0", "1", "2", "01"]))

    def statement(self):
        node, values = self.pick(NODES), NODES + self.maker.literals * (not self.is_logical)
        facts = [f"{node} {self.pick(LINKS)} {self.pick(values)} .", f"{node} a {{A}} ."]
        facts += [f"{node} {{u}} {{value}} ."] * 2 if self.is_logical else ["[] a {A} .", facts[0]]
        return self.filled(self.pick([*facts, self.pick(AXIOMS if self.is_logical else RELATIONS)]))

    def shape(self, number):
        maker, depth = self.maker, self.pick([0, 0, 1])
        simple = ["sh:class {A}", "sh:property [ sh:path {p} ; sh:class {A} ]", "sh:rootClass {A}"]
        bodies = [maker.constraints(depth, has_path=False), f"sh:property {maker.shape(depth, has_path=True)}"]
        return f":S{number} {maker.target()} ; {self.pick([*bodies, maker.query(), self.filled(self.pick(simple))])} ."

    def question(self):
        own = f"{{ {self.filled(self.pick(PATTERNS))} }}"
        body = self.pick([own, own, spell_group(random_queries.group(self.chance, 1))])
        prefixes = "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#>"
        return f"PREFIX : <{EX}> {prefixes} SELECT * {body}"

    def edit(self):
        how = self.pick(["add", "remove", "replace", "move", "shuffle", *["value"] * 6 * self.is_logical])
        places = [(lines, place) for lines in self.files.values() for place in range(len(lines))]
        valued = [(lines, place) for lines, place in places if lines[place][-3].isdigit()]
        lines, place = self.pick(valued if valued and how == "value" else places)
        old = lines[place]
        new = self.shape(int(old[2])) if old.startswith(":S") else self.statement()
        match how:
            case "add":
                lines.insert(place, new)
            case "remove":
                del lines[place]
            case "move":
                self.files[self.pick(list(self.files))].append(lines.pop(place))
            case "shuffle":
                self.chance.shuffle(lines)
            case "value" if valued:
                lines[place] = f"{old.rsplit(' ', 2)[0]} {self.pick([*'012012', '0.5'])} ."
            case _:
                lines[place] = new
        self.save()

    def save(self):
        for name, lines in self.files.items():
            self.write(name, "\n".join(lines))


@pytest.mark.parametrize("is_logical", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_cached_run_equals_a_cold_one(write, cli, as_tables, seed, is_logical):
    if seed % 2:
        as_tables()
    editor = Editor(seed, write, is_logical=is_logical)
    stages = [["reason", "questions"], ["questions"]][seed % 3 == 2] if is_logical else ["shapes"]
    for number in range(EDITS or (3 if is_logical else 8)):
        if is_logical and not number % 5:
            cli("expect", *(f"competency_queries/{each}.rq" for each in range(8)))
        if not number % 5:
            ontoproof.check(only=stages)
        editor.edit()
        warm, cold = (comparable(ontoproof.check(only=stages, use_cache=each)) for each in (True, False))
        assert warm == cold, number
        if any(finding.rule in ("inconsistent", "broken-question") for finding in cold.findings):
            editor.keep_consistent()
