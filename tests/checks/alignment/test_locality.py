import random
import time

from ontoproof.checks.alignment.classification import Classification, entities_of
from ontoproof.checks.run import Run
from ontoproof.owl.locality import Modules
from ontoproof.workspace.project import load_project


def random_axiom(choose):
    def link():
        return choose([":p", ":q", ":r", "[ owl:inverseOf :p ]"])

    def kind(depth=0):
        if depth == 2 or choose([True, True, False]):
            return choose([":A", ":B", ":C", ":D", ":E", ":F"])
        return choose(
            [
                f"[ owl:unionOf ({kind(depth + 1)} {kind(depth + 1)}) ]",
                f"[ owl:intersectionOf ({kind(depth + 1)} {kind(depth + 1)}) ]",
                f"[ owl:complementOf {kind(depth + 1)} ]",
                f"[ owl:onProperty {link()} ; owl:someValuesFrom {kind(depth + 1)} ]",
                f"[ owl:onProperty {link()} ; owl:allValuesFrom {kind(depth + 1)} ]",
                f"[ owl:onProperty {link()} ; owl:{choose(['minC', 'maxC', 'c'])}ardinality {choose([0, 1])} ]",
            ]
        )

    return choose(
        [
            *[f"{kind()} rdfs:subClassOf {kind()} ."] * 4,
            f"{kind()} owl:{choose(['equivalentClass', 'disjointWith'])} {kind()} .",
            f"{choose([':p', ':q'])} rdfs:{choose(['domain', 'range'])} {kind()} .",
            f"{choose([':q', ':r'])} rdfs:subPropertyOf {link()} .",
        ]
    )


def test_a_module_gives_a_term_the_same_ancestors_as_the_whole(write):
    choose, compared, left_out = random.Random(4).choice, 0, 0
    declarations = ":p a owl:ObjectProperty . :q a owl:ObjectProperty . :r a owl:ObjectProperty . "
    files = [write(f"{n}.ttl", declarations + " ".join(random_axiom(choose) for _ in range(7))) for n in range(25)]
    with Run(load_project(files[:1]), 60) as shared:

        def ancestors(axioms, entities):
            return Classification(axioms, entities, shared.project.names, shared.hermit).ancestors(
                time.monotonic() + 60
            )

        for file in files:
            axioms = Run(load_project([file]), 60).reasoner.axioms
            entities, modules = entities_of(axioms), Modules(axioms)
            whole = ancestors(axioms, entities)
            for entity in entities:
                module = modules.of([entity.term])
                assert ancestors(module, entities).get(entity) == whole.get(entity), (file.read_text(), entity)
                compared += len(whole.get(entity, ())) > 1
                left_out += len(axioms) - len(module)
    assert compared > 50
    assert left_out > 200
