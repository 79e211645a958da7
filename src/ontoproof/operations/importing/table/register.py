"""Every record of the project and of the tables, found by what a cell may call it."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from ontoproof.base.scratch import Database, Index
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.expectations import Classes
from ontoproof.operations.importing.table.folding import folded, nearest
from ontoproof.operations.importing.table.node_keys import key_of, node_of
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.operations.importing.table.vocabulary import Vocabulary
from ontoproof.rdf.terms import Literal, NamedNode, Subject, Term, Triple, split_iri
from ontoproof.rdf.vocab import OWL, RDF, SKOS, is_reserved

# Looking for a near miss reads every name, so it is done only so often.
_SUGGESTIONS, _NAMES_SEARCHED = 20, 20_000


class Register:
    def __init__(self, vocabulary: Vocabulary, database: Database) -> None:
        self._vocabulary = vocabulary
        self._kinds: dict[str, Term] = {}
        self._classes, self._ids = (Index[str](database) for _ in range(2))
        self._identifiers, self._labels, self._other_names = (Index[str](database) for _ in range(3))
        self._spellings: dict[str, str] = {}
        self._suggestions_left = _SUGGESTIONS
        self._fit = cache(self._classes_fit)
        for triple in vocabulary.graph:
            self.add(triple)
        for node, _, kind in vocabulary.graph.with_predicate(RDF.type):
            if isinstance(node, NamedNode) and kind != OWL.NamedIndividual:
                self._other_names.add(folded(split_iri(node.value)[1]), node.value)

    def add(self, triple: Triple) -> None:
        node, link, value = triple
        if link == RDF.type:
            if value != OWL.NamedIndividual:
                self._kinds[kind := key_of(value)] = value
                self._classes.add(key_of(node), kind)
        elif isinstance(value, Literal):
            if self._vocabulary.is_identifier(link):
                self._identifiers.add(value.value, key_of(node))
            elif self._vocabulary.is_label(link):
                self._labels.add(folded(value.value), key_of(node))
            elif link != SKOS.altLabel:
                return
            self._other_names.add(name := folded(value.value), key_of(node))
            if len(self._spellings) <= _NAMES_SEARCHED:
                self._spellings[name] = value.value

    def add_id(self, key: str, node: Subject) -> None:
        self._ids.add(key, key_of(node))

    def classes_of(self, node: Term) -> Classes:
        return tuple(map(self._kinds.__getitem__, self._classes[key_of(node)]))

    def fits(self, node: Term, wanted: Classes) -> bool:
        """Whether it is of one of these classes, or of a wider class only."""
        return self._fit(self.classes_of(node), wanted)

    def _classes_fit(self, classes: Classes, wanted: Classes) -> bool:
        above = self._vocabulary.superclasses
        if not wanted:
            # Not the ontology's own classes and properties, which have labels too.
            return not classes or not all(map(is_reserved, classes))
        if any(kind in above(own) for own in classes for kind in wanted):
            return True
        return any(all(own in above(kind) for own in classes) for kind in wanted)

    def namesakes(self, name: str, wanted: Classes) -> list[Subject]:
        return [node for node in map(node_of, self._labels[folded(name)]) if self.fits(node, wanted)]

    def find(self, name: str, wanted: Classes, *, by_id_only: bool = False) -> Subject | None:
        """Raises Problem if the first kind of name that matches fits several records."""
        for nodes in islice(self._bearers(name), 1 if by_id_only else None):
            found = [node for node in nodes if self.fits(node, wanted)]
            if len(found) > 1:
                listed = ", ".join(map(self._vocabulary.show, found[:5])) + ", …" * (len(found) > 5)
                raise Problem(
                    f"{shown(name)} names {len(found)} records: {listed}",
                    "Write the identifier or the IRI of the one that you mean.",
                    rules.AMBIGUOUS_VALUE,
                )
            if found:
                return found[0]
        return None

    def missing(self, name: str, wanted: Classes, heading: str) -> Problem:
        show = self._vocabulary.show
        message = f"no {' or '.join(map(show, wanted)) or 'record'} has the identifier or name {shown(name)}"
        others = (self.classes_of(node) for nodes in self._bearers(name) for node in nodes)
        if other := next((kind for classes in others for kind in classes if not is_reserved(kind)), None):
            message += f", only a record of class {show(other)}"
        option = f'--create "{heading}={show(wanted[0]) if wanted else "CLASS"}"'
        advice = f"{self._suggestion(name, wanted)}Describe it in a row of its own, or have it made with {option}."
        return Problem(message, advice, rules.UNKNOWN_REFERENCE)

    def _bearers(self, name: str) -> Iterator[Iterable[Subject]]:
        yield from (map(node_of, index[name]) for index in (self._ids, self._identifiers))
        yield from (map(node_of, index[folded(name)]) for index in (self._labels, self._other_names))

    def _suggestion(self, name: str, wanted: Classes) -> str:
        self._suggestions_left -= 1
        if self._suggestions_left < 0 or len(self._spellings) > _NAMES_SEARCHED:
            return ""
        fitting = (
            spelling
            for key, spelling in self._spellings.items()
            if any(self.fits(node, wanted) for node in map(node_of, self._other_names[key]))
        )
        return nearest(name, fitting)
