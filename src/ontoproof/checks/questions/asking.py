"""Running queries over a project, with or without its inferences."""

from dataclasses import replace
from pathlib import Path

from ontoproof.base.bounded import in_thread
from ontoproof.base.paths import file_iri
from ontoproof.checks.questions.errors import NoInferences
from ontoproof.checks.questions.sight import Sight, inferences
from ontoproof.checks.reasoning.aliases import aliases_in
from ontoproof.checks.run import Run
from ontoproof.rdf.graph import ExtendedGraph, Graph
from ontoproof.rdf.sparql.checking import check_query
from ontoproof.rdf.sparql.errors import NotEvaluated, QueryError
from ontoproof.rdf.sparql.evaluation import Answer, Unseen, evaluate
from ontoproof.rdf.sparql.reach import is_monotone
from ontoproof.rdf.sparql.tree import Filter, Query, Values
from ontoproof.rdf.terms import NamedNode, Term

__all__ = ["Asker", "NoInferences", "inferences"]


class Asker:
    def __init__(self, run: Run, *, infer: bool = True) -> None:
        self._run, self._timeout = run, run.timeout
        self._aliases = aliases_in(run.project.graph) if infer else set()
        # One for each set of aliases that a query names, since those then get their individuals' facts.
        self._sights = {frozenset[Term](): Sight(run, self._aliases)} if infer else {}

    def ask(self, query: str, path: Path | None = None, prefixes: dict[str, str] | None = None) -> Answer:
        """Raises QueryError, at the time limit too. `path` is the file that the query is from."""
        return self.answer(check_query(query, file_iri(path) if path else None, prefixes))

    def answer(self, query: Query, beside: Graph | None = None) -> Answer:
        """The query also sees the triples `beside`, from which nothing is inferred."""
        if not self._sights:
            return self._evaluated(query, self._run.project.graph, beside)
        listed = (term for each in query.find(Values) for row in each.rows for term in row.values())
        named = frozenset(self._aliases.intersection((*query.find(NamedNode), *query.described, *listed)))
        if named not in self._sights:
            self._sights[named] = Sight(self._run, self._aliases - named)
        sight = self._sights[named]
        answer = self._evaluated(query, sight.graph_for(query), beside)
        unseen = list(sight.unseen(query))
        # A filter could tell an unnamed individual from a named one that it may well be.
        is_plain = is_monotone(query) and not query.find(Filter)
        if is_plain and not (answer.rows or answer.boolean) and (wider := sight.with_unnamed(query)):
            with_unnamed = self._evaluated(query, wider, beside)
            if with_unnamed.rows or with_unnamed.boolean:
                unseen.append(Unseen("it matches an individual or value that an axiom calls for, and no file names"))
        return replace(answer, unseen=tuple(unseen))

    def _evaluated(self, query: Query, graph: Graph, beside: Graph | None) -> Answer:
        graph = ExtendedGraph(graph, beside) if beside else graph
        try:
            # Not forked, so that the indexes which one query builds serve the next.
            return in_thread(self._timeout, lambda: evaluate(query, graph))
        except TimeoutError:
            raise QueryError(f"the query gave no answer within {self._timeout:g} s") from None
        except MemoryError:
            raise NotEvaluated("it ran out of memory") from None
