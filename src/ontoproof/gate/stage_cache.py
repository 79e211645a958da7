"""The outcome of each stage, kept under the digests of the files and settings that it depends on."""

import re
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import cached_property
from operator import attrgetter

from ontoproof.base import cache_store, journal
from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.checks.run import Outcome, Run
from ontoproof.checks.shapes.vocabulary import SPARQL
from ontoproof.gate.cached_results import finding_from, layout_key, recall, remember
from ontoproof.rdf.sparql.text import VOLATILE, QueryText
from ontoproof.rdf.vocab import SH
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.source import Source
from ontoproof.workspace.layout import is_query

_RUN_QUERIES = ("lint", "shapes", "questions")
_VOLATILE_CALL = re.compile(rf"\b(?:{'|'.join(VOLATILE)})\s*\(", re.IGNORECASE)
# These can come of a busy machine, and so say nothing about the next run.
_MAY_BE_TRANSIENT = (
    "reasoner-timeout",
    "reasoner-failed",
    "shapes-timeout",
    "broken-shape",
    "broken-question",
    "broken-rule",
)


class StageCache:
    def __init__(self, run: Run) -> None:
        self._run = run

    def recall(self, stage: str, part: object = None) -> Outcome | None:
        """`part` stands for files that are checked together with the project, but are not among its own."""
        for key in dict.fromkeys((self._key(stage, part, clean=True), self._key(stage, part, clean=False))):
            if self._is_repeatable(stage) and (fields := recall(key)):
                return Outcome(tuple(map(finding_from, fields["findings"])), fields["detail"], fields["skipped"])
        return None

    def remember(self, stage: str, seen: journal.Journal, outcome: Outcome, part: object = None) -> bool:
        """False if the same files might give another outcome next time."""
        errors = (each for each in outcome.findings if each.severity != "info")
        is_transient = self._run.hermit.was_stopped or any(each.rule in _MAY_BE_TRANSIENT for each in errors)
        if is_transient or not self._is_repeatable(stage):
            return False
        remember(
            self._key(stage, part, clean=not outcome.findings),
            seen,
            asdict(replace(outcome, findings=list(outcome.findings))),
        )
        return True

    def _key(self, stage: str, part: object, *, clean: bool) -> str:
        """Any file lends prefixes, labels or lines to a finding. Without one, a stage depends only on what it reads."""
        if clean and part is None and stage in ("reason", "align"):
            statements = self._run.relevant_statements
            digests = statements.for_verdicts if stage == "reason" else statements.beside_any_axioms
            key = self._key_of(self._run.project.checked_sources, lambda source: digests(source.graph))
            return cache_store.key_for(key, stage)
        reads_shapes = not clean or stage in ("lint", "shapes")
        return cache_store.key_for(self._project_keys[reads_shapes], stage, part)

    @cached_property
    def _project_keys(self) -> list[str]:
        """Without the shapes files, and with them."""
        project = self._run.project
        return [self._key_of(sources, attrgetter("digest")) for sources in (project.checked_sources, project.sources)]

    def _key_of(self, sources: Sequence[Source], digest: Callable[[Source], object]) -> str:
        run, project = self._run, self._run.project
        # No stage's own outcome depends on which examples there are.
        layout = replace(project.layout, examples=(), counterexamples=())
        resolved = sorted((str(triple), str(target.path)) for triple, target in project.imports.targets.items())
        files = [(each.path, each.role, each.is_whole, digest(each)) for each in sources]
        return layout_key(layout, files, resolved, run.timeout, run.shacl_engine, run.engines)

    def _is_repeatable(self, stage: str) -> bool:
        if self._run.endpoint:
            return False
        return stage not in _RUN_QUERIES or not self._has_volatile_query

    @cached_property
    def _has_volatile_query(self) -> bool:
        """Whether some query reads the clock or draws a random number."""
        project = self._run.project
        queries = [
            value.value
            for source in project.sources
            for kind in (SH.select, SH.ask, SH.sparqlExpr)
            for _, _, value in source.graph.with_predicate(kind)
        ]
        # A rule's UUIDs only name the nodes that it makes.
        graphs = [source.graph for source in project.sources]
        rules = (QueryText(value.value) for graph in graphs for _, _, value in graph.with_predicate(SH.construct))
        calls = (SPARQL[name.lower()] in graph.predicates for graph in graphs for name in VOLATILE)
        if any(each.find("NOW", "RAND") for each in rules) or any(calls):
            return True
        try:
            queries += (
                read_text(path) for path in (*project.layout.questions, *project.layout.rules) if is_query(path)
            )
            embedding = [read_text(path) for path in project.layout.rules if not is_query(path)]
        except (ReadError, OntoproofError):
            return True
        return any(QueryText(each).is_volatile for each in queries) or any(map(_VOLATILE_CALL.search, embedding))
