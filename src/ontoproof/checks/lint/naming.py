"""The names of the project's own terms."""

import re
from collections.abc import Iterable

from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import NamedNode


def own_terms(scope: Scope) -> Iterable[NamedNode]:
    return scope.terms


def name_of(term: NamedNode) -> str:
    return term.value[len(namespace_of(term.value)) :]


def plain_name(term: NamedNode) -> str:
    return re.sub("[-_]", "", name_of(term)).casefold()


def is_worded(term: NamedNode) -> bool:
    is_generated = term.value.startswith("http://webprotege.stanford.edu/")
    return not is_generated and bool(re.fullmatch(r"[^\d]+", name_of(term)))
