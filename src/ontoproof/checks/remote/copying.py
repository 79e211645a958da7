"""Copying triples from a server with the plainest queries, in pages that are fetched side by side.

A page is the triples of one property. Those with a blank node make a page of their own, because only within one
answer can a blank node be recognised again.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ontoproof.base.findings import counted
from ontoproof.checks.remote.endpoint import Endpoint, number_in, pages, values
from ontoproof.checks.remote.errors import Incomplete, Miscounted, Refused, TooLarge
from ontoproof.checks.remote.results import Labels
from ontoproof.checks.remote.spellings import FLOATING, RESPELLABLE
from ontoproof.rdf.oxigraph import in_batches
from ontoproof.rdf.sparql.functions.casts import canonical
from ontoproof.rdf.sparql.tree import Row
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Triple, with_text

# So few triples are asked for in one query.
SMALL = 10_000
# More than these are held as columns.
LARGE = 50_000
RAISE_THE_BOUND = "Raise endpoint.max-triples, if there is memory for that."
_SUBJECTS_IN_A_QUERY = 1000
_WITH_BLANK = "FILTER (isBlank(?s) || isBlank(?o))"
_WITHOUT_BLANK = "FILTER (!isBlank(?s) && !isBlank(?o))"


class Copy(NamedTuple):
    triples: Sequence[Triple]
    # One triple for each property and literal whose spelling a server might change.
    typed: list[Triple]
    pages: int


class _Page(NamedTuple):
    # None for any property.
    link: NamedNode | None
    condition: str
    size: int


def copy_of(endpoint: Endpoint, most: int, properties: Collection[NamedNode] | None = None) -> Copy:
    """The triples with these properties, or all. Raises NotChecked, and TooLarge if there are more than `most`."""
    return _Copier(endpoint, most, properties).copy()


class _Copier:
    def __init__(self, endpoint: Endpoint, most: int, properties: Collection[NamedNode] | None) -> None:
        self._endpoint, self._most = endpoint, most
        self._properties = None if properties is None else sorted(properties, key=str)
        self._pages: list[int] = []
        self._typed: dict[object, Triple] = {}
        # Set once the server's labels are known to be the same in every answer.
        self._labels: Labels | None = None

    def copy(self) -> Copy:
        endpoint, everything = self._endpoint, self._pattern(None)
        if self._properties == []:
            return Copy([], [], 0)
        # Unlike a count, this stops early in a vast store.
        is_vast = endpoint.probe(f"SELECT ?p {{ {everything} }} LIMIT 1 OFFSET {self._most}")
        if is_vast or (size := endpoint.count(everything)) > self._most:
            raise TooLarge(f"it needs a copy of more than {counted(self._most, 'triple')}", RAISE_THE_BOUND)
        whole = self._in_one_answer(_Page(None, "", size)) if size <= SMALL else None
        parts = map(self._noted, self._in_pages(size) if whole is None else [whole])
        triples = _as_table(parts) if size > LARGE else list(chain.from_iterable(parts))
        # The count may be wrong, or be cut short along with the rows.
        if any(endpoint.unchecked(f"SELECT ?p {{ {everything} }} LIMIT 1 OFFSET {size}")):
            raise Incomplete(f"the server counted {counted(size, 'triple')}, but has more")
        return Copy(triples, list(self._typed.values()), len(self._pages))

    def _noted(self, triples: list[Triple]) -> list[Triple]:
        typed = (each for each in triples if type(each[2]) is Literal and each[2].datatype in RESPELLABLE)
        self._typed.update((each[1:], each) for each in typed)
        return triples

    def _in_pages(self, size: int) -> Iterator[list[Triple]]:
        endpoint, everything = self._endpoint, self._pattern(None)
        blank = _Page(None, _WITH_BLANK, endpoint.count(f"{everything} {_WITH_BLANK}"))
        wanted = self._by_property(_WITHOUT_BLANK if blank.size else "", size - blank.size)
        if (triples := self._in_one_answer(blank)) is None:
            self._require_lasting_labels(blank)
            wanted += self._by_property(_WITH_BLANK, blank.size)
        yield triples or []
        cut = []
        for page, triples in zip(wanted, endpoint.side_by_side(self._in_one_answer, wanted), strict=True):
            cut += [page] * (triples is None)
            yield triples or []
        for page in cut:
            yield self._by_subject(page) or self._in_windows(page)
        if (now := endpoint.count(everything)) != size:
            raise Incomplete(f"the server's data is changing: it had {size:,} triples, and now has {now:,}")

    def _pattern(self, link: NamedNode | None) -> str:
        if link is None and self._properties is not None:
            return f"{values(['?p'], zip(self._properties))} {self._endpoint.in_data('?s ?p ?o')}"
        return self._endpoint.in_data(f"?s {link or '?p'} ?o")

    def _by_property(self, condition: str, size: int) -> list[_Page]:
        query = f"SELECT ?p (COUNT(*) AS ?n) {{ {self._pattern(None)} {condition} }} GROUP BY ?p"
        sizes: dict[NamedNode, int] = {}
        while sum(sizes.values()) < size:
            rows = self._endpoint.unchecked(f"{query} ORDER BY ?p" + f" OFFSET {len(sizes)}" * bool(sizes))
            found = {link: number_in(row, "n") for row in rows if isinstance(link := row.get("p"), NamedNode)}
            if found.keys() <= sizes.keys():
                break
            sizes |= found
        if sum(sizes.values()) != size:
            raise Miscounted(size, sum(sizes.values()))
        return [_Page(link, condition, number) for link, number in sizes.items()]

    def _in_one_answer(self, page: _Page) -> list[Triple] | None:
        """None if that is more than the server sends."""
        endpoint = self._endpoint
        if page.size > (endpoint.row_limit or page.size):
            return None
        triples = self._fetch(page) if page.size else []
        return triples if endpoint.is_whole(len(triples), page.size) else None

    def _by_subject(self, page: _Page) -> list[Triple] | None:
        """Each query goes straight to its subjects, whereas an offset makes the server pass all the rows before it."""
        endpoint, limit = self._endpoint, self._endpoint.row_limit or page.size
        if page.condition == _WITH_BLANK:
            return None

        def fetch(subjects: list[NamedNode]) -> list[Triple]:
            start = values(["?s"], zip(subjects))
            if len(triples := self._fetch(page, start)) < limit:
                return triples
            if half := len(subjects) // 2:
                return fetch(subjects[:half]) + fetch(subjects[half:])
            pattern = f"{self._pattern(page.link)} {page.condition}"
            return self._in_windows(page._replace(size=endpoint.count(f"{start} {pattern}")), start)

        try:
            listed = set(endpoint.listed(f"{self._pattern(page.link)} {page.condition}", "s", page.size))
            at_once = max(1, min(_SUBJECTS_IN_A_QUERY, len(listed) * limit // page.size // 2))
            parts = endpoint.side_by_side(fetch, pages(sorted(listed, key=str), at_once))
            triples = [triple for part in parts for triple in part]
        except Refused:
            return None
        return triples if len(triples) == page.size else None

    def _in_windows(self, page: _Page, start: str = "") -> list[Triple]:
        """Unsorted, since sorting is slow and Virtuoso refuses it. An order that shifts leaves too few triples."""
        endpoint, limit = self._endpoint, self._endpoint.row_limit or page.size
        windows = (f"LIMIT {limit} OFFSET {offset}" for offset in range(0, page.size, limit))
        parts = endpoint.side_by_side(lambda window: self._fetch(page, start, window), windows)
        triples = [triple for part in parts for triple in part]
        if len(triples) != page.size:
            raise Miscounted(page.size, len(triples))
        # A union of graphs may give a triple twice.
        distinct = f"{{ SELECT DISTINCT ?s ?o {{ {start} {self._pattern(page.link)} {page.condition} }} }}"
        if (received := len(set(triples))) != page.size and received != (expected := endpoint.count(distinct)):
            raise Incomplete(f"the server's pages overlap: they hold {received:,} of its {expected:,} triples")
        return triples

    def _require_lasting_labels(self, page: _Page) -> None:
        """A server that numbers the blank nodes of each answer anew gives a late row another label when it is alone."""
        self._labels = Labels(BlankNode)
        triples = self._fetch(page, window=f"LIMIT {self._endpoint.row_limit}")
        others = [number for number, each in enumerate(triples) if _blank_in(each) != _blank_in(triples[0])]
        if not others or any(
            self._fetch(page, window=f"LIMIT 1 OFFSET {number}") != [triples[number]]
            for number in (others[0], others[-1])
        ):
            raise TooLarge(
                f"{page.size:,} triples have a blank node, the server sends {len(triples):,} rows at most, and its "
                "labels for blank nodes are not seen to last from one answer to the next",
                "Raise the server's limit on rows, or give the nodes IRIs.",
            )

    def _fetch(self, page: _Page, start: str = "", window: str = "") -> list[Triple]:
        endpoint, link = self._endpoint, page.link
        digits = ' (IF(isNumeric(?o), STR(?o), "") AS ?digits)' * endpoint.spellings.rounds
        query = (
            f"SELECT ?s{' ?p' * (not link)} ?o{digits} {{ {start} {self._pattern(link)} {page.condition} }} {window}"
        )
        triples = [_triple(row, link) for row in endpoint.unchecked(query, self._labels)]
        if link and page.condition != _WITH_BLANK and any(map(_blank_in, triples)):
            raise Incomplete("the server sent a blank node among triples in which it finds none")
        self._pages.append(len(triples))
        return triples


def _as_table(parts: Iterable[list[Triple]]) -> Sequence[Triple]:
    from ontoproof.rdf.columns.file_table import FileTable

    return FileTable.from_n_quads(batch for part in parts for batch in in_batches(part)) or []


def _blank_in(triple: Triple) -> BlankNode | None:
    subject, _, value = triple
    return subject if isinstance(subject, BlankNode) else value if isinstance(value, BlankNode) else None


def _triple(row: Row, link: NamedNode | None) -> Triple:
    subject, verb, value = row.get("s"), link or row.get("p"), row.get("o")
    if not isinstance(subject, NamedNode | BlankNode) or not isinstance(verb, NamedNode) or value is None:
        raise Incomplete("the server sent a row that is no triple")
    if isinstance(value, Literal) and value.datatype in FLOATING and (digits := row.get("digits")) and digits.value:
        exact = with_text(value, digits.value)
        value = value if canonical(exact) == canonical(value) else exact
    return subject, verb, value
