"""What a question may miss when it is rewritten for the server, where the reasoner does not see the data."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import product

from ontoproof.base.reach import reachable
from ontoproof.checks.remote.dataset import SCHEMA_LINKS, Dataset
from ontoproof.checks.remote.endpoint import values
from ontoproof.checks.remote.patterns import ranges_over_nodes
from ontoproof.owl.expressions import Argument, Axiom, Expression, Sort, signature
from ontoproof.rdf.names import Names
from ontoproof.rdf.sparql.evaluation import Unseen
from ontoproof.rdf.sparql.paths import properties_in
from ontoproof.rdf.sparql.reach import operators_in, properties_read
from ontoproof.rdf.sparql.tree import Pattern, Query, Variable
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SWRL

# From these alone no fact follows; at most a contradiction does.
_ONLY_FORBID = ("Disjoint", "Different", "Negative", "Irreflexive", "Asymmetric", "FunctionalData", "DataPropertyRange")
# The first argument's facts give the second's.
_ONE_WAY = ("SubClassOf", "SubObjectPropertyOf", "SubDataPropertyOf", "PropertyDomain", "PropertyRange")
_BOTH_WAYS = ("Equivalent", "InverseObjectProperties", "Symmetric", "Transitive")
# These can make two names stand for one thing, and then any fact may follow.
_EQUATING = {
    *("FunctionalObjectProperty", "InverseFunctionalObjectProperty", "HasKey", "SameIndividual", "SameIndividualAtom"),
    *("ObjectOneOf", "ObjectMaxCardinality", "ObjectExactCardinality", "ObjectComplementOf"),
}
_FOLLOWED_AS_IS = {"ObjectInverseOf", "ObjectPropertyChain"}
_LINKS_OF_AXIOMS = (
    *(RDFS.domain, RDFS.range, OWL.sameAs, OWL.equivalentClass, OWL.propertyChainAxiom, OWL.hasKey, OWL.onProperty),
    *(OWL.unionOf, OWL.intersectionOf, OWL.complementOf, OWL.oneOf, OWL.disjointUnionOf, SWRL.head),
)
_CLASSES_OF_AXIOMS = tuple(
    OWL[f"{name}Property"] for name in ("Transitive", "Symmetric", "Reflexive", "Functional", "InverseFunctional")
)


class Remainder:
    """It errs towards doubt: only what follows through named classes and properties counts as wholly rewritten."""

    def __init__(self, axioms: Iterable[Axiom], dataset: Dataset, names: Names) -> None:
        self._dataset, self._show = dataset, names.show
        self._equating: Axiom | None = None
        self._sources: dict[Term, set[Term]] = defaultdict(set)
        self._open: dict[Term, Axiom] = {}
        self._classes: set[Term] = set(dataset.entailed.distinct_objects(RDFS.subClassOf))
        self._properties: set[Term] = set()
        self._has_blank_nodes = any(isinstance(subject, BlankNode) for subject, _, _ in dataset.local)
        for axiom in axioms:
            self._add(axiom)
        for link in SCHEMA_LINKS:
            for lower, _, upper in dataset.entailed.with_predicate(link):
                self._sources[upper].add(lower)
                self._sources[lower].update([upper] * (link in (OWL.inverseOf, OWL.equivalentProperty)))

    def _add(self, axiom: Axiom) -> None:
        kind, arguments = axiom.expression
        inner = {each for argument in arguments for each in _kinds(argument)}
        self._classes.update(term for sort, term in signature(axiom.expression) if sort == Sort.CLASS)
        self._properties.update(term for sort, term in signature(axiom.expression) if sort.endswith("property"))
        # A least number in a condition is a greatest number for all that does not meet it.
        conditions = set(_kinds(arguments[0])) if kind == "SubClassOf" else inner
        if _EQUATING & {kind, *inner} or "ObjectMinCardinality" in conditions:
            self._equating = self._equating or axiom
        if "Annotation" in kind or (kind.startswith(_ONLY_FORBID) and kind != "DisjointUnion" and not inner):
            return
        terms = {term for sort, term in signature(axiom.expression) if sort != Sort.DATATYPE}
        is_plain = inner <= _FOLLOWED_AS_IS and OWL.Thing not in arguments[:1]
        if is_plain and kind.endswith(_ONE_WAY):
            given = {arguments[1]} if isinstance(arguments[1], NamedNode) else terms
        elif is_plain and kind.startswith(_BOTH_WAYS):
            given = terms
        elif is_plain and kind.endswith("Assertion"):
            return
        else:
            # That its members must be something more gives a class no member.
            given = terms - {arguments[0]} if kind == "SubClassOf" and isinstance(arguments[0], NamedNode) else terms
            given |= {term for term in terms if _mentions(arguments[1:], term)}
            self._open = dict.fromkeys(given, axiom) | self._open
        for term in given:
            self._sources[term] |= terms

    def unseen(self, query: Query) -> Iterator[Unseen]:
        """Raises NotChecked."""
        why = "the server's data is too large to be given to the reasoner"
        if self._server_has_axioms:
            yield Unseen(f"more may follow from axioms or owl:sameAs statements that only the server has, and {why}")
        if self._equating:
            yield Unseen(f"two names may stand for one thing, and {why}", _statement(self._equating))
        if self._has_blank_nodes and any(map(_may_meet_axioms, query.find(Pattern))):
            yield Unseen("it may match blank nodes of the ontology, which cannot be sent to the server")
        for term in sorted(self._terms_read(query), key=str):
            if cause := next(filter(None, map(self._open.get, reachable([term], self._sources.__getitem__))), None):
                yield Unseen(f"more may follow about {self._show(term)}, and {why}", _statement(cause))
                return

    def properties_behind(self, query: Query) -> set[NamedNode] | None:
        """Those whose triples can give the query a match; None if that may be any."""
        if properties_read(query) is None or ranges_over_nodes(query):
            return None
        only_classes = self._classes - self._properties
        terms = reachable(self._terms_read(query), self._sources.__getitem__)
        links = {each for each in terms if isinstance(each, NamedNode) and each not in only_classes}
        return {*links, *(properties_read(query) or ()), *SCHEMA_LINKS, *[RDF.type] * (len(links) < len(terms))}

    def _terms_read(self, query: Query) -> set[Term]:
        if (properties := properties_read(query)) is None:
            return set(self._open)
        read = set[Term](properties)
        for pattern in query.find(Pattern):
            if not isinstance(pattern.verb, Variable) and RDF.type in properties_in(pattern.verb):
                kind = pattern.value
                read |= {kind} if pattern.verb == RDF.type and isinstance(kind, NamedNode) else self._classes
        return read

    @cached_property
    def _server_has_axioms(self) -> bool:
        """Beyond the hierarchy, which is read, and beyond a copy of the project's."""
        endpoint, local = self._dataset.endpoint, self._dataset.local
        ours = [
            *(triple for link in _LINKS_OF_AXIOMS for triple in local.with_predicate(link)),
            *(triple for kind in _CLASSES_OF_AXIOMS for triple in local.incoming(RDF.type, kind)),
        ]
        patterns = (
            f"{values(['?p'], zip(_LINKS_OF_AXIOMS))} {endpoint.in_data('?s ?p ?o')}",
            f"{values(['?p', '?o'], product([RDF.type], _CLASSES_OF_AXIOMS))} {endpoint.in_data('?s ?p ?o')}",
        )
        queries = (f"SELECT ?s ?p ?o {{ {each} }} LIMIT {len(ours) + 1}" for each in patterns)
        theirs = [(row["s"], row["p"], row["o"]) for query in queries for row in endpoint.select(query)]
        return bool(Counter(map(_outline, theirs)) - Counter(map(_outline, ours)))


def _may_meet_axioms(pattern: Pattern) -> bool:
    if isinstance(pattern.verb, Variable) or "!" in operators_in(pattern.verb):
        return True
    return isinstance(pattern.value, Variable) and not {RDF.type, RDFS.subClassOf}.isdisjoint(
        properties_in(pattern.verb)
    )


def _outline(triple: Iterable[Term]) -> tuple[Term | None, ...]:
    return tuple(None if isinstance(term, BlankNode) else term for term in triple)


def _kinds(argument: Argument) -> Iterator[str]:
    if isinstance(argument, Expression):
        yield argument.kind
        yield from (kind for inner in argument.args for kind in _kinds(inner))


def _mentions(arguments: Iterable[Argument], term: Term) -> bool:
    return any(_mentions(each.args, term) if isinstance(each, Expression) else each == term for each in arguments)


def _statement(axiom: Axiom) -> Triple | None:
    return axiom.triples[0] if axiom.triples else None
