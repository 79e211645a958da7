"""Which questions passed in an earlier run, and read nothing that has changed since."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from time import monotonic

from ontoproof.base import journal
from ontoproof.base.errors import ReadError
from ontoproof.base.findings import Finding
from ontoproof.checks.memo import Memo
from ontoproof.checks.questions.question import read_question
from ontoproof.checks.reasoning.aliases import aliases_in
from ontoproof.checks.run import Run
from ontoproof.rdf.sparql.dependence import digester, is_repeatable, statements_read
from ontoproof.rdf.sparql.errors import QueryError


class Reuse:
    def __init__(self, run: Run) -> None:
        graph, statements = run.project.graph, run.relevant_statements
        self._run, self._memo, self._digests = run, run.memo("questions"), digester(graph)
        self._verdicts = Memo.key(statements.for_verdicts(graph))
        aliases, prefixes = sorted(map(str, aliases_in(graph))), run.project.prefixes.namespaces
        self._shared = Memo.key(statements.for_inferences(), aliases, prefixes)

    def findings(self, path: Path, check: Callable[[Path], list[Finding]]) -> list[Finding]:
        """What `check` gives, which is not called if the question is sure to pass again."""
        if not (key := self._key(path)):
            return check(path)
        entry = self._memo.recall(key)
        if entry and journal.still_holds(entry["files"]) and (entry["verdicts"] == self._verdicts or self._is_sound):
            self._memo.remember(key, {**entry, "verdicts": self._verdicts})
            return []
        with journal.recording() as seen:
            findings = check(path)
        if not findings and not self._run.hermit.was_stopped:
            self._memo.remember(key, {"files": seen, "verdicts": self._verdicts})
        return findings

    def save(self) -> None:
        self._memo.save()

    def _key(self, path: Path) -> str | None:
        try:
            query = read_question(path).parsed
        except (ReadError, QueryError):
            return None
        if (read := statements_read(query)) is not None:
            passive, links = self._run.relevant_statements.passive, {link for link, _ in read}
            read |= {(link, None) for link, family in passive.items() if not links.isdisjoint(family)}
        return Memo.key(self._shared, str(path), self._digests(read)) if is_repeatable(query) else None

    @cached_property
    def _is_sound(self) -> bool:
        """A value that no question reads can still be a contradiction, or be kept from the reasoner."""
        reasoner, deadline = self._run.reasoner, monotonic() + self._run.timeout
        return (not reasoner.axiom_count or reasoner.is_consistent(deadline)) and not reasoner.left_out
