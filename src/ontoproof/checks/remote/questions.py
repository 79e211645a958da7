"""Asking competency questions of the server."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import cast

from ontoproof.base.errors import ReadError
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import display_path
from ontoproof.base.reach import reachable
from ontoproof.checks.questions.asking import Asker, inferences
from ontoproof.checks.questions.question import Question, read_question
from ontoproof.checks.remote.dataset import Dataset
from ontoproof.checks.remote.endpoint import Endpoint
from ontoproof.checks.remote.errors import NotChecked, Refused, TooLarge, Unsupported
from ontoproof.checks.remote.link_paths import LinkPaths
from ontoproof.checks.remote.patterns import without_prologue
from ontoproof.checks.remote.probing import require_exact
from ontoproof.checks.remote.remainder import Remainder
from ontoproof.checks.remote.rewriting import rewritten
from ontoproof.checks.remote.server import Copied, Server, without_data
from ontoproof.checks.run import Run
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.evaluation import Answer, ranks_of
from ontoproof.rdf.sparql.functions.comparing import sort_key
from ontoproof.rdf.sparql.scope import columns
from ontoproof.rdf.sparql.tree import Row, Select, Variable
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import RDFS

_INFERENCE = "inferring by rewriting: hierarchies, inverses, chains, domains, ranges, non-recursive definitions"


class ServerAsker:
    """Answers from a copy of the data, just as from files. Only what is too large for that is left to the server."""

    def __init__(self, run: Run) -> None:
        """Raises NotChecked, or what `inferences` does."""
        self._server = server = run.shared(Server)
        self._remote: RemoteAsker | None = None
        self._asker: tuple[Copied, Asker] | None = None
        try:
            copied = server.copied()
        except Unsupported:
            self._remote = RemoteAsker(run, server.endpoint)
            self.run, self.note = run, f", {_INFERENCE}"
        else:
            self.run, self.note = copied.run, copied.lost.note

    def answer(self, question: Question) -> Answer:
        """Raises NotChecked or QueryError."""
        if self._remote is None:
            return self._from(self._server.copied(), question)
        remainder = self._remote.remainder
        try:
            answer = self._remote.answer(question)
        except (Unsupported, Refused) as error:
            try:
                answer = self._from(self._server.copied(remainder.properties_behind(question.parsed)), question)
            except TooLarge:
                raise error from None
        return replace(answer, unseen=(*answer.unseen, *remainder.unseen(question.parsed)))

    def _from(self, copied: Copied, question: Question) -> Answer:
        copied.lost.require_kept(question.parsed, {})
        if self._asker is None or self._asker[0] is not copied:
            self._asker = copied, Asker(copied.run)
        return self._asker[1].answer(question.parsed)


class RemoteAsker:
    """Has the server answer, each question being rewritten for what the ontology implies."""

    def __init__(self, run: Run, endpoint: Endpoint) -> None:
        """Raises NotChecked, or what `inferences` does."""
        with replace(run, project=without_data(run.project)) as local:
            added, axioms = Graph(inferences(local)), local.reasoner.ontology.axioms
        self._dataset = Dataset(
            endpoint, local.project.graph, lambda graph: _with_ancestors(Graph.union([graph, added]))
        )
        self._links = LinkPaths(self._dataset.local, restating=True, chains=True)
        self._names = run.project.names
        self.remainder = Remainder(axioms, self._dataset, self._names)

    def answer(self, question: Question) -> Answer:
        """Raises NotChecked or QueryError."""
        parsed = question.parsed
        if parsed.form in ("CONSTRUCT", "DESCRIBE"):
            raise Unsupported("a server cannot count a graph's triples, so a cut would go unseen", "Use SELECT or ASK.")
        require_exact(self._dataset, parsed, {}, self._names)
        plain = without_prologue(parsed, {})
        if question.is_ask:
            return Answer(boolean=self._dataset.endpoint.ask(self._rewritten(plain)))
        names = columns(parsed.body)
        # One row settles it, however many there are.
        is_settled_by_one = question.expect == "some"
        query = self._rewritten(plain, as_set=is_settled_by_one)
        rows = self._dataset.endpoint.select(f"SELECT * {{ {query} }} LIMIT 1" if is_settled_by_one else query)
        return Answer(names, tuple(tuple(map(row.get, names)) for row in rows), ranks=_ranks(parsed.body, rows))

    def _rewritten(self, query: str, *, as_set: bool = False) -> str:
        return rewritten(query, self._dataset, self._links, classes=True, as_set=as_set)


def _ranks(select: Select, rows: Sequence[Row]) -> tuple[int, ...] | None:
    """Ties show only where the rows are ordered by nothing but selected variables."""
    names = [each.key.name if isinstance(each.key, Variable) else "" for each in select.order_by]
    if not set(names) <= set(columns(select)):
        return tuple(range(len(rows)))
    return ranks_of([[sort_key(row.get(name)) for name in names] for row in rows]) if names else None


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
