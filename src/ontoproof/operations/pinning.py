"""Turning imports and remote JSON-LD contexts into locked local copies, and restoring those on another machine."""

import json
import os
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from urllib.parse import quote, urldefrag, urlsplit

from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.findings import counted
from ontoproof.base.paths import display_path
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import OWL
from ontoproof.syntax.decoding import decode
from ontoproof.syntax.source import Document, Role, Source
from ontoproof.workspace.imports import resolve_imports
from ontoproof.workspace.imports.names import iri_key, names_of
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.project import load_layout
from ontoproof.workspace.vocabularies.cache import local_copy, parse_copy, store
from ontoproof.workspace.vocabularies.checksums import bytes_checksum, mismatch
from ontoproof.workspace.vocabularies.download import ACCEPTED, Download, DownloadFailed, representations
from ontoproof.workspace.vocabularies.lock import (
    LOCK_NAME,
    Lock,
    Table,
    Vocabulary,
    is_web_address,
    lock_of,
    write_entry,
)

# For each vocabulary or file in turn: whether it went well, and what happened.
Steps = Iterator[tuple[bool, str]]

# A server can make up imports without end.
MOST_FILES = 500
_TAKES_A_COPY = "`ontoproof imports add FILE --as IRI` takes a copy instead."


@dataclass(frozen=True)
class _Need:
    iri: str
    table: Table
    # The IRIs of the locked files that ask for it.
    by: Collection[str] = ()


def pin(layout: Layout, iris: Sequence[str], timeout: float) -> Steps:
    """Locks these IRIs, afresh if they are locked, or else all that is unresolved; and then what those need."""
    for iri in iris:
        _checked_iri(iri)
    at_first = _needs(layout)
    wanted = [at_first.get(iri_key(iri), _Need(iri, "vocabularies")) for iri in iris] or list(at_first.values())
    if not wanted:
        yield True, "Every import resolves; there is nothing to pin."
    tried: set[str] = set()
    while wanted:
        for need in wanted:
            if len(tried) >= MOST_FILES:
                yield False, f"stopped after {MOST_FILES} files, with imports still to follow; run it again to go on"
                return
            tried.add(iri_key(need.iri))
            try:
                yield True, _pin_one(layout, need, timeout, afresh=need.iri in iris)
            except OntoproofError as error:
                yield False, f"<{need.iri}>: {error}"
        wanted = [
            need
            for key, need in _needs(layout, iris).items()
            if key not in tried and (key not in at_first or not tried.isdisjoint(need.by))
        ]


def add_as(layout: Layout, file: Path, iri: str) -> Steps:
    """Locks a local file. Nothing is downloaded, so what it needs in turn is only named."""
    _checked_iri(iri)
    lock, content, at_first = lock_of(layout), file.read_bytes(), _needs(layout)
    home, real = lock.path.parent.resolve(), file.resolve()
    kept = os.fsencode(real.relative_to(home).as_posix()).decode(errors="replace") if real.is_relative_to(home) else ""
    if not (url := _address_of(iri)) and not kept:
        raise OntoproofError(f"<{iri}> is no web address, so other machines need the file: put it in the project first")
    table = _table_for(lock, at_first.get(iri_key(iri), _Need(iri, "vocabularies")), content)
    entry = replace(_entry_for(lock, table, iri, url), sha256=bytes_checksum(content), base="", file=kept)
    if problem := _flaw(table, entry, content, file.name):
        yield False, f"{display_path(file)}: {problem}"
        return
    store(entry, content, file.name)
    write_entry(lock, table, entry)
    elsewhere = f"Commit it with {LOCK_NAME}." if kept else f"Other machines will need the same bytes from {entry.url}."
    yield True, f"{entry.name}: locked {display_path(file)} as <{iri}>. {elsewhere}"
    for key, need in _needs(layout, [iri]).items():
        if key not in at_first or iri_key(iri) in need.by:
            yield True, f"{entry.name}: it needs <{need.iri}> too; run `ontoproof imports pin`, or add a copy of that"


