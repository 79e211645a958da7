"""Pitfalls in hierarchies and in the definitions of classes."""

from collections.abc import Iterator

from ontoproof.base.findings import Finding, counted
from ontoproof.base.reach import reachable
from ontoproof.checks.lint.cycles import cycle_through, tangles
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.rules.hierarchy_cycle import HIERARCHY_CYCLE
from ontoproof.checks.lint.rules.missing_disjointness import MISSING_DISJOINTNESS
from ontoproof.checks.lint.rules.missing_genus import MISSING_GENUS
from ontoproof.checks.lint.rules.multiple_equivalences import MULTIPLE_EQUIVALENCES
from ontoproof.checks.lint.rules.recursive_definition import RECURSIVE_DEFINITION
from ontoproof.checks.lint.rules.synonym_classes import SYNONYM_CLASSES
from ontoproof.checks.lint.rules.unconnected_class import UNCONNECTED_CLASS
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.term_uses import term_uses
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import BlankNode, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH

_INSIDE_EXPRESSIONS = (
    *(OWL.intersectionOf, OWL.unionOf, OWL.complementOf, OWL.someValuesFrom, OWL.allValuesFrom, OWL.onClass),
    *(RDF.first, RDF.rest),
)
_LINKS_CITED = 50


def hierarchy_cycles(scope: Scope) -> Iterator[Finding]:
    for predicate in (RDFS.subClassOf, RDFS.subPropertyOf):
        links = [link for link in scope.whole.with_predicate(predicate) if isinstance(link[2], NamedNode)]
        for tangle in tangles(links):
            if own := [link for link in tangle if link in scope.own]:
                # The least IRI, so that moving statements about leaves waivers and the baseline valid.
                first = min(own, key=lambda link: (link[0].value, link[0] == link[2], link[2].value))
                cycle = cycle_through(first, tangle)
                way = f", by way of {scope.show(first[2])}" if len(cycle) > 1 else ""
                way += f" and {counted(len(cycle) - 2, 'other')}" if len(cycle) > 2 else ""
                yield HIERARCHY_CYCLE.finding(
                    f"{scope.show(first[0])} lies below itself{way}",
                    scope.project.locate(first),
                    subject=first[0].value,
                    related=scope.cite(cycle[1:_LINKS_CITED]),
                    identity=predicate.value,
                )


def equivalences(scope: Scope) -> Iterator[Finding]:
    graph, locate = scope.own, scope.project.locate
    for term in scope.terms_of(Kind.CLASS):
        stated = graph.outgoing(term, OWL.equivalentClass)
        expressions = [triple for triple in stated if isinstance(triple[2], BlankNode)]
        if len(expressions) > 1:
            yield MULTIPLE_EQUIVALENCES.finding(
                f"{scope.show(term)} is equivalent to {len(expressions)} class expressions",
                locate(expressions[-1]),
                subject=term.value,
                related=scope.cite(expressions[:-1]),
                identity="",
            )
        for triple in stated:
            other, name = triple[2], scope.show(term)
            if isinstance(other, BlankNode):
                if graph.outgoing(other, OWL.onProperty):
                    message = f"{name} is equivalent to a restriction alone"
                    yield MISSING_GENUS.finding(message, locate(triple), subject=term.value)
                if term in expression_parts(scope, other):
                    message = f"{name} is defined in terms of itself"
                    yield RECURSIVE_DEFINITION.finding(message, locate(triple), subject=term.value)
            elif (
                other in scope.terms
                and namespace_of(other.value) == namespace_of(term.value)
                and ((other, OWL.equivalentClass, term) not in graph or term.value < other.value)
            ):
                message = f"{name} and {scope.show(other)} are two names for one class"
                yield SYNONYM_CLASSES.finding(message, locate(triple), subject=term.value)


def expression_parts(scope: Scope, expression: Term) -> list[Term]:
    """A class expression, and the classes and expressions inside it."""

    def inside(node: Term) -> list[Term]:
        predicates = _INSIDE_EXPRESSIONS if isinstance(node, BlankNode) else ()
        return [part for predicate in predicates for part in scope.whole.objects(node, predicate)]

    return list(reachable([expression], inside))


def unconnected_classes(scope: Scope) -> Iterator[Finding]:
    classes = scope.terms_of(Kind.CLASS)
    if len(classes) < 2:
        return
    used = {term for term, _ in term_uses(scope.whole)}.union(scope.whole.instances(RDFS.Datatype, SH.NodeShape))
    for term in classes:
        if term not in used and not any(term in file.objects for file in scope.files):
            message = f"nothing connects {scope.show(term)} to the rest of the ontology"
            yield UNCONNECTED_CLASS.finding(message, scope.place_of(term), subject=term.value, identity="")


def missing_disjointness(scope: Scope) -> Iterator[Finding]:
    graph = scope.whole
    classes = [term for term in scope.terms_of(Kind.CLASS) if (term, RDF.type, OWL.Class) in graph]
    separating = (OWL.disjointWith, OWL.disjointUnionOf, OWL.complementOf)
    is_stated = any(each in graph.predicates for each in separating) or graph.instances(OWL.AllDisjointClasses)
    if len(classes) > 1 and not is_stated:
        message = f"none of the {len(classes):,} classes is disjoint with another"
        subject = min(namespace_of(term.value) for term in classes)
        yield MISSING_DISJOINTNESS.finding(message, scope.place_of(classes[0]), subject=subject, identity="")
