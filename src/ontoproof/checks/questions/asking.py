"""Running queries over a project, with or without its inferences."""

import time
from itertools import chain
from pathlib import Path

from ontoproof.base.bounded import WorkDied, within
from ontoproof.base.errors import OntoproofError
from ontoproof.base.paths import file_iri
from ontoproof.checks.questions.ordering import with_ranks
from ontoproof.checks.reasoning.inference import Inferences
from ontoproof.checks.run import Run
from ontoproof.rdf.sparql.checking import QueryError, check_query
from ontoproof.rdf.sparql.stoppable import stoppable_store
from ontoproof.rdf.sparql.store import Answer
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.vocab import RDF


class NoInferences(OntoproofError):
    """The ontology is inconsistent, so everything follows from it."""


def inferences(run: Run) -> Inferences:
    """What the questions see beyond the stated triples. May raise NoInferences, TimeoutError, Failed or Refused."""
    reasoner, deadline = run.reasoner, time.monotonic() + run.timeout
    if not reasoner.axiom_count:
        return Inferences(run.project.graph)
    if not reasoner.is_consistent(deadline):
        raise NoInferences(
            "the ontology is inconsistent, so its inferences mean nothing; `ontoproof check` explains why"
        )
    return Inferences(run.project.graph, reasoner.ontology.axioms, reasoner.hierarchy(deadline))


class Asker:
    def __init__(self, run: Run, *, infer: bool = True) -> None:
        self._timeout = run.timeout
        self._graph = run.project.graph
        self._inferences = inferences(run) if infer else Inferences(self._graph)
        self._store = stoppable_store()
        self._unloaded = dict.fromkeys([*self._graph.predicates, *self._inferences.predicates])

    def _load_for(self, query: QueryText) -> None:
        """Filling the store is most of the cost, so it gets only the properties that some query can read."""
        sees_every_node = query.form == "DESCRIBE" or query.has_empty_path
        wanted = (
            self._unloaded
            if query.reads_any_property or sees_every_node
            else [*(query.iris or ()), RDF.first, RDF.rest]
        )
        for predicate in [each for each in dict.fromkeys(wanted) if each in self._unloaded]:
            del self._unloaded[predicate]
            self._store.add(chain(self._graph.with_predicate(predicate), self._inferences.with_predicate(predicate)))

    def ask(self, query: str, path: Path | None = None, prefixes: dict[str, str] | None = None) -> Answer:
        """Raises QueryError, at the time limit too. `path` is the file that the query is from."""
        text = QueryText(query, prefixes)
        # Such a query would find nothing, and a question that expects nothing would pass unchecked.
        for index in text.find("FROM", "GRAPH"):
            message = f"{text.words[index]} names a graph, but the files are merged into one default graph"
            raise QueryError(message, *text.place_of(index))
        check_query(query, file_iri(path) if path else None, prefixes)
        self._load_for(text)

        def answer_to(spelt: str) -> Answer:
            return self._store.query(spelt, file_iri(path) if path else None, prefixes)

        try:
            return within(self._timeout, lambda: with_ranks(query, answer_to(query), answer_to))
        except TimeoutError:
            raise QueryError(f"the query gave no answer within {self._timeout:g} s") from None
        except WorkDied as error:
            raise QueryError(f"the query failed: {error}") from None
