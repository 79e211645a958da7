"""An edit costs what it can affect, and a run that reuses parts of a stage equals a cold one."""

import os
import random

import pytest

import ontoproof
from ontoproof.checks.questions.asking import Asker
from ontoproof.checks.shapes.validator import Validator
from tests.gate.test_cache import cached, comparable
from tests.support import EX

ASK = f"PREFIX : <{EX}> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> "
FIXED = {
    "ontoproof.toml": "shapes.inference = true",
    "competency_queries/titled.rq": f'{ASK} ASK {{ :a :name "One" }}',
    "competency_queries/parts.rq": f"{ASK} SELECT ?x {{ ?x :has ?y . ?y a :Item }}",
    "competency_queries/labelled.rq": f'{ASK} ASK {{ :Book rdfs:label "book" }}',
    "competency_queries/no-stranger.rq": f'# expect: none\n{ASK} SELECT * {{ ?x :in* ?y FILTER (?x = "volume") }}',
}
# Each slot of a file with its versions, the first being where the project starts.
SLOTS = {
    "ontology/o.ttl": [
        [
            ':Book a owl:Class ; rdfs:label "book" .',
            ':Book a owl:Class ;\n rdfs:label "volume" .',
            ":Book a owl:Class .",
        ],
        [":Book rdfs:subClassOf :Item .", "", ":Book rdfs:subClassOf :Item ; owl:disjointWith :Box ."],
        [":Item a owl:Class . :Box a owl:Class . :in a owl:ObjectProperty . :has a owl:ObjectProperty ."],
        [":has owl:inverseOf :in .", ":has rdfs:subPropertyOf :in ."],
        [":name a owl:DatatypeProperty . :title a owl:DatatypeProperty ; rdfs:subPropertyOf :name ."],
        [":size a owl:DatatypeProperty ; rdfs:range xsd:integer .", ":size a owl:AnnotationProperty ."],
        ["", ":size a owl:FunctionalProperty .", ":Box rdfs:subClassOf [ owl:onProperty :size ; owl:hasValue 9 ] ."],
        [
            "",
            "[] a owl:Axiom ; owl:annotatedSource :Book ; owl:annotatedProperty rdfs:label ; "
            'owl:annotatedTarget "book" .',
        ],
    ],
    "data/d.ttl": [
        ["", "\n\n", "[] :other [] ."],
        [
            ':a a :Book ; :title "One" .',
            ':a a :Book ; :title "Two" .',
            ':a a :Book, :Box ; :title "One" .',
            ":a :title :b .",
        ],
        [":a :size 1 .", ":a :size 7 .", ':a :size "big" .', ':a :size "x"^^xsd:integer .', ":a :size 1, 2 ."],
        [":a :in :box . :box a :Box .", ":a :in :box .", ":a :in :a ."],
        ["[] a :Book .", "", '[] a :Book ; :title "Three" .'],
    ],
    "shapes/s.ttl": [
        [f":Titled sh:targetClass :Item ; sh:property [ sh:path :name ; sh:minCount {n} ] ." for n in (1, 2, 0)],
        [f":Placed sh:targetSubjectsOf :has ; sh:class {kind} ." for kind in (":Box", ":Item")],
        [":Named sh:targetClass owl:Class ; sh:property [ sh:path rdfs:label ; sh:maxLength 4 ] ."],
        [":Inner sh:targetClass :Box ; sh:property [ sh:path :has ; sh:property [ sh:path :size ; sh:in ( 1 ) ] ] ."],
        [":One sh:targetNode :a ; sh:node :Small . :Other sh:targetClass :Box ; sh:node :Small ."],
        [
            f":Small sh:sparql [ sh:select '{ASK} SELECT $this {{ $this :size ?n FILTER (?n > {n}) }}' ] ."
            for n in (5, 0)
        ],
        ["", ":Closed sh:targetNode :box ; sh:closed true ; sh:ignoredProperties ( rdf:type :has ) ."],
    ],
}


@pytest.fixture
def edit(write):
    chosen = {name: [0] * len(slots) for name, slots in SLOTS.items()}

    def choose(name, slot=0, version=0):
        chosen[name][slot] = version
        write(name, "\n".join(each[place] for each, place in zip(SLOTS[name], chosen[name], strict=True)))

    for name, text in FIXED.items():
        write(name, text)
    for name in SLOTS:
        choose(name)
    return choose


