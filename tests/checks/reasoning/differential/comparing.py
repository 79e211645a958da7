"""What the oracle and the product each say of a set of axioms, which the product reads from a file."""

import random
import shutil
import time
from contextlib import suppress
from typing import NamedTuple

from ontoproof.checks.reasoning.hermit.client import HermiT, Java
from ontoproof.checks.reasoning.konclude.engine import Konclude
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.workspace.project import load_project
from tests.checks.reasoning.differential.chase import THING, Theory, Undecided
from tests.checks.reasoning.differential.random_sets import CLASSES, DATA, INDIVIDUALS, MERGING, ROLES, is_legal

_BASE = "https://example.org/"
_DECLARED = {"Class": CLASSES, "ObjectProperty": (*ROLES, MERGING), "DataProperty": DATA}
_SECONDS = 30


class NotReasoned(Exception):
    """The product said that it left something out."""


class Verdict(NamedTuple):
    is_consistent: bool
    empty: frozenset = frozenset()
    # Groups of classes, among which owl:Thing may be.
    equivalents: frozenset = frozenset()
    # Pairs of a class and an equivalent or a direct parent.
    parents: frozenset = frozenset()


def expected(axioms):
    """May raise Undecided."""
    theory = Theory(axioms)
    if (first := theory.model()) is None:
        return Verdict(False)
    models = [first]

    def is_possible(concept):
        if any(model.extension(concept) for model in models):
            return True
        models.extend(found := list(filter(None, [theory.model(concept)])))
        return bool(found)

    used = _spelt(("", *axioms), {}).replace("(", " ").replace(")", " ").split()
    roles = set(used).intersection(_DECLARED["ObjectProperty"])
    subjects = {
        **{name: name for name in CLASSES},
        **{name: theory.concept(("ObjectSomeValuesFrom", name, "owl:Thing")) for name in sorted(roles)},
        **{name: theory.concept(("DataSomeValuesFrom", name, "rdfs:Literal")) for name in DATA if name in used},
    }
    empty = frozenset(name for name, concept in subjects.items() if not is_possible(concept))
    classes = {"owl:Thing": THING, **{name: name for name in CLASSES if name not in empty}}
    above = {
        lower: {upper for upper in classes if not is_possible(("and", classes[lower], ("not", classes[upper])))}
        for lower in classes
    }
    same = {name: frozenset(each for each in above[name] if name in above[each]) for name in classes}
    strictly = {name: above[name] - same[name] for name in classes}
    parents = frozenset(
        (lower, upper)
        for lower in classes
        for upper in above[lower] - {lower}
        if "owl:Thing" not in (lower, upper) and not any(upper in strictly[each] for each in strictly[lower])
    )
    return Verdict(True, empty, frozenset(group for group in same.values() if len(group) > 1), parents)


def _spelt(expression, names):
    if isinstance(expression, tuple):
        return f"{expression[0]}({' '.join(_spelt(each, names) for each in expression[1:])})"
    return names.get(expression, str(expression))


def as_file(axioms, names=None):
    declarations = [("Declaration", (kind, name)) for kind, terms in _DECLARED.items() for name in terms]
    first, *lines = (_spelt(each, names or {}) for each in (("", *declarations), *axioms))
    return "\n".join([f"Prefix(:=<{_BASE}>)", "Ontology(", first[1:-1], *lines, ")", ""])


def entailed(axioms, verdict, chance):
    """A few axioms that follow from these, and are legal beside them."""
    found = [("SubClassOf", *pair) for pair in sorted(verdict.parents)]
    found += [("SubClassOf", name, "owl:Nothing") for name in CLASSES if name in verdict.empty]
    if (theory := Theory(axioms)).model():
        found += [("ObjectPropertyAssertion", *link) for link in theory.certain_links()]
    found = chance.sample(found, min(3, len(found)))
    for role in chance.sample(ROLES, 3):
        for word in ((role, role), (chance.choice(ROLES),)):
            path = [("ObjectPropertyAssertion", each, f"_:{n}", f"_:{n + 1}") for n, each in enumerate(word)]
            denial = ("NegativeObjectPropertyAssertion", role, "_:0", f"_:{len(word)}")
            axiom = ("TransitiveObjectProperty", role) if word[1:] else ("SubObjectPropertyOf", word[0], role)
            with suppress(Undecided):
                if not Theory([*axioms, *path, denial]).model() and is_legal([*axioms, *found, axiom]):
                    found.append(axiom)
    return found


