"""A shape's focus nodes: those of the ontology, and patterns that find the server's."""

from collections.abc import Iterator, Set

from ontoproof.checks.remote.constraint_queries import PreparedQueries
from ontoproof.checks.remote.dataset import Dataset
from ontoproof.checks.remote.endpoint import union, values
from ontoproof.checks.remote.link_paths import LinkPaths
from ontoproof.checks.shapes.data_index import DataIndex
from ontoproof.checks.shapes.model import Shape, Target
from ontoproof.rdf.sparql.paths import spell_path
from ontoproof.rdf.sparql.text import THIS
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import RDF


class Focus:
    def __init__(self, dataset: Dataset, links: LinkPaths, queries: PreparedQueries) -> None:
        self._dataset, self._links, self._queries = dataset, links, queries
        self._index = DataIndex(dataset.entailed)

    def is_empty(self, target: Target) -> bool:
        pattern = self._pattern(target)
        return not self._local(target) and not (pattern and self._dataset.endpoint.ask(f"ASK {{ {pattern} }}"))

    def nodes(self, shape: Shape) -> Iterator[Term]:
        """Each once, leaving out the server's blank nodes."""
        local = set[Term]().union(*map(self._local, shape.targets))
        yield from local
        if pattern := self._targets(shape, f"!isBlank({THIS})"):
            yield from (node for node in self._dataset.endpoint.stream(pattern, "this") if node not in local)

    def blank_pattern(self, shape: Shape) -> str | None:
        """What gives $this the server's blank focus nodes, if there are any."""
        pattern = self._targets(shape, f"isBlank({THIS})")
        query = f"{{ SELECT DISTINCT {THIS} {{ {pattern} }} }}"
        return query if pattern and self._dataset.endpoint.ask(f"ASK {{ {query} }}") else None

    def _local(self, target: Target) -> Set[Term]:
        # A query is rewritten to cover the ontology too.
        return set() if target.query else self._index.selected_by(target)

    def _targets(self, shape: Shape, condition: str) -> str | None:
        targets = union(filter(None, map(self._pattern, shape.targets)))
        return f"{targets} FILTER ({condition})" if targets else None

    def _pattern(self, target: Target) -> str | None:
        if target.query:
            return f"{self._queries.target_pattern(target.query)} FILTER (BOUND({THIS}))"
        if target.kind == "targetNode":
            return None
        if target.kind == "targetClass":
            classes = self._dataset.classes_under(target.argument)
            path = spell_path(self._links.expanded(RDF.type))
            return f"{values(['?class'], zip(classes))} {THIS} {path} ?class" if classes else None
        assert isinstance(target.argument, NamedNode)
        subject, value = (THIS, "?other") if target.kind == "targetSubjectsOf" else ("?other", THIS)
        return f"{subject} {spell_path(self._links.expanded(target.argument))} {value} FILTER (!isLiteral({subject}))"
