"""Running queries over a project, with or without its inferences."""

import re
import time
from pathlib import Path

from ontoproof.bounded import WorkDied, within
from ontoproof.engines.oxigraph import Answer, QueryError, Store, query_code
from ontoproof.errors import OntoproofError
from ontoproof.rdf.terms import Triple
from ontoproof.reasoning.inference import inferred_triples
from ontoproof.sources.reading import file_iri
from ontoproof.stages.stage import Run


class NoInferences(OntoproofError):
    """The ontology is inconsistent, so everything follows from it."""


def inferences(run: Run) -> list[Triple]:
    """What the questions see beyond the stated triples. May raise NoInferences, TimeoutError, Failed or Refused."""
    reasoner, deadline = run.reasoner, time.monotonic() + run.timeout
    if not reasoner.axiom_count:
        return []
    if not reasoner.is_consistent(deadline):
        raise NoInferences(
            "the ontology is inconsistent, so its inferences mean nothing; `ontoproof check` explains why"
        )
    return inferred_triples(run.project.graph, reasoner.ontology.axioms, reasoner.hierarchy(deadline))


class Asker:
    def __init__(self, run: Run, *, infer: bool = True) -> None:
        self._timeout = run.timeout
        self._store = Store(run.project.graph)
        if infer:
            self._store.add(inferences(run))

    def ask(self, query: str, path: Path | None = None, prefixes: dict[str, str] | None = None) -> Answer:
        """Raises QueryError, at the time limit too. `path` is the file that the query is from."""
        # Such a query would find nothing, and a question that expects nothing would pass unchecked.
        if graphs := re.search(r"(?<![\w?$:.-])(FROM|GRAPH)(?![\w:-])", query_code(query), re.IGNORECASE):
            message = f"{graphs[1].upper()} names a graph, but the files are merged into one default graph"
            raise QueryError(
                message, query.count("\n", 0, graphs.start()) + 1, graphs.start() - query.rfind("\n", 0, graphs.start())
            )
        try:
            return within(self._timeout, lambda: self._store.query(query, file_iri(path) if path else None, prefixes))
        except TimeoutError:
            raise QueryError(f"the query gave no answer within {self._timeout:g} s") from None
        except WorkDied as error:
            raise QueryError(f"the query failed: {error}") from None
