from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.naming import is_worded, plain_name
from ontoproof.checks.lint.scope import Scope
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import NamedNode

SIMILAR_NAMES = Rule(
    "similar-names",
    "lint",
    "warning",
    problem="The names of two classes, or two properties, differ only in capitals or separators, and nothing relates "
    "them.",
    remedy="Merge them, state that they are equivalent, or rename one.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :hasPart a owl:ObjectProperty .
            :has_part a owl:ObjectProperty .
        """,
        good=":hasPart a owl:ObjectProperty .",
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for kind in Kind:
        first: dict[tuple[str, str], NamedNode] = {}
        # Capitals are significant in generated names and in symbols.
        for term in filter(is_worded, scope.terms_of(kind)):
            other = first.setdefault((namespace_of(term.value), plain_name(term)), term)
            if other != term and len(plain_name(term)) > 3 and not scope.are_equivalent(term, other):
                yield scope.about_term(SIMILAR_NAMES, term, f"is spelt almost like {scope.show(other)}")
