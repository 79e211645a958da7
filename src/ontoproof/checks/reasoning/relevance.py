"""The few parts of an ontology that bear on whether some classes can have members.

These are locality modules that grow only by the terms that a part asks for. Any model of such a module is one of the
whole, once the terms outside it are made empty, so the two have the same verdicts and put the same classes above those
that were named. The data is left out too, unless the module can reach a named individual: a model of the whole can
then stand beside the module's own.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.parts import Part
from ontoproof.owl.expressions import ASSERTIONS, Argument
from ontoproof.owl.locality import is_local
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL

ABOUT_NAMED_INDIVIDUALS = ("HasKey", "DLSafeRule")


class Relevance:
    def __init__(self, parts: Sequence[Part]) -> None:
        self._places = {part: place for place, part in enumerate(parts)}
        self._mentions: dict[Term, list[Part]] = defaultdict(list)
        always: dict[bool, list[Part]] = {False: [], True: []}
        for part in parts:
            kind = part.expression.kind
            if kind in ASSERTIONS or not (kind == "DatatypeDefinition" or is_local(part.expression, ())):
                always[kind in ASSERTIONS or kind in ABOUT_NAMED_INDIVIDUALS].append(part)
            else:
                for term in _triggers(part):
                    self._mentions[term].append(part)
        self._always = {False: always[False], True: always[False] + always[True]}
        self._common: dict[bool, tuple[set[Part], set[Term]]] = {}

    def module(self, terms: Iterable[Term], *, with_data: bool = False) -> set[Part]:
        terms = list(terms)
        if with_data not in self._common:
            start = self._always[with_data]
            asked_for = [term for part in start for term in part.asked_for]
            self._common[with_data] = self._grow(set(start), set(), asked_for, with_data)
        common, possible = self._common[with_data]
        module, _ = self._grow(set(common), set(possible), terms, with_data)
        if not with_data and any(part.reaches_individuals for part in module):
            return self.module(terms, with_data=True)
        return module

    def plain_models(self, classes: Iterable[Term]) -> Iterator[tuple[Term, set[Term]]]:
        """The classes whose modules only put named classes below others. One individual in all those is a model.

        It is quickest if parents come before their children.
        """
        known: dict[Term, set[Term] | None] = {}
        for term in classes if not self._always[False] else ():
            above: set[Term] | None = set()
            pending, others = [term], list[Part]()
            while pending and above is not None:
                if (current := pending.pop()) in above:
                    continue
                if current in known and (not above - {term} or known[current] is None):
                    inherited = known[current]
                    above = None if inherited is None else above | inherited
                    continue
                above.add(current)
                for part in self._mentions.get(current, ()):
                    kind, (lower, *uppers) = part.expression
                    if kind == "SubClassOf" and lower == current and _is_plain(uppers[0]):
                        pending += cast("list[Term]", uppers)
                    else:
                        others.append(part)
            known[term] = above if above and all(is_local(part.expression, above) for part in others) else None
            if above and known[term]:
                yield term, above

    def in_order(self, parts: Iterable[Part]) -> list[Part]:
        return sorted(parts, key=self._places.__getitem__)

    def _grow(
        self, module: set[Part], possible: set[Term], terms: Iterable[Term], with_data: bool
    ) -> tuple[set[Part], set[Term]]:
        pending = list(set(terms) - possible)
        possible.update(pending)
        while pending:
            for part in self._mentions.get(pending.pop(), ()):
                if part in module or (not with_data and part.expression.kind in ABOUT_NAMED_INDIVIDUALS):
                    continue
                if not is_local(part.expression, possible):
                    module.add(part)
                    pending += part.asked_for - possible
                    possible |= part.asked_for
        return module, possible


def set_off_by(terms: Iterable[Term], parts: Sequence[Part]) -> list[Part]:
    """At least the parts that can come to apply to an unnamed individual with these classes and links."""
    users: dict[Term, list[Part]] = defaultdict(list)
    general = []
    for part in parts:
        for term in _triggers(part):
            users[term].append(part)
        if part.expression.kind not in (*ASSERTIONS, *ABOUT_NAMED_INDIVIDUALS) and not is_local(part.expression, ()):
            general.append(part)
    starts = [*terms, *(term for part in general for term in part.asked_for)]
    reached = reachable(starts, lambda term: [each for part in users[term] for each in part.asked_for])
    return [*general, *(part for term in reached for part in users[term])]


def setting_off(wanted: Iterable[Part], parts: Sequence[Part]) -> Collection[Term]:
    """The terms from which a line of parts leads to one of these."""
    sources: dict[Term, list[Term]] = defaultdict(list)
    for part in parts:
        for term in part.asked_for:
            sources[term] += _triggers(part)
    return reachable((term for part in wanted for term in _triggers(part)), sources.__getitem__)


def _is_plain(expression: Argument) -> bool:
    return isinstance(expression, NamedNode) and expression != OWL.Nothing


def _triggers(part: Part) -> set[Term]:
    if part.expression.kind == "DatatypeDefinition":
        return {cast("Term", part.expression.args[0])}
    # A part that says the same of two properties, as an inverse does, has both only as asked for.
    is_two_way = part.expression.kind.startswith(("Equivalent", "InverseO", "Symmetric", "Transitive"))
    return part.asked_for if is_two_way else part.looked_for
