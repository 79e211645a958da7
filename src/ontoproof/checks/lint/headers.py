"""The headers of the user's ontologies. A module is covered by the ontology that imports it."""

from collections import defaultdict

from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL, RDF, Namespace, is_reserved
from ontoproof.syntax.source import Role, Source

PAV = Namespace("http://purl.org/pav/")


def schema_org(*names: str) -> list[NamedNode]:
    return [NamedNode(f"{scheme}://schema.org/{name}") for name in names for scheme in ("http", "https")]


class Header:
    def __init__(self, scope: Scope, source: Source) -> None:
        self._scope, self._source, self.ontology = scope, source, source.ontologies[0]
        self.is_on_the_web = self.ontology.value.startswith(("http://", "https://"))

    def has(self, *predicates: NamedNode) -> bool:
        return any(
            value.value.strip() and value != header
            for predicate in self._scope.with_subproperties(*predicates)
            for header in self._source.ontologies
            for value in self._scope.own.objects(header, predicate)
        )

    def finding(self, rule: Rule, complaint: str) -> Finding:
        iri = self.ontology.value
        name = self._scope.project.prefixes.shorten(iri) if iri[-1] not in "#/" else f"<{iri}>"
        location = self._source.locate((self.ontology, RDF.type, OWL.Ontology), "subject")
        return rule.finding(f"the ontology {name} {complaint}", location, subject=iri, identity="")


def headers(scope: Scope) -> list[Header]:
    return [Header(scope, source) for source in _roots(scope)]


def _roots(scope: Scope) -> list[Source]:
    """The user's ontology files that no other of them imports."""
    project = scope.project
    candidates = [source for source in project.sources_in(Role.ONTOLOGY) if _is_ontology(scope, source)]
    imported: dict[Source, list[Source]] = defaultdict(list)
    for source in candidates:
        targets = map(project.imports.targets.get, source.graph.with_predicate(OWL.imports))
        imported[source] = [target for target in targets if target]
    if main := [each for each in candidates if project.config.ontology.iri in [iri.value for iri in each.ontologies]]:
        return main[:1]
    closures = {source: reachable([source], lambda each: imported.get(each, ())) for source in candidates}
    roots: list[Source] = []
    # The largest closure first, so that one of the files that import each other stands for them all.
    for source in sorted(candidates, key=lambda each: -len(closures[each])):
        if not any(source in closures[root] for root in roots):
            roots.append(source)
    return roots


def _is_ontology(scope: Scope, source: Source) -> bool:
    """Data files have headers too, to import the ontology."""
    if not source.ontologies or scope.is_excerpt(source):
        return False
    kinds = source.graph.distinct_objects(RDF.type)
    holds_data = any(not is_reserved(kind) or kind == OWL.NamedIndividual for kind in kinds)
    return any(map(scope.is_own, scope.declared_by[source])) or not holds_data