def restore_needed(layout: Layout, timeout: float) -> Steps:
    """Fetches the locked files without which an import or a context does not resolve."""
    lock, tried = lock_of(layout), set[Vocabulary]()
    while lock.entries:
        entries = (lock.entry(need.table, need.iri) for need in _needs(layout).values())
        if not (wanted := [entry for entry in entries if entry and entry not in tried]):
            break
        tried.update(wanted)
        yield from restore(layout, wanted, timeout)
    if not tried:
        yield True, "No locked file is missing."


def restore(layout: Layout, entries: Sequence[Vocabulary], timeout: float) -> Steps:
    for entry in entries:
        try:
            yield True, f"{entry.name}: {_restore_one(layout, entry, timeout)}"
        except OntoproofError as error:
            yield False, f"{entry.name}: {error}"


def keep(layout: Layout, entry: Vocabulary, content: bytes, file_name: str) -> None:
    """Caches content that has the entry's checksum. Raises OntoproofError if it cannot be read."""
    if entry not in lock_of(layout).contexts:
        parse_copy(entry, Path(file_name), content, 0)
    store(entry, content, file_name)


def _needs(layout: Layout, also: Sequence[str] = ()) -> dict[str, _Need]:
    """What is unresolved in any of the project's files, if `also` were imported too."""
    others = (*layout.alignments, *layout.examples, *layout.counterexamples)
    project = load_layout(replace(layout, data=(*layout.data, *others)))
    sources, imports = project.sources, project.imports
    if also:
        statements: list[Triple] = [(NamedNode("urn:ontoproof:pin"), OWL.imports, NamedNode(iri)) for iri in also]
        asking = Source(lock_of(layout).path, "Turtle", Role.DATA, Document(statements))
        given = [source for source in sources if source not in imports.added]
        imports = resolve_imports([*given, asking], layout, reported=[asking])
        sources = [*given, *imports.added]

    def locked_as(sources: Collection[Source]) -> list[str]:
        return [iri_key(imports.pinned[source].iri) for source in sources if source in imports.pinned]

    needs = {
        key: _Need(uses[0][1][2].value, "vocabularies", locked_as([source for source, _ in uses]))
        for key, uses in imports.unresolved.items()
    }
    for iri in dict.fromkeys(iri for source in sources for iri, path in source.contexts.items() if path is None):
        needs[iri_key(iri)] = _Need(iri, "contexts", locked_as([each for each in sources if iri in each.contexts]))
    return needs


def _pin_one(layout: Layout, need: _Need, timeout: float, *, afresh: bool) -> str:
    lock = lock_of(layout)
    old = lock.entry(need.table, need.iri) or (lock.entry("contexts", need.iri) if afresh else None)
    if old and not afresh:
        return f"{old.name}: {_restore_one(layout, old, timeout)}"
    if not (url := old.url if old else _address_of(need.iri)):
        raise OntoproofError(f"this is no http or https address. {_TAKES_A_COPY}")
    problems = []
    for answer in _answers(url, "contexts" if old in lock.contexts else need.table, timeout):
        table = _table_for(lock, need, answer.content)
        entry = replace(_entry_for(lock, table, need.iri, url), sha256=bytes_checksum(answer.content), base="", file="")
        if problem := _flaw(table, entry, answer.content, answer.file_name):
            problems.append(problem)
            continue
        remark = ""
        if table == "vocabularies":
            entry, source = _with_base(entry, answer)
            if source.ontologies and iri_key(need.iri) not in names_of(source):
                remark = f"; it calls itself <{source.ontologies[0].value}>"
        store(entry, answer.content, answer.file_name)
        write_entry(lock, table, entry)
        change = "pinned" if not old else "unchanged:" if old.sha256 == entry.sha256 else "changed; pinned"
        return f"{entry.name}: {change} <{need.iri}>, {counted(len(answer.content), 'byte')}{remark}"
    raise OntoproofError(f"{url} was not kept: {problems[-1]}. {_TAKES_A_COPY}")


def _with_base(entry: Vocabulary, answer: Download) -> tuple[Vocabulary, Source]:
    """The end of a redirect may be short-lived or signed, so it is kept only where relative IRIs depend on it."""
    moved = replace(entry, base=_address_of(answer.url))
    plain, based = (parse_copy(each, Path(answer.file_name), answer.content, 0) for each in (entry, moved))
    return (
        (entry, plain)
        if answer.url == entry.url or (plain.is_whole and plain.triples == based.triples)
        else (moved, based)
    )


