"""Asking competency questions of the server."""

from dataclasses import replace
from pathlib import Path
from typing import cast

from ontoproof.base.errors import ReadError
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import display_path, file_iri
from ontoproof.base.reach import reachable
from ontoproof.checks.questions.asking import inferences
from ontoproof.checks.questions.question import Question, read_question
from ontoproof.checks.remote.dataset import Dataset, without_data
from ontoproof.checks.remote.endpoint import Endpoint
from ontoproof.checks.remote.errors import NotChecked, Unsupported, needing_plain_sparql
from ontoproof.checks.remote.link_paths import LinkPaths
from ontoproof.checks.remote.rewriting import columns_of, rewritten
from ontoproof.checks.run import Run
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.checking import QueryError
from ontoproof.rdf.sparql.patterns import without_prologue
from ontoproof.rdf.sparql.store import Answer
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import RDFS

INFERENCE = "inferring by rewriting: hierarchies, inverses, chains, domains, ranges, non-recursive definitions"


class RemoteAsker:
    def __init__(self, run: Run, endpoint: Endpoint) -> None:
        """Raises NotChecked, or what `inferences` does."""
        with replace(run, project=without_data(run.project)) as local:
            added = Graph(inferences(local))
        self._dataset = Dataset(
            endpoint, local.project.graph, lambda graph: _with_ancestors(Graph.union([graph, added]))
        )
        self._links = LinkPaths(self._dataset.local, restating=True, chains=True)

    @needing_plain_sparql()
    def answer(self, question: Question) -> Answer:
        """The query is known to parse and to ask no other server. Raises NotChecked or QueryError."""
        text = QueryText(question.query)
        for index in text.find("FROM", "GRAPH"):
            message = f"{text.words[index]} names a graph, but questions are asked of the server's default graph"
            raise QueryError(message, text.line_of(index))
        if text.find("CONSTRUCT", "DESCRIBE"):
            raise Unsupported("a server cannot count a graph's triples, so a cut would go unseen", "Use SELECT or ASK.")
        plain = without_prologue(question.query, {}, file_iri(question.path))
        if question.is_ask:
            return Answer(boolean=self._dataset.endpoint.ask(self._rewritten(plain)))
        columns = columns_of(plain)
        # One row settles it, however many there are.
        is_settled_by_one = question.expect == "some"
        query = self._rewritten(plain, as_set=is_settled_by_one)
        rows = self._dataset.endpoint.select(f"SELECT * {{ {query} }} LIMIT 1" if is_settled_by_one else query)
        return Answer(columns, tuple(tuple(map(row.get, columns)) for row in rows))

    def _rewritten(self, query: str, *, as_set: bool = False) -> str:
        return rewritten(query, self._dataset, self._links, classes=True, as_set=as_set)


def _with_ancestors(graph: Graph) -> Graph:
    """The reasoner has not seen the classes that only the server has."""
    classes = {lower for lower, _, _ in graph.with_predicate(RDFS.subClassOf) if isinstance(lower, NamedNode)}
    ancestry = (
        (lower, RDFS.subClassOf, upper)
        for lower in classes
        for upper in reachable([cast("Term", lower)], lambda each: graph.objects(each, RDFS.subClassOf))
        if isinstance(upper, NamedNode) and upper != lower
    )
    return Graph.union([graph, Graph(ancestry)])


def not_asked(error: NotChecked, path: Path, *, remaining: int) -> Finding:
    what = f"this question and {remaining:,} more were" if remaining else "the question was"
    try:
        location = read_question(path).location
    except ReadError:
        location = Location(display_path(path), 1)
    finding = error.rule.finding(f"{what} not checked: {error}", location, subject=path.stem, help=error.help)
    return replace(finding, stage="questions")
