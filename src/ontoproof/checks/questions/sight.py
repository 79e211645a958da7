"""The graph that a query sees, and what may follow from the ontology without being in it."""

import time
from collections.abc import Collection, Iterator
from itertools import product

from ontoproof.checks.questions.errors import NoInferences
from ontoproof.checks.reasoning.aliases import aliases_in
from ontoproof.checks.reasoning.doubts import Doubts
from ontoproof.checks.reasoning.inference import Inferences
from ontoproof.checks.run import Run
from ontoproof.rdf.graph import ExtendedGraph, Graph
from ontoproof.rdf.sparql.evaluation import Unseen
from ontoproof.rdf.sparql.paths import properties_in
from ontoproof.rdf.sparql.reach import properties_read
from ontoproof.rdf.sparql.tree import Pattern, Query, Variable
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS

# The reasoner could prove more of these than is stated, and is not asked to.
_ONLY_AS_STATED = (OWL.differentFrom, OWL.disjointWith)
_LEAST_SECONDS = 20


def inferences(run: Run, aliases: Collection[Term] | None = None) -> Inferences:
    """What the rules add to the stated triples. May raise NoInferences, TimeoutError, Failed or Refused."""
    reasoner, graph, deadline = run.reasoner, run.project.graph, time.monotonic() + run.timeout
    if not (reasoner.axiom_count or reasoner.ontology.axioms):
        return Inferences(graph)
    if not reasoner.is_consistent(deadline):
        raise NoInferences(
            "the ontology is inconsistent, so its inferences mean nothing; `ontoproof check` explains why"
        )
    ontology, aliases = reasoner.ontology, aliases_in(graph) if aliases is None else aliases
    return Inferences(graph, ontology.axioms, reasoner.hierarchy(deadline), ontology, aliases)


class Sight:
    def __init__(self, run: Run, aliases: Collection[Term]) -> None:
        """Raises what `inferences` does."""
        self._project, self._graph, self._reasoner = run.project, run.project.graph, run.reasoner
        self._inferences = inferences(run, aliases)
        # Each test is as hard as the verdict on the whole, and the questions still get answers without them.
        seconds = max(run.timeout / 10, min(run.timeout, _LEAST_SECONDS))
        self._doubts = Doubts(run.reasoner, self._graph, self._inferences, aliases, seconds)

    def graph_for(self, query: Query) -> Graph:
        """Making the inferred triples is much of the cost, so it has only those that some query can read."""
        proved = Graph(self._doubts.settle(self._terms_read(query)))
        self._graph = self._inferences.added_to(self._graph, properties_read(query)).including(proved)
        if OWL.Nothing in query.find(NamedNode):
            empty = {each.term for each in self._reasoner.known_empty}
            classes = (term for term in self._reasoner.classes if term in empty)
            links = product(classes, (RDFS.subClassOf, OWL.equivalentClass), [OWL.Nothing])
            return ExtendedGraph(self._graph, Graph(each for each in links if each not in self._graph))
        return self._graph

    def with_unnamed(self, query: Query) -> Graph | None:
        """The same with the individuals and values that axioms call for; None if the query can read nothing of them."""
        read, terms = properties_read(query), self._terms_read(query)
        triples = [
            triple
            for predicate in self._inferences.predicates
            if read is None or predicate in read
            for triple in self._inferences.about_unnamed(predicate)
            if predicate != RDF.type or triple[2] in terms
        ]
        return ExtendedGraph(self._graph, Graph(triples)) if triples else None

    def unseen(self, query: Query) -> Iterator[Unseen]:
        terms, show = self._terms_read(query), self._project.names.show
        by_reason: dict[str, list[str]] = {}
        for term, reason in self._doubts.undecided.items():
            if term in terms:
                by_reason.setdefault(reason, []).append(show(term))
        for reason, names in by_reason.items():
            listed = ", ".join(sorted(names)[:5]) + (" and others" if names[5:] else "")
            yield Unseen(f"more may follow about {listed}, but {reason}")
        for triple, term in self._doubts.withheld(sorted(terms, key=str)).items():
            yield Unseen(f"more may follow about {show(term)} from a statement that the reasoner was not given", triple)
        for predicate in set(_ONLY_AS_STATED).intersection(properties_read(query) or ()):
            yield Unseen(f"{show(predicate)} is seen only where it is stated")

    def _terms_read(self, query: Query) -> set[NamedNode]:
        """Its classes and properties. A variable in the place of either reads them all."""
        if (read := properties_read(query)) is None:
            return set(self._doubts.sorts)
        for pattern in query.find(Pattern):
            if not isinstance(pattern.verb, Variable) and RDF.type in properties_in(pattern.verb):
                if pattern.verb != RDF.type or not isinstance(pattern.value, NamedNode):
                    return (read - {RDF.type}) | self._doubts.classes
                read.add(pattern.value)
        return read - {RDF.type}