def _restore_one(layout: Layout, entry: Vocabulary, timeout: float) -> str:
    lock = lock_of(layout)
    if copy := local_copy(lock, entry):
        return f"{entry.file} is in place" if copy[0] == lock.file_of(entry) else "already in the cache"
    if not entry.url:
        raise OntoproofError(f"{entry.file} is missing or has changed, and the lock gives no url for it")
    table: Table = "contexts" if entry in lock.contexts else "vocabularies"
    for answer in _answers(entry.url, table, timeout):
        if not (problem := mismatch(entry, answer.content, answer.file_name)):
            keep(layout, entry, answer.content, answer.file_name)
            return f"downloaded {len(answer.content):,} bytes"
        # Pinning would have stopped at this answer too.
        if not _flaw(table, entry, answer.content, answer.file_name):
            break
    raise OntoproofError(
        f"{entry.url} is not the locked file, and was not kept: {problem}. If you trust the new file, lock it with "
        f"`ontoproof imports pin {entry.iri}`; if you keep a signature of it, then run `ontoproof imports verify`."
    )


def _answers(url: str, table: Table, timeout: float) -> Iterator[Download]:
    try:
        yield from representations(url, ACCEPTED[table], timeout)
    except DownloadFailed as error:
        raise OntoproofError(f"{url} could not be downloaded: {error}. {_TAKES_A_COPY}") from None


def _flaw(table: Table, entry: Vocabulary, content: bytes, file_name: str) -> str | None:
    """Why this cannot be the vocabulary or the context."""
    if re.match(rb"(?is)(?:\xef\xbb\xbf|\s|<\?xml.*?\?>|<!--.*?-->)*+<(?:!doctype\s+)?html\b", content[:4096]):
        return "it is a web page, not RDF"
    if table == "contexts":
        return None if "@context" in _json_keys(content) else "it is not a JSON object with an @context"
    try:
        source = parse_copy(entry, Path(file_name), content, 0)
    except OntoproofError as error:
        return str(error)
    return "it holds no statement" if source.is_whole and not source.triples else None


def _json_keys(content: bytes) -> Collection[str]:
    try:
        document = json.loads(decode(content))
    except (ValueError, ReadError, RecursionError):
        return ()
    return set(document) if isinstance(document, dict) else ()


def _table_for(lock: Lock, need: _Need, content: bytes) -> Table:
    is_context = need.table == "contexts" or lock.entry("contexts", need.iri) or _json_keys(content) == {"@context"}
    return "contexts" if is_context else "vocabularies"


def _entry_for(lock: Lock, table: Table, iri: str, url: str) -> Vocabulary:
    """Without a checksum. An entry that is already there keeps its name, its address and its note."""
    if old := lock.entry(table, iri):
        return replace(old, sha256=None, triples_sha256=None)
    words = re.findall(r"[A-Za-z][A-Za-z0-9_-]*", re.sub(r"\.[a-z]{2,6}$", "", iri_key(iri)))
    telling = [word for word in words if word.lower() not in ("ns", "core", "ontology", "context", "terms", "v")]
    name, taken = telling[-1].lower()[:80] if telling else "import", {each.name for each in lock.entries}
    names = (f"{name}-{number}" if number > 1 else name for number in count(1))
    return Vocabulary(next(each for each in names if each not in taken), iri, url)


def _address_of(iri: str) -> str:
    """Nothing for an IRI that cannot be downloaded."""
    try:
        parts = urlsplit(urldefrag(iri).url)
        url = quote(parts._replace(netloc=parts.netloc.encode("idna").decode()).geturl(), "%/:?@!$&'()*+,;=[]~")
    except ValueError:
        return ""
    return url if is_web_address(url) else ""


def _checked_iri(iri: str) -> None:
    try:
        NamedNode(iri)
    except ValueError as error:
        raise OntoproofError(f"'{iri}' is not an IRI: {error}") from None
