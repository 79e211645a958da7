"""A store whose queries end at a time limit. Oxigraph cannot be interrupted, so that takes another process."""

from collections.abc import Iterable, Mapping
from functools import cache

from ontoproof.base.process import may_fork
from ontoproof.base.worker import Worker
from ontoproof.rdf.oxigraph import Parser, serialize
from ontoproof.rdf.sparql.store import Answer, Store
from ontoproof.rdf.terms import Triple


class SeparateStore:
    """It lives in a worker, which is started for the first query, and again after one that was stopped."""

    def __init__(self) -> None:
        self._batches: list[bytes] = []
        self._sent = 0
        self._worker: Worker | None = None

    def add(self, triples: Iterable[Triple]) -> None:
        self._batches.append(serialize(triples, "nt", {}))

    def query(self, text: str, base: str | None = None, prefixes: Mapping[str, str] | None = None) -> Answer:
        if self._worker is None or not self._worker.is_alive:
            self._worker, self._sent = Worker(), 0
        batches, self._sent = self._batches[self._sent :], len(self._batches)
        return self._worker.call(_load_and_query, batches, text, base, dict(prefixes or {}))


def stoppable_store() -> Store | SeparateStore:
    """For queries that run `within` a time limit. Where that forks, the store is already in another process."""
    return Store() if may_fork() else SeparateStore()


@cache
def _store_of_this_worker() -> Store:
    return Store()


def _load_and_query(batches: list[bytes], text: str, base: str | None, prefixes: dict[str, str]) -> Answer:
    store = _store_of_this_worker()
    for batch in batches:
        store.add(Parser(batch.decode(), "nt", "urn:unused:", lenient=True))
    return store.query(text, base, prefixes)
