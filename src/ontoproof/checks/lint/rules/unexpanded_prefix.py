import re
from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.fixes import Fix
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.inventory import Inventory
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.standard_terms import USUAL_PREFIXES, is_standard_term
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.syntax.editing import fix_of
from ontoproof.syntax.source import Part

UNEXPANDED_PREFIX = Rule(
    "unexpanded-prefix",
    "lint",
    "warning",
    problem="A prefixed name was written where a full IRI belongs, as in `<xsd:string>`, so it does not name the term.",
    remedy="Remove the angle brackets, or write the full IRI.",
    applies_to_examples=True,
    fix="Writes the term that the name stands for. That is safe if it is a known one.",
    example=Example(
        bad=":title a owl:DatatypeProperty ; rdfs:range <xsd:string> .",
        good=":title a owl:DatatypeProperty ; rdfs:range xsd:string .",
    ),
)

# Prefixes that people declare, and that are schemes of real IRIs too.
_SCHEMES = frozenset(
    {"http", "https", "urn", "file", "mailto", "tel", "geo", "tag", "doi", "info", "data", "ark", "did"}
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    namespaces = USUAL_PREFIXES | scope.project.prefixes.namespaces
    names = [prefix for prefix, namespace in namespaces.items() if not namespace.startswith(prefix + ":")]
    choice = "|".join(re.escape(name) for name in names if name and name not in _SCHEMES)
    prefixed = re.compile(f"(?:{choice}):(?!//)")
    for file in scope.files:
        for iri, mentions in file.mentions(list(filter(prefixed.match, file.iris(f"^<(?:{choice}):/?[^/]")))).items():
            prefix, _, local = iri.partition(":")
            yield UNEXPANDED_PREFIX.finding(
                f"<{iri}> is a whole IRI here, and does not stand for <{namespaces[prefix]}{local}>",
                file.source.locate(*mentions[0]),
                subject=iri,
                identity="",
                fix=_fix(scope, file, mentions, iri, file.source.document.prefixes.get(prefix, namespaces[prefix])),
            )


def _fix(scope: Scope, file: Inventory, uses: list[tuple[Triple, Part]], iri: str, namespace: str) -> Fix | None:
    try:
        meant = NamedNode(namespace + iri.partition(":")[2])
    except ValueError:
        return None
    is_known = is_standard_term(meant.value) or bool(scope.whole.about(meant))
    edits = file.editor.renamed(uses, iri, meant.value)
    return fix_of(f"Write {iri}", edits, safe=is_known and not scope.whole.about(NamedNode(iri)))
