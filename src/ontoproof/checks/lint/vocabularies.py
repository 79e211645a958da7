"""The vocabularies whose terms are known: the standard ones, the project's own, and those that are loaded in full."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache

from ontoproof.checks.lint.namespaces import (
    Claim,
    claims_of_header,
    host,
    lies_under,
    main_namespace,
    namespace_of,
    stem,
)
from ontoproof.checks.lint.scope import Scope, shared
from ontoproof.owl.declarations import Declarations, Kind, declarations_in
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.standard_terms import STANDARD_TERMS
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL, RDF, RDFS, XSD
from ontoproof.syntax.source import Role, Source

# A term that is only given its place, as RDFS allows, is defined all the same.
_DEFINING = (RDFS.subClassOf, RDFS.subPropertyOf, RDFS.domain, RDFS.range, OWL.equivalentClass, OWL.inverseOf)
_LOWER_CASE_DATATYPES = frozenset({RDF.langString, RDF.dirLangString, OWL.real, OWL.rational})


@dataclass
class Vocabulary:
    namespace: str
    claim: Claim
    # Local names, each with the kinds that it is known to have.
    terms: dict[str, frozenset[Kind]] = field(default_factory=dict)
    # The loaded files that define it. They may describe individuals too, which `terms` leaves out.
    sources: list[Source] = field(default_factory=list)
    is_standard: bool = False

    @property
    def is_open(self) -> bool:
        """Whether its terms are known only from loaded files, so that one more file may add to them."""
        return bool(self.sources) and not self.is_standard

    def kinds(self, name: str) -> frozenset[Kind] | None:
        """None for a name that is not a term."""
        if self.namespace == RDF.iri and re.fullmatch(r"_[1-9][0-9]*", name):
            return frozenset({Kind.PROPERTY})
        return self.terms.get(name)

    def learn(self, terms: Iterable[NamedNode], declared: Declarations) -> None:
        for term in terms:
            if namespace_of(term.value) == self.namespace:
                name = term.value[len(self.namespace) :]
                self.terms[name] = self.terms.get(name, frozenset()).union(declared.get(term, ()))


@shared
def vocabularies_of(scope: Scope) -> Mapping[str, Vocabulary]:
    return known_vocabularies(scope, scope.complete)


def known_vocabularies(scope: Scope, complete: Iterable[Graph] = ()) -> Mapping[str, Vocabulary]:
    """By namespace. Each graph in `complete` is taken as the whole of the vocabulary that it defines."""
    known = {namespace: _standard(namespace, names) for namespace, names in STANDARD_TERMS.items()}

    @cache
    def by_namespace(source: Source) -> dict[str, list[NamedNode]]:
        found = defaultdict(list)
        for term in (*scope.declared_by[source], *_placed(source.graph)):
            found[namespace_of(term.value)].append(term)
        return found

    for namespace, claim in _loaded_namespaces(scope).items():
        vocabulary = known.setdefault(namespace, Vocabulary(namespace, claim))
        vocabulary.sources = [source for source in scope.project.sources if _defines(scope, source, vocabulary)]
        for source in vocabulary.sources:
            vocabulary.learn(by_namespace(source).get(namespace, ()), scope.declared)
    for graph in complete:
        declared = declarations_in(graph)
        main = main_namespace(graph, declared, described_only=False)
        for namespace in claims_of_header(graph, declared) or filter(None, [main]):
            vocabulary = known.setdefault(namespace, Vocabulary(namespace, Claim.WHOLE))
            vocabulary.claim = Claim.WHOLE
            vocabulary.learn((node for node, _, _ in graph if isinstance(node, NamedNode)), declared)
    return known


def _standard(namespace: str, names: Iterable[str]) -> Vocabulary:
    def kinds(name: str) -> frozenset[Kind]:
        if namespace == XSD.iri:
            return frozenset(Kind)
        is_class = name[0].isupper() or NamedNode(namespace + name) in _LOWER_CASE_DATATYPES
        return frozenset({Kind.CLASS if is_class else Kind.PROPERTY})

    return Vocabulary(namespace, Claim.WHOLE, {name: kinds(name) for name in sorted(names)}, is_standard=True)


def _placed(graph: Graph) -> list[NamedNode]:
    subjects = (triple[0] for predicate in _DEFINING for triple in graph.with_predicate(predicate))
    return [node for node in subjects if isinstance(node, NamedNode)]


def _loaded_namespaces(scope: Scope) -> dict[str, Claim]:
    project = scope.project
    claims: dict[str, Claim] = {}
    headers = {stem(header.value) for file in scope.files for header in file.source.ontologies}
    for source, claimed in scope.claims.items():
        for namespace, claim in claimed.items() if not scope.is_excerpt(source) else ():
            # A project lists all its modules; loose files may be only some of them.
            is_all = project.layout.root and source.role != Role.IMPORT and source.ontologies and claim > Claim.GUESS
            # So does the root of an ontology, though it declares no term itself.
            is_all = is_all or (source.role != Role.IMPORT and stem(namespace) in headers)
            claim = Claim.WHOLE if is_all and not namespace.endswith("_") else claim
            claims[namespace] = max(claim, claims.get(namespace, claim))
    if project.config.ontology.namespaces:
        claims.update(dict.fromkeys(sorted(scope.namespaces), Claim.WHOLE))
    # A missing import above or below a namespace may hold more of its terms. A near miss in one's own is still a typo.
    for namespace, claim in claims.items():
        if any(lies_under(iri, namespace) or lies_under(namespace, iri) for iri in project.imports.unresolved):
            claims[namespace] = min(claim, Claim.LIKELY if namespace in scope.namespaces else Claim.PART)
    return claims


def _defines(scope: Scope, source: Source, vocabulary: Vocabulary) -> bool:
    """A misspelt term does not become real because an editor declared it in a file that merely uses it."""
    namespace, claims = vocabulary.namespace, scope.claims[source]
    if namespace in claims:
        return True
    if vocabulary.is_standard:
        return False
    if vocabulary.claim != Claim.WHOLE:
        return bool(scope.declared_by[source])
    is_own = namespace in scope.namespaces
    if not is_own and source.role != Role.IMPORT:
        return False
    is_kin = not claims or any(host(other) == host(namespace) for other in claims)
    is_configured = is_own and bool(scope.project.config.ontology.namespaces)
    return (is_kin or is_configured) and bool(scope.declared_by[source] or _placed(source.graph))