@pytest.fixture
def work(monkeypatch):
    """The shapes that were tried on some node, and the questions that were asked."""
    done, results, answer = [], Validator.results, Asker.answer

    def tried(validator, shape, focus):
        done.extend([shape.node.value.removeprefix(EX)] * (len(focus) > 0 and shape in validator.targeted))
        return results(validator, shape, focus)

    def asked(asker, query):
        done.append(query.base.rpartition("/")[2])
        return answer(asker, query)

    def init(validator, shapes, *others, init=Validator.__init__, **keywords):
        validator.targeted = shapes.targeted
        init(validator, shapes, *others, **keywords)

    monkeypatch.setattr(Validator, "__init__", init)
    monkeypatch.setattr(Validator, "results", tried)
    monkeypatch.setattr(Asker, "answer", asked)
    return done


@pytest.mark.parametrize("is_large", [False, True])
def test_a_cached_run_equals_a_cold_one_after_each_edit_and_its_undoing(edit, as_tables, is_large):
    if is_large:
        as_tables()
    chance = random.Random(is_large)
    edits = [
        (name, slot, version)
        for name, slots in SLOTS.items()
        for slot, each in enumerate(slots)
        for version in range(1, len(each))
    ]
    edits = edits[is_large::2] + chance.choices(edits, k=int(os.environ.get("ONTOPROOF_REUSE_EDITS", "0")))
    ontoproof.check()
    for number, (name, slot, version) in enumerate(edits):
        # The further edits pile up.
        for each in (version, 0) if number < 14 or chance.random() < 0.6 else (version,):
            edit(name, slot, each)
            assert comparable(ontoproof.check()) == comparable(ontoproof.check(use_cache=False)), (name, slot, each)


@pytest.mark.parametrize("is_large", [False, True])
def test_only_what_reads_the_edited_statements_runs_again(edit, work, as_tables, is_large):
    def after(*change):
        edit(*change)
        work.clear()
        return cached(ontoproof.check()), set(work)

    if is_large:
        as_tables()
    edit("data/d.ttl", 4, 1)
    assert ontoproof.check().passed
    # A path of no steps between two variables can meet any statement.
    assert after("data/d.ttl", 2, 1)[1] == {"Inner", "One", "Other", "no-stranger.rq"}
    assert after("data/d.ttl", 2, 0) == ({"lint", "reason", "shapes", "questions"}, set())
    edit("data/d.ttl", 0, 1)
    assert after("data/d.ttl", 2, 0)[0] == {"reason"}
    assert after("ontology/o.ttl", 0, 1) == ({"reason"}, {"Named", "labelled.rq", "no-stranger.rq"})
    # What failed is tried again, so that its findings are made afresh.
    assert after("shapes/s.ttl", 1, 1)[1] == {"Placed", "Named", "labelled.rq", "no-stranger.rq"}


BOOKS = ":a a :Book ; :in :b . :b a :Box ."
PLACED = ":S sh:targetClass :Book ; sh:property [ sh:path :in ; sh:class :Place ] ."
LARGE = f":Large sh:sparql [ sh:select '{ASK} SELECT $this {{ $this :size ?n FILTER (?n > 5) }}' ] ."
FACETED = """:size a owl:DatatypeProperty ; rdfs:comment "Size" ;
    rdfs:range [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 1 ] ) ] ."""
# The files, and an edit to the first of them that leads to a finding of the rule.
EASILY_MISSED = {
    "a class that the shape reads anyway is no longer below another": (
        {"o.ttl": f"{BOOKS} :Book rdfs:subClassOf :Box .", "s.ttl": ":S sh:targetClass :Book ; sh:class :Box ."},
        (":Book rdfs:subClassOf :Box .", ""),
        "shape-violation",
    ),
    "a class moves between two that the shape reads": (
        {"o.ttl": f"{BOOKS} :Box rdfs:subClassOf :Place .", "s.ttl": PLACED},
        ("subClassOf :Place", "subClassOf :Book"),
        "shape-violation",
    ),
    "one file's links change their direction": (
        {
            "e.ttl": ":c :in :d .",
            "d.ttl": ":a :in :b .",
            "o.ttl": ":in owl:inverseOf :has . :holds rdfs:subPropertyOf :keeps . :keeps rdfs:subPropertyOf :has .",
            "s.ttl": ":S sh:targetNode :d ; sh:property [ sh:path :has ; sh:minCount 1 ] .",
        },
        (":in ", ":holds "),
        "shape-violation",
    ),
    "a query tested something only for a target": (
        {
            "d.ttl": ':a :size "big" . :b :size 1 ; :seen true .',
            "s.ttl": f"{LARGE} :S sh:targetNode :a ; sh:node :Large . "
            ":T sh:targetNode [ sh:filterShape :Large ; sh:nodes [ sh:select "
            f"'{ASK} SELECT ?x {{ ?x :seen true }}' ] ] ; sh:nodeKind sh:IRI .",
        },
        ("true", "false"),
        "mismatched-values",
    ),
    "a facet gets a comment": ({"o.ttl": FACETED}, ("Inclusive 1", 'Inclusive 1 ; rdfs:comment "One"'), "not-owl-dl"),
}


