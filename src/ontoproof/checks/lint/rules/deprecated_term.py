import re
from collections.abc import Iterator
from itertools import pairwise, starmap

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding, counted
from ontoproof.base.fixes import Fix
from ontoproof.base.reach import reachable
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.deprecation import REPLACED_BY
from ontoproof.checks.lint.inventory import Inventory
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple, iri_of, split_iri
from ontoproof.rdf.vocab import DCTERMS, OWL, RDF, RDFS, SH, SKOS
from ontoproof.syntax.editing import fix_of
from ontoproof.syntax.mentions import QUERY_PROPERTIES
from ontoproof.syntax.source import Part

DEPRECATED_TERM = Rule(
    "deprecated-term",
    "lint",
    "warning",
    problem="A statement about something current uses a term that is marked as deprecated.",
    remedy="Use the term that replaces it.",
    assumes_complete="own files",
    applies_to_examples=True,
    fix="Puts the successor in its place. That is safe where the two are stated to be equivalent, and no "
    "shape names the old one.",
    example=Example(
        bad="""
            :Tome a owl:Class ; owl:deprecated true ; dcterms:isReplacedBy :Book .
            :Book a owl:Class .
            :ulysses a :Tome .
        """,
        good="""
            :Tome a owl:Class ; owl:deprecated true ; dcterms:isReplacedBy :Book .
            :Book a owl:Class .
            :ulysses a :Book .
        """,
    ),
)

# These tie a new term to the old one, or only speak of the old one.
_BRIDGES = frozenset(
    {OWL.equivalentClass, OWL.equivalentProperty, OWL.sameAs, DCTERMS.replaces, RDFS.seeAlso, RDFS.isDefinedBy}
    | {OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget, OWL.priorVersion}
    | {SKOS.exactMatch, SKOS.closeMatch}
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for file in scope.files if scope.deprecated else ():
        used = (file.objects, file.source.graph.predicates, file.datatypes)
        iris = [term.value for term in scope.deprecated if iri_of(term) and any(term in each for each in used)]
        for iri, mentions in file.mentions(iris).items():
            if uses := [mention for mention in mentions if _is_live_use(scope, *mention)]:
                term = NamedNode(iri)
                successors = _successors(scope, term)
                yield DEPRECATED_TERM.finding(
                    f"{scope.show(term)} is deprecated ({counted(len(uses), 'use')} in this file)",
                    file.source.locate(*uses[0]),
                    subject=iri,
                    help=f"Use {listed(map(scope.show, successors), 'or')}." if successors else None,
                    identity="",
                    fix=_fix(scope, file, uses, term),
                )


def _successors(scope: Scope, term: Term) -> list[Term]:
    named = [each for predicate in REPLACED_BY for each in scope.whole.objects(term, predicate)]
    return list(dict.fromkeys([*named, *scope.whole.subjects(DCTERMS.replaces, term)]))


def _fix(scope: Scope, file: Inventory, uses: list[tuple[Triple, Part]], term: NamedNode) -> Fix | None:
    """A successor may have been replaced in its turn."""
    line: list[Term] = [term]
    while line[-1] in scope.deprecated:
        successors = _successors(scope, line[-1])
        if len(successors) != 1 or successors[0] in line or not isinstance(successors[0], NamedNode):
            return None
        line += successors
    # What ties the successor to the old term would tie it to itself.
    if any(triple[0] == line[-1] for triple, _ in uses):
        return None
    edits = file.editor.renamed(uses, term.value, line[-1].value)
    safe = all(starmap(scope.are_equivalent, pairwise(line))) and not _is_in_a_shape(scope, term)
    return fix_of(f"Use {scope.show(line[-1])}", edits, safe=safe)


def _is_in_a_shape(scope: Scope, term: NamedNode) -> bool:
    """Shapes tell equivalent terms apart: one may be there to forbid the old term, or to check what still has it."""
    graph, name = scope.whole, re.compile(rf"[:/#<]{re.escape(split_iri(term.value)[1])}(?![\w-])")

    def lists(node: Term) -> list[Term]:
        return [each[0] for each in graph.referring_to(node) if each[1] in (RDF.first, RDF.rest)]

    start: list[Term] = [term]
    links = (each[1] for node in reachable(start, lists) for each in graph.referring_to(node))
    queries = (each[2].value for link in QUERY_PROPERTIES for each in graph.with_predicate(link))
    return any(link.value.startswith(SH.iri) for link in links) or any(map(name.search, queries))


def _is_live_use(scope: Scope, triple: Triple, part: Part) -> bool:
    if part == "subject" or (part == "object" and triple[1] in _BRIDGES):
        return False

    def holders(node: Term) -> list[Term]:
        return [each[0] for each in scope.own.referring_to(node)] if isinstance(node, BlankNode) else []

    # A restriction belongs to the term that it is stated of.
    start: list[Term] = [triple[0]]
    return scope.deprecated.isdisjoint(reachable(start, holders))
