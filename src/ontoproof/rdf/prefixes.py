"""Prefixes gathered from many files, and IRIs shortened with them."""

import re
from collections.abc import Iterable, Mapping
from copy import copy
from functools import cache

from ontoproof.rdf.tag_case import TagCase
from ontoproof.rdf.terms import split_iri
from ontoproof.rdf.vocab import STANDARD_PREFIXES

_START = (
    "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff"
)
_INNER = _START + "_0-9\u00b7\u0300-\u036f-"


@cache
def _name(*, is_local: bool, is_ascii: bool) -> re.Pattern[str]:
    """The whole of Unicode takes long to compile, and most projects never need it."""
    start, inner = ("A-Za-z", "A-Za-z_0-9-") if is_ascii else (_START, _INNER)
    return re.compile(f"(?:[{start}{'_0-9' * is_local}](?:[.{inner}]*[{inner}])?)?")


def _is_prefix(text: str) -> bool:
    return bool(_name(is_local=False, is_ascii=text.isascii()).fullmatch(text))


def is_local_name(text: str) -> bool:
    """Whether Turtle allows it after a prefix, with no escapes."""
    return bool(_name(is_local=True, is_ascii=text.isascii()).fullmatch(text))


class Prefixes:
    """One prefix for each namespace. Earlier declarations win, and a named prefix wins over the empty one."""

    def __init__(self, declarations: Iterable[Mapping[str, str]] = (), tags: TagCase | None = None) -> None:
        # The other thing that a writer needs to spell terms as the files do.
        self.tags = tags or TagCase()
        declared = [pair for mapping in declarations for pair in mapping.items() if _is_prefix(pair[0])]
        named = [pair for pair in declared if pair[0]]
        self.namespaces: dict[str, str] = {}
        self._prefix_of: dict[str, str] = {}
        for prefix, namespace in [*named, *STANDARD_PREFIXES.items(), *declared]:
            if prefix not in self.namespaces and namespace not in self._prefix_of:
                self._bind(prefix, namespace)
        for prefix, namespace in declared:
            if namespace not in self._prefix_of:
                numbered = (f"{prefix or 'ns'}{number}" for number in range(2, len(declared) + 3))
                self._bind(next(name for name in numbered if name not in self.namespaces), namespace)
        # Such as obo:BFO_, which ends inside what would be the local name.
        self._irregular = sorted((ns for ns in self._prefix_of if ns[-1:] not in "#/"), key=len, reverse=True)

    def with_tags(self, tags: TagCase) -> "Prefixes":
        other = copy(self)
        other.tags = tags
        return other

    def _bind(self, prefix: str, namespace: str) -> None:
        self.namespaces[prefix] = namespace
        self._prefix_of[namespace] = prefix

    def split(self, iri: str) -> tuple[str, str] | None:
        """The prefix and local name that spell this IRI in Turtle, if any do."""
        for namespace in (*self._irregular, split_iri(iri)[0]):
            if namespace in self._prefix_of and iri.startswith(namespace) and is_local_name(iri[len(namespace) :]):
                return self._prefix_of[namespace], iri[len(namespace) :]
        return None

    def shorten(self, iri: str) -> str:
        """`prefix:name`, or `<iri>` where no prefix fits."""
        parts = self.split(iri)
        return ":".join(parts) if parts else f"<{iri}>"

    def expand(self, name: str) -> str:
        """The IRI for `prefix:name` or `<iri>`; any other text is taken to be an IRI already."""
        prefix, colon, local = name.partition(":")
        if colon and prefix in self.namespaces and not local.startswith("//"):
            return self.namespaces[prefix] + local
        return name.removeprefix("<").removesuffix(">")
