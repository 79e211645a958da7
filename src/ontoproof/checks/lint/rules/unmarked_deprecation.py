import re
from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.deprecation import REPLACED_BY
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.groups import having
from ontoproof.rdf.terms import Literal, Term, Triple, iri_of
from ontoproof.rdf.vocab import OWL, RDFS, XSD

UNMARKED_DEPRECATION = Rule(
    "unmarked-deprecation",
    "lint",
    "warning",
    problem="A term has a replacement, an “obsolete” label or an `owl:deprecated` value that is not a boolean, and "
    "tools still take it as current.",
    remedy="State `owl:deprecated true`, with no quotes.",
    assumes_complete="subject",
    fix="Takes the quotes off `true` or `false`, which is safe.",
    example=Example(
        bad=':Tome a owl:Class ; owl:deprecated "true" .',
        good=":Tome a owl:Class ; owl:deprecated true .",
    ),
)

_WORDS = ("true", "false")


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    signs: dict[Term, tuple[Triple, str]] = {}
    for triple in scope.own.with_predicate(OWL.deprecated):
        if not (isinstance(triple[2], Literal) and triple[2].datatype == XSD.boolean):
            signs[triple[0]] = triple, f"has owl:deprecated {scope.show(triple[2])}, which is not a boolean"
    for predicate in REPLACED_BY:
        for triple in scope.own.with_predicate(predicate):
            if triple[0] in scope.terms:
                signs.setdefault(triple[0], (triple, "has a replacement but is not deprecated"))
    for triple in having(scope.own.with_predicate(RDFS.label), 0, scope.terms.keys()):
        if re.match(r"(?i)obsolete[ :_]", triple[2].value):
            signs.setdefault(triple[0], (triple, "is labelled obsolete but is not deprecated"))
    for term, (triple, sign) in signs.items():
        location = scope.project.locate(triple, "object")
        word = triple[2].value.strip().lower() if triple[1] == OWL.deprecated else ""
        fix = scope.restating(f"Write {word}", triple, Literal(word, datatype=XSD.boolean)) if word in _WORDS else None
        yield UNMARKED_DEPRECATION.finding(f"{scope.show(term)} {sign}", location, subject=iri_of(term), fix=fix)
