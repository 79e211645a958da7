"""What an ontology's header should say. A module is covered by the ontology that imports it."""

from collections import defaultdict
from collections.abc import Iterator

from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.checks.lint.namespaces import EXTENSION, OBO, namespace_of
from ontoproof.checks.lint.rules.extension_in_iri import EXTENSION_IN_IRI
from ontoproof.checks.lint.rules.incomplete_metadata import INCOMPLETE_METADATA
from ontoproof.checks.lint.rules.missing_description import MISSING_DESCRIPTION
from ontoproof.checks.lint.rules.missing_license import MISSING_LICENSE
from ontoproof.checks.lint.rules.missing_ontology_header import MISSING_ONTOLOGY_HEADER
from ontoproof.checks.lint.rules.missing_title import MISSING_TITLE
from ontoproof.checks.lint.rules.missing_version import MISSING_VERSION
from ontoproof.checks.lint.rules.non_web_iri import NON_WEB_IRI
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import DC, DCTERMS, OWL, RDF, RDFS, SKOS, VANN, Namespace, is_reserved
from ontoproof.syntax.source import Role, Source

_PAV = Namespace("http://purl.org/pav/")
_PROV = Namespace("http://www.w3.org/ns/prov#")
_CC = Namespace("http://creativecommons.org/ns#")


def _schema(*names: str) -> list[NamedNode]:
    return [NamedNode(f"{scheme}://schema.org/{name}") for name in names for scheme in ("http", "https")]


_REQUIRED = (
    (MISSING_TITLE, "title", (DCTERMS.title, DC.title, RDFS.label, SKOS.prefLabel, *_schema("name"))),
    (
        MISSING_DESCRIPTION,
        "description",
        (DCTERMS.description, DC.description, DCTERMS.abstract, RDFS.comment, SKOS.definition, *_schema("description")),
    ),
    (MISSING_LICENSE, "licence", (DCTERMS.license, DCTERMS.rights, DC.rights, _CC.license, *_schema("license"))),
    (MISSING_VERSION, "version", (OWL.versionIRI, OWL.versionInfo, _PAV.version, *_schema("version"))),
)
_RECOMMENDED = {
    DCTERMS.creator: (
        *(DC.creator, DCTERMS.publisher, DC.publisher, _PAV.createdBy, _PAV.authoredBy, _PROV.wasAttributedTo),
        *_schema("creator", "author", "publisher"),
    ),
    DCTERMS.created: (
        *(DCTERMS.issued, DCTERMS.modified, DCTERMS.date, DC.date, _PAV.createdOn, _PROV.generatedAtTime),
        *_schema("dateCreated", "datePublished", "dateModified"),
    ),
    OWL.versionIRI: (),
    VANN.preferredNamespacePrefix: (),
    VANN.preferredNamespaceUri: (),
}


def headers(scope: Scope) -> Iterator[Finding]:
    roots = _roots(scope)
    if scope.terms and not any(file.source.ontologies for file in scope.files if file.source.role != Role.SHAPES):
        first = next(iter(scope.terms))
        message = "the files declare terms, but no owl:Ontology with an IRI"
        yield MISSING_ONTOLOGY_HEADER.finding(
            message, scope.place_of(first), subject=min(scope.namespaces), identity=""
        )
    for source in roots:
        yield from _metadata(scope, source)
    yield from _local_namespaces(scope)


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


def _metadata(scope: Scope, source: Source) -> Iterator[Finding]:
    ontology, graph = source.ontologies[0], scope.own
    name = scope.project.prefixes.shorten(ontology.value) if ontology.value[-1] not in "#/" else f"<{ontology.value}>"

    def has(*predicates: NamedNode) -> bool:
        return any(
            value.value.strip() and value != header
            for predicate in scope.with_subproperties(*predicates)
            for header in source.ontologies
            for value in graph.objects(header, predicate)
        )

    faults = [(rule, f"has no {noun}") for rule, noun, predicates in _REQUIRED if not has(*predicates)]
    if absent := [scope.show(usual) for usual, others in _RECOMMENDED.items() if not has(usual, *others)]:
        faults.append((INCOMPLETE_METADATA, f"has no {listed(absent, 'or')}"))
    if not ontology.value.startswith(("http://", "https://")):
        faults.append((NON_WEB_IRI, "has an IRI that is not a web address"))
    # The OBO Foundry prescribes the extension.
    elif EXTENSION.search(ontology.value.rstrip("#")) and not ontology.value.startswith(OBO):
        faults.append((EXTENSION_IN_IRI, "has a file extension in its IRI"))
    for rule, words in faults:
        location = source.locate((ontology, RDF.type, OWL.Ontology), "subject")
        yield rule.finding(f"the ontology {name} {words}", location, subject=ontology.value, identity="")


def _local_namespaces(scope: Scope) -> Iterator[Finding]:
    first: dict[str, NamedNode] = {}
    for term in scope.terms:
        if term.value.startswith("file:"):
            first.setdefault(namespace_of(term.value), term)
    for namespace, term in first.items():
        message = f"the namespace <{namespace}> depends on where the file lies"
        yield NON_WEB_IRI.finding(message, scope.place_of(term), subject=namespace, identity="")