@pytest.mark.parametrize("is_large", [False, True])
@pytest.mark.parametrize("case", EASILY_MISSED)
def test_an_edit_that_is_easily_missed_is_not(write, as_tables, case, is_large):
    files, change, rule = EASILY_MISSED[case]
    if is_large:
        as_tables()
    write("ontoproof.toml", "shapes.inference = true")
    paths = [write(f"{'shapes' if name == 's.ttl' else 'ontology'}/{name}", text) for name, text in files.items()]
    only = ["shapes" if "s.ttl" in files else "reason"]
    assert rule not in {finding.rule for finding in ontoproof.check(only=only).findings}
    paths[0].write_text(paths[0].read_text().replace(*change))
    assert rule in {finding.rule for finding in ontoproof.check(only=only, use_cache=False).findings}
    assert rule in {finding.rule for finding in ontoproof.check(only=only).findings}


def test_questions_that_need_no_reasoner_need_none_after_an_edit(write, monkeypatch):
    monkeypatch.setattr("ontoproof.checks.reasoning.subsets.Subsets.has_model", None)
    write("ontoproof.toml", "")
    write("competency_queries/any.rq", f"{ASK} ASK {{ :size a ?kind }}")
    for size in (1, 2):
        write("ontology/o.ttl", f":size a owl:DatatypeProperty . :a :size {size} .")
        assert ontoproof.check(only=["questions"]).passed


TURTLE = f"@prefix : <{EX}> .\n:a :size 1 .\n@base <{EX}> .\n<b> :size 7, [] .\n[] :size 'é' .\n"
SAVED_AS = {
    "d.ttl": TURTLE.encode(),
    "windows.ttl": TURTLE.replace("\n", "\r\n").encode("utf-8-sig"),
    "wide.ttl": TURTLE.encode("utf-16"),
    "d.trig": f"@prefix : <{EX}> .\n:g {{ :a :size 1 .\n[] :size 7 }}".encode(),
    "d.nq": f'<{EX}a> <{EX}in> _:x <{EX}g> .\n_:x <{EX}size> "7"@en-GB <{EX}g> .\n'.encode(),
    "d.jsonld": f'[{{"@id": "{EX}a", "{EX}size": 1}},\n{{"{EX}size": 7}}]'.encode(),
    "d.rdf": f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="{EX}">\n'
    "<Box>\n<size>7</size></Box></rdf:RDF>".encode(),
}


@pytest.mark.parametrize("name", SAVED_AS)
def test_a_kept_file_gives_the_same_findings_wherever_it_comes_among_the_files(write, as_tables, name):
    as_tables()
    write("ontoproof.toml", "")
    write(f"data/{name}", SAVED_AS[name])
    write("shapes/s.ttl", ":S sh:targetSubjectsOf :size ; sh:property [ sh:path :size ; sh:in ( 1 ) ] .")
    ontoproof.check(only=["shapes"])
    for other in ("data/z.ttl", "data/a.ttl"):
        write(other, "[] :size 1 .")
        report = ontoproof.check(only=["shapes"])
        assert f"data/{name}" in {finding.file for finding in report.findings}
        assert comparable(report) == comparable(ontoproof.check(only=["shapes"], use_cache=False))


def test_an_alignment_that_annotates_a_label_is_checked_again_when_the_label_changes(write):
    write("ontoproof.toml", "")
    write("ontology/imports/t.ttl", "<https://example.net/t> a owl:Ontology . <https://example.net/W> a owl:Class .")
    write(
        "ontology/alignments/t.ttl",
        """:t a owl:Ontology ; owl:imports <https://example.net/t> . :Book rdfs:subClassOf <https://example.net/W> .
        [] a owl:Axiom ; owl:annotatedSource :Book ; owl:annotatedProperty rdfs:label ; owl:annotatedTarget "book" .""",
    )
    for label, rules in (("book", []), ("volume", ["not-owl-dl"])):
        write("ontology/o.ttl", f':Book a owl:Class ; rdfs:label "{label}" .')
        assert [finding.rule for finding in ontoproof.check(only=["align"]).findings] == rules
