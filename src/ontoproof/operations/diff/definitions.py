"""New terms that are defined by existing ones. Existing data falls under them, so what binds them binds it."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

from ontoproof.base.reach import reachable
from ontoproof.operations.diff.axiom_verdicts import EVERYTHING, alternatives, is_new, is_new_and_free, wider
from ontoproof.operations.diff.statements import Statement
from ontoproof.operations.diff.version import Version
from ontoproof.owl.vocabulary import CHARACTERISTIC_TYPES
from ontoproof.rdf.terms import BlankNode, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS

_MIRRORED: dict[Term, Term] = {
    OWL.FunctionalProperty: OWL.InverseFunctionalProperty,
    OWL.InverseFunctionalProperty: OWL.FunctionalProperty,
}


class _Path(NamedTuple):
    """Existing properties from which a new one follows: an equivalent, an inverse or the links of a chain."""

    links: tuple[Term, ...]
    is_reversed: bool = False


class Definitions:
    """Judges by what is stated, so an axiom that follows from the old version only by reasoning counts as new."""

    def __init__(self, old: Version, new: Version) -> None:
        self._old, self._new = old, new

    def restricts(self, statement: Statement) -> bool:
        """Whether an axiom about a new term says of existing ones what the old version did not."""
        subject, predicate, value = statement.subject, statement.predicate, statement.value
        if statement.kind != "axiom":
            return False
        if predicate in (OWL.disjointWith, OWL.disjointUnionOf):
            return self._separates(statement.members or tuple(self._new.graph.items(value)))
        if predicate in (RDFS.subClassOf, OWL.equivalentClass):
            return self._gains_parents(subject) or (predicate == OWL.equivalentClass and self._gains_parents(value))
        return not all(self._held(path, predicate, value) for path in self._paths(subject))

    def _is_old(self, expression: Term) -> bool:
        def parts(node: Term) -> list[Term]:
            own = self._new.graph.about(node) if isinstance(node, BlankNode) else ()
            return [value for _, link, value in own if link not in (RDFS.subClassOf, OWL.equivalentClass)]

        return not any(is_new(part, self._old, self._new) for part in reachable([expression], parts))

    @cached_property
    def _sources(self) -> dict[Term, list[Term]]:
        """For each new class, the classes in existing terms that a definition puts below it."""
        old, new, graph = self._old, self._new, self._new.graph
        found: dict[Term, list[Term]] = defaultdict(list)
        for term in (term for term in new.terms if is_new(term, old, new)):
            below = self._both_ways(term, OWL.equivalentClass)
            below += (each for each in graph.subjects(RDFS.subClassOf, term) if isinstance(each, BlankNode))
            below += (each for head in graph.objects(term, OWL.disjointUnionOf) for each in graph.items(head))
            if sources := [each for whole in below for each in alternatives(new, whole) if self._is_old(each)]:
                for above in (each for each in new.ancestors(term) if is_new(each, old, new)):
                    found[above] += sources
        return dict(found)

    def _both_ways(self, term: Term, link: NamedNode) -> list[Term]:
        return [*self._new.graph.objects(term, link), *self._new.graph.subjects(link, term)]

    def _known_above(self, expression: Term) -> set[str]:
        """The keys of what the old version put above a class expression of the new one."""
        old, graph = self._old, self._new.graph

        def conjuncts(node: Term) -> list[Term]:
            heads = graph.objects(node, OWL.intersectionOf) if isinstance(node, BlankNode) else ()
            return [member for head in heads for member in graph.items(head)]

        known: set[str] = set()
        for part in reachable([expression], conjuncts):
            known.add(self._new.form.key(part))
            if isinstance(part, NamedNode):
                known.update(map(old.form.key, old.ancestors(part)))
            elif graph.outgoing(part, OWL.someValuesFrom) or graph.outgoing(part, OWL.hasValue):
                known.update(key for link in graph.objects(part, OWL.onProperty) for key in self._ends(link, False))
        return known

    def _ends(self, link: Term, is_range: bool) -> set[str]:
        """The keys of all that the old version made of a property's subjects, or of its values."""
        old = self._old
        links = old.ancestors(link) if isinstance(link, NamedNode) else ()
        ends = (end for each in links for end in old.graph.objects(each, RDFS.range if is_range else RDFS.domain))
        return {old.form.key(above) for end in ends for above in (end, *wider(old, end))}

    def _is_covered(self, upper: Term, known: set[str]) -> bool:
        keys = map(self._new.form.key, (upper, *alternatives(self._new, upper)))
        return upper in EVERYTHING or not known.isdisjoint(keys)

    def _gains_parents(self, term: Term) -> bool:
        old, new = self._old, self._new
        return any(
            not is_new(upper, old, new) and not self._is_covered(upper, known)
            for known in map(self._known_above, self._sources.get(term, ()))
            for upper in new.ancestors(term)
        )

    @cached_property
    def _disjoint(self) -> list[set[str]]:
        groups = (each for each in self._old.statements.values() if each.predicate == OWL.disjointWith)
        return [set(map(self._old.form.key, each.members)) for each in groups]

    def _separates(self, members: tuple[Term, ...]) -> bool:
        def were_disjoint(one: set[str], other: set[str]) -> bool:
            return any(group & one and group & other and len(group & (one | other)) > 1 for group in self._disjoint)

        sides = [
            [self._known_above(each) for each in self._sources.get(member, [member]) if self._is_old(each)]
            for member in members
        ]
        return not all(were_disjoint(*pair) for both in combinations(filter(None, sides), 2) for pair in product(*both))

    def _paths(self, term: Term) -> Iterator[_Path]:
        graph = self._new.graph
        paths = [
            *(_Path((each,)) for each in self._both_ways(term, OWL.equivalentProperty)),
            *(_Path((each,), is_reversed=True) for each in self._both_ways(term, OWL.inverseOf)),
            *(_Path(tuple(graph.items(head))) for head in graph.objects(term, OWL.propertyChainAxiom)),
        ]
        if is_new(term, self._old, self._new):
            yield from (path for path in paths if path.links and all(each in self._old.terms for each in path.links))

    def _held(self, path: _Path, predicate: NamedNode | None, value: Term) -> bool:
        """Whether the old version said of the path what the new one says of the property that follows from it."""
        old, new = self._old, self._new
        first, *others = path.links
        if predicate in (RDFS.domain, RDFS.range):
            is_range = predicate == RDFS.range
            known = self._ends(path.links[-1] if is_range else first, is_range != path.is_reversed)
            return all(
                is_new_and_free(upper, old, new) or self._is_covered(upper, known) for upper in new.ancestors(value)
            )
        if predicate == RDF.type and value in CHARACTERISTIC_TYPES:
            if others:
                return value in (OWL.TransitiveProperty, OWL.SymmetricProperty, OWL.ReflexiveProperty)
            return (first, RDF.type, _MIRRORED.get(value, value) if path.is_reversed else value) in old.graph
        if predicate == RDFS.subPropertyOf and value in old.terms:
            is_symmetric = (value, RDF.type, OWL.SymmetricProperty) in old.graph
            same = self._both_ways(value, OWL.inverseOf) if path.is_reversed and not is_symmetric else [value]
            return not others and any(each in old.ancestors(first) for each in same)
        return True
