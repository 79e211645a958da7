"""Putting JSON-LD contexts that lie in other files in place of their addresses. Nothing is fetched."""

import json
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

from ontoproof.base import journal, limits
from ontoproof.base.errors import LimitError, ReadError
from ontoproof.base.paths import display_path, local_path
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.readers import MissingContextError
from ontoproof.syntax.source import Locate


class Contexts:
    def __init__(self, locate: Locate) -> None:
        self._locate = locate
        self._loaded: dict[str, tuple[Any, int]] = {}
        self._size = 0
        # Each is met once, and reading goes on without it, so that one run names them all.
        self.missing: list[MissingContextError] = []

    def inlined(self, context: Any, base: str, chain: tuple[str, ...] = (), scoped_at: int = 0) -> list[Any]:
        """A context as a list that names no other document. Raises ReadError, with no place.

        `chain` has the IRIs that led here; those before `scoped_at` lie outside the nearest term definition.
        """
        if isinstance(context, list):
            return [each for item in context for each in self.inlined(item, base, chain, scoped_at)]
        if isinstance(context, dict):
            return [self._definitions(context, base, chain)]
        if not isinstance(context, str):
            return [context]
        iri = _absolute(context, base)
        if iri in chain[scoped_at:]:
            raise ReadError(f'the context "{context}" includes itself')
        # A term may be scoped to the context that defines it, which is then in force already.
        if iri in chain:
            return []
        included = self.inlined(self._load(context, iri, chain), iri, (*chain, iri), scoped_at)
        # Only the document itself can set its base.
        return [
            {k: v for k, v in each.items() if k != "@base"} if isinstance(each, dict) else each for each in included
        ]

    def _definitions(self, context: dict[str, Any], base: str, chain: tuple[str, ...]) -> dict[str, Any]:
        def scoped(definition: Any) -> Any:
            if not isinstance(definition, dict) or "@context" not in definition:
                return definition
            inner = self.inlined(definition["@context"], base, chain, len(chain))
            # The parser looks for @propagate only in a context that stands alone.
            return definition | {"@context": inner[0] if len(inner) == 1 else inner}

        definitions = {term: scoped(definition) for term, definition in context.items()}
        if not isinstance(name := definitions.get("@import"), str):
            return definitions
        del definitions["@import"]
        if (iri := _absolute(name, base)) in chain:
            return definitions
        imported = self._load(name, iri, chain)
        if not isinstance(imported, dict) or "@import" in imported:
            raise ReadError(f'the context "{name}" cannot be imported: it must be one object, with no @import')
        return self._definitions(imported, iri, (*chain, iri)) | definitions

    def _load(self, name: str, iri: str, chain: tuple[str, ...]) -> Any:
        if iri not in self._loaded:
            self._loaded[iri] = self._read(name, iri)
        context, size = self._loaded[iri]
        self._size += size
        if self._size > limits.MAX_CONTEXT_GROWTH or len(chain) >= limits.MAX_NESTING:
            raise LimitError("the contexts add more to the file than the limit allows", help="Name each context once.")
        return context

    def _read(self, name: str, iri: str) -> tuple[Any, int]:
        path = local_path(iri) or self._locate(iri)
        if path is None or not journal.is_file(path):
            if local_path(iri):
                help_text = f"Restore {display_path(path or Path(name))}, or correct the name."
                raise ReadError(f'the context "{name}" is not on disk, and none is fetched', help=help_text)
            self.missing.append(MissingContextError(iri))
            return {}, 0
        try:
            document = json.loads(text := read_text(path))
        except (ReadError, json.JSONDecodeError) as error:
            line, why = (error.line, error.message) if isinstance(error, ReadError) else (error.lineno, error.msg)
            help_text = f"Mend line {line or 1} of {display_path(path)}."
            raise ReadError(f'the context "{name}" is not JSON: {why}', help=help_text) from None
        except RecursionError:
            raise LimitError(f'the context "{name}" nests too deeply') from None
        if not isinstance(document, dict) or "@context" not in document:
            help_text = f'Write {display_path(path)} as {{"@context": {{...}}}}.'
            raise ReadError(f'"{name}" is no context: it has no @context', help=help_text)
        # Beyond its length, since many tiny contexts cost time too.
        return document["@context"], len(text) + 1000


def _absolute(name: str, base: str) -> str:
    try:
        iri = urljoin(base, name)
    except ValueError:
        raise ReadError(f'the context "{name}" is not an IRI') from None
    if local_path(iri) and not local_path(base):
        raise ReadError(f'the remote context <{base}> cannot name the local file "{name}"')
    return iri