class Product:
    """Each way of asking takes axioms and a seed, and must give the verdict that the oracle gives."""

    WAYS = ("plainly", "reusing", "restated", "summarised", "after_an_edit")

    def __init__(self, folder):
        self._path, self._java, self._edits = folder / "set.ofn", Java(), 0
        self._workers = list(self._java.workers)

    def close(self):
        self._java.close()

    def plainly(self, axioms, _seed):
        return self._verdict(axioms)

    def reusing(self, axioms, _seed):
        return self._verdict(axioms, is_reusing=True)

    def with_konclude(self, axioms, _seed):
        """Not among the ways that take turns, since it needs that program."""
        return self._verdict(axioms, konclude=shutil.which("Konclude"))

    def summarised(self, axioms, _seed):
        return self._verdict(axioms, summarise_from=0)

    def restated(self, axioms, seed):
        """Under other names, in another order, and with some of what follows."""
        chance = random.Random(seed)
        axioms = [*axioms, *entailed(axioms, expected(axioms), chance)]
        terms = (*CLASSES, *ROLES, *DATA, *INDIVIDUALS)
        names = {term: f":n{number:x}x" for term, number in zip(terms, chance.sample(range(9999), 16), strict=True)}
        return self._verdict(chance.sample(axioms, len(axioms)), names)

    def after_an_edit(self, axioms, seed):
        """With the cache that an earlier state has filled, which lacked some axioms or had others."""
        chance, self._edits = random.Random(seed), self._edits + 1
        earlier = chance.sample(axioms, max(0, len(axioms) - chance.choice((0, 1, 1, 2))))
        one, other = chance.sample(CLASSES, 2)
        more = [("SubClassOf", one, other), ("DisjointClasses", one, other), ("ClassAssertion", one, INDIVIDUALS[0])]
        options = {"cache_scope": [str(self._path), self._edits], "name": "set"}
        options |= {"summarise_from": 0} if chance.random() < 0.2 else {}
        with suppress(NotReasoned):
            self._verdict([*earlier, *chance.sample(more, chance.randint(0, 2))], **options)
        return self._verdict(axioms, **options)

    def _verdict(self, axioms, names=None, *, is_reusing=False, cache_scope=None, konclude=None, **options):
        self._path.write_text(as_file(axioms, names), encoding="utf-8")
        project, deadline = load_project([self._path]), time.monotonic() + _SECONDS
        assert len(project.graph), "the file could not be read"
        self._java.workers[:] = self._workers[:: -1 if is_reusing else 1]
        hermit = HermiT(cache_scope, self._java)
        second = konclude and Konclude(konclude, hermit, 2, goes_first=True)
        self.last = reasoner = Reasoner(project.graph, project.names, hermit, konclude=second, **options)
        original = {new: old for old, new in (names or {}).items()}

        def short(term):
            name = ":" + term.value.removeprefix(_BASE) if term.value.startswith(_BASE) else "owl:Thing"
            return original.get(name, name)

        verdict = Verdict(reasoner.is_consistent(deadline))
        if verdict.is_consistent:
            verdict = Verdict(
                True,
                frozenset(short(each.term) for each in reasoner.empty_subjects(deadline)),
                frozenset(frozenset(map(short, group)) for group in reasoner.equivalents(deadline)),
                frozenset((short(a), short(b)) for a, above in reasoner.hierarchy(deadline).items() for b in above),
            )
        faults = [fault.message for fault in reasoner.faults if not fault.harmless]
        if reasons := [*faults, *(each.reason for each in reasoner.left_out)]:
            raise NotReasoned(reasons[0])
        return verdict


def shrunk(axioms, still_fails):
    """No axiom can be left out of the result, and no expression replaced by a part of it."""

    def simpler(expression):
        if not isinstance(expression, tuple):
            return
        kind, *args = expression
        if kind in ("Body", "Head"):
            yield from ((kind, *args[:place], *args[place + 1 :]) for place in range(len(args)))
        elif kind.endswith(("ComplementOf", "UnionOf", "IntersectionOf", "ObjectInverseOf")):
            yield from args
        elif kind.startswith("Object") and kind.endswith(("ValuesFrom", "Cardinality")):
            yield args[-1]
        for place, argument in enumerate(args):
            yield from ((kind, *args[:place], each, *args[place + 1 :]) for each in simpler(argument))

    while smaller := next(
        filter(lambda each: is_legal(each[1:]) and still_fails(each[1:]), simpler(("Body", *axioms))), ()
    ):
        axioms = smaller[1:]
    return list(axioms)
