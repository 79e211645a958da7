"""The OWL 2 mapping from triples to axioms. Every axiom keeps its triples, and what cannot be mapped is a Fault."""

from collections.abc import Callable, Iterator, Set
from dataclasses import replace

from ontoproof.base.reach import reachable
from ontoproof.owl import vocabulary
from ontoproof.owl.entities import ANNOTATION, DATA, OBJECT, Entities
from ontoproof.owl.expression_reader import (
    CONSTRUCTORS,
    EXPRESSION_PARTS,
    AnonymousProperty,
    ExpressionReader,
    NotOwl,
    has_built_in_meaning,
)
from ontoproof.owl.expressions import Axiom, Expression, Sort, make
from ontoproof.owl.ontology import Fault, Ontology
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.groups import having, with_form
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SWRL, is_reserved

Mapping = Callable[[ExpressionReader, Triple], list[Expression]]

_FAMILY = {OBJECT: "Object", DATA: "Data"}
# Types that declare or structure, and so assert nothing about an individual.
_STRUCTURAL_TYPES = frozenset(
    {*vocabulary.DECLARATIONS.values(), RDFS.Class, RDF.Property, RDF.List, RDFS.Resource, OWL.Restriction}
    | {OWL.Ontology, OWL.Axiom, OWL.Annotation, OWL.DataRange, OWL.OntologyProperty}
    | {OWL.DeprecatedClass, OWL.DeprecatedProperty}
)
_AXIOM_PARTS = (
    *(OWL.members, OWL.distinctMembers),
    *(OWL.sourceIndividual, OWL.assertionProperty, OWL.targetIndividual, OWL.targetValue),
)
_WITHOUT_MEANING = frozenset(
    {OWL.imports, OWL.versionIRI, OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget}
)


def read_ontology(graph: Graph, names: Names) -> Ontology:
    return _Reader(graph, names).read()


class _Reader:
    def __init__(self, graph: Graph, names: Names) -> None:
        self._graph, self._names = graph, names
        self._entities = Entities(graph)
        self._ontology = Ontology(self._entities)
        self._used: set[Triple] = set()
        self._faults: dict[object, Fault] = {}
        self._by_predicate: dict[NamedNode, Mapping] = {
            RDFS.subClassOf: self._subclass,
            OWL.equivalentClass: self._equivalence,
            OWL.disjointWith: lambda read, t: [make("DisjointClasses", *map(read.class_expression, t[::2]))],
            OWL.disjointUnionOf: self._disjoint_union,
            RDFS.subPropertyOf: self._relation("Sub{}PropertyOf"),
            OWL.equivalentProperty: self._relation("Equivalent{}Properties"),
            OWL.propertyDisjointWith: self._relation("Disjoint{}Properties"),
            RDFS.domain: self._domain,
            RDFS.range: self._range,
            OWL.inverseOf: self._inverse,
            OWL.propertyChainAxiom: self._chain,
            OWL.hasKey: self._key,
            OWL.sameAs: lambda read, t: [make("SameIndividual", *map(read.individual, t[::2]))],
            OWL.differentFrom: lambda read, t: [make("DifferentIndividuals", *map(read.individual, t[::2]))],
            **dict.fromkeys(CONSTRUCTORS, self._named_expression),
        }
        self._by_type: dict[Term, Mapping] = {
            **dict.fromkeys(vocabulary.CHARACTERISTIC_TYPES, self._characteristic),
            OWL.AllDisjointClasses: self._all_disjoint_classes,
            OWL.AllDisjointProperties: self._all_disjoint_properties,
            OWL.AllDifferent: self._all_different,
            OWL.NegativePropertyAssertion: self._negative_assertion,
            SWRL.Imp: self._rule,
        }

    def read(self) -> Ontology:
        graph = self._graph
        for predicate, mapping in self._by_predicate.items():
            for triple in graph.with_predicate(predicate):
                self._map(mapping, triple)
        for kind in graph.distinct_objects(RDF.type):
            triples = graph.incoming(RDF.type, kind)
            if isinstance(kind, NamedNode) and kind not in self._by_type and not self._entities.is_data_range(kind):
                if kind not in _STRUCTURAL_TYPES and kind not in SWRL:
                    self._ontology.facts.by_class[kind] = triples
                continue
            for triple in triples:
                self._map(self._by_type.get(kind, self._class_assertion), triple)
        annotated = set(graph.instances(OWL.Ontology, OWL.Axiom, OWL.Annotation))
        for predicate in graph.predicates:
            self._collect_facts(predicate, annotated)
        self._ontology.faults[:0] = self._faults.values()
        self._ontology.faults += [*self._leftovers(), *self._unstated_axioms()]
        return self._ontology

    def _map(self, mapping: Mapping, triple: Triple) -> None:
        reader = ExpressionReader(self._graph, self._entities, self._names)
        try:
            expressions = mapping(reader, triple)
            triples = tuple(dict.fromkeys((triple, *reader.used)))
            self._ontology.axioms += (Axiom(expression, triples) for expression in expressions)
            self._used.update(triples if expressions else ())
        except NotOwl as fault:
            # The last triple read is the one that did not fit.
            involved = [*reader.used[-1:], triple, *self._declarations(*fault.terms)]
            subject = next((term for term in (*fault.terms, *triple[::2]) if isinstance(term, NamedNode)), None)
            subject = triple[0] if is_reserved(subject) and isinstance(triple[0], NamedNode) else subject
            # An expression that several statements share has its fault once, and the others are cited with it.
            key = (fault.message, reader.latest if isinstance(reader.latest, BlankNode) else triple)
            first = self._faults.get(key) or Fault(fault.message, subject, (), fault.harmless)
            self._faults[key] = replace(first, triples=tuple(dict.fromkeys((*first.triples, *involved))))
            self._used.update(self._hanging_from(*triple[::2]))

    def _declarations(self, *terms: Term) -> list[Triple]:
        return [triple for term in terms for triple in self._entities.declarations.get(term, {}).values()]

    def _hanging_from(self, *nodes: Term) -> list[Triple]:
        def inner(node: Term) -> list[Term]:
            return [value for _, _, value in self._graph.about(node) if isinstance(value, BlankNode)]

        blank = reachable(list[Term](node for node in nodes if isinstance(node, BlankNode)), inner)
        return [triple for node in blank for triple in self._graph.about(node)]

    def _subclass(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        if self._entities.is_data_range(triple[0]) and self._entities.is_data_range(triple[2]):
            raise NotOwl(
                "OWL 2 has no hierarchy of datatypes, so this statement has no effect", triple[0], harmless=True
            )
        return [make("SubClassOf", *map(read.class_expression, triple[::2]))]

    def _equivalence(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        left, _, right = triple
        may_be_datatype = isinstance(left, NamedNode) and Sort.CLASS not in self._entities.declared(left)
        if may_be_datatype and any(map(self._entities.is_data_range, (left, right))):
            return [make("DatatypeDefinition", left, read.data_range(right))]
        return [make("EquivalentClasses", read.class_expression(left), read.class_expression(right))]

    def _named_expression(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        """OWL 1 lets a named class be a union, an enumeration or a restriction directly."""
        node, predicate, value = triple
        if not isinstance(node, NamedNode):
            return []
        first = self._graph.value(value, RDF.first)
        is_data = predicate == OWL.onDatatype or (first is not None and self._entities.is_data_range(first))
        if self._entities.is_data_range(node) or (is_data and Sort.CLASS not in self._entities.declared(node)):
            return [make("DatatypeDefinition", node, read.constructed(node, "Data", triple))]
        return [make("EquivalentClasses", node, read.constructed(node, "Object", triple))]

    def _disjoint_union(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        whole, parts = read.class_expression(triple[0]), read.members(triple[2], read.class_expression)
        return [make("DisjointUnion", whole, *parts)]

    def _relation(self, kind: str) -> Mapping:
        def mapping(read: ExpressionReader, triple: Triple) -> list[Expression]:
            left, predicate, right = triple
            left_sorts, right_sorts = map(self._entities.property_sorts, (left, right))
            if left_sorts and right_sorts:
                read.refuse_anonymous(left, right)
            if shared := sorted(left_sorts & right_sorts):
                return [make(kind.format(_FAMILY[s]), read.property(left, s), read.property(right, s)) for s in shared]
            is_guess = self._entities.is_guessed(left) or self._entities.is_guessed(right)
            is_below = predicate == RDFS.subPropertyOf and not isinstance(right, Literal)
            if is_below and not right_sorts and (is_guess or not left_sorts):
                return []
            shown = (
                f"{self._names.show(term)} ({min(self._entities.property_sorts(term), default=ANNOTATION)})"
                for term in (left, right)
            )
            harmless = is_guess or (not right_sorts and (is_below or not left_sorts))
            raise NotOwl(
                f"{self._names.show(predicate)} cannot relate {' to '.join(shown)}", left, right, harmless=harmless
            )

        return mapping

    def _domain(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        return [
            make(f"{_FAMILY[sort]}PropertyDomain", read.property(triple[0], sort), read.class_expression(triple[2]))
            for sort in self._constrained_sorts(triple)
        ]

    def _range(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        term, _, filler = triple
        if not (sorts := self._constrained_sorts(triple)):
            return []
        sort = sorts[0] if len(sorts) == 1 else DATA if self._entities.is_data_range(filler) else OBJECT
        read.refuse_anonymous(term)
        try:
            values = read.data_range(filler) if sort == DATA else read.class_expression(filler)
        except AnonymousProperty:
            raise
        except NotOwl as fault:
            raise NotOwl(
                f"{fault.message} in the range of the {sort} {self._names.show(term)}", term, *fault.terms
            ) from None
        return [make(f"{_FAMILY[sort]}PropertyRange", read.property(term, sort), values)]

    def _constrained_sorts(self, triple: Triple) -> list[Sort]:
        sorts = sorted(self._entities.property_sorts(triple[0]))
        if not sorts and isinstance(triple[2], BlankNode):
            # The domain or range of an annotation property means nothing to a reasoner.
            self._used.update(self._hanging_from(triple[2]))
        return sorts

    def _inverse(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        if isinstance(triple[0], BlankNode):
            # The first statement makes the node an expression. Any other says that it is the inverse of that one too.
            first = self._graph.outgoing(triple[0], OWL.inverseOf)[0]
            members = map(read.object_property, (first[2], triple[2]))
            return [] if triple == first else [make("EquivalentObjectProperties", *members)]
        if not any(map(self._entities.property_sorts, triple[::2])):
            raise NotOwl(
                "annotation properties have no inverses, so this statement has no effect", *triple[::2], harmless=True
            )
        return [make("InverseObjectProperties", *map(read.object_property, triple[::2]))]

    def _chain(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        implied, links = read.object_property(triple[0]), read.members(triple[2], read.object_property)
        if not links:
            raise NotOwl("the property chain is empty")
        return [make("SubObjectPropertyOf", make("ObjectPropertyChain", *links) if links[1:] else links[0], implied)]

    def _key(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        keyed = read.class_expression(triple[0])
        members = read.members(triple[2], lambda term: read.property(term, read.sort_of(term)))
        data = [member for member in members if isinstance(member, NamedNode) and read.sort_of(member) == DATA]
        objects = [member for member in members if member not in data]
        return [make("HasKey", keyed, make("ObjectProperties", *objects), make("DataProperties", *data))]

    def _characteristic(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        name = vocabulary.CHARACTERISTIC_TYPES[triple[2]]  # type: ignore[index]
        sorts = sorted(self._entities.property_sorts(triple[0])) if name == "Functional" else []
        read.refuse_anonymous(triple[0])
        try:
            return [
                make(f"{name}{_FAMILY[sort]}Property", read.property(triple[0], sort)) for sort in sorts or [OBJECT]
            ]
        except NotOwl as fault:
            raise NotOwl(f"{fault.message} by being made {name}", *fault.terms) from None

    def _class_assertion(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        return [make("ClassAssertion", read.class_expression(triple[2]), triple[0])]

    def _members_of(self, read: ExpressionReader, node: Term) -> Term:
        return read.one(node, OWL.distinctMembers if self._graph.outgoing(node, OWL.distinctMembers) else OWL.members)

    def _all_disjoint_classes(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        return [make("DisjointClasses", *read.members(self._members_of(read, triple[0]), read.class_expression))]

    def _all_disjoint_properties(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        head = self._members_of(read, triple[0])
        sort = DATA if DATA in map(read.sort_of, self._graph.items(head)) else OBJECT
        return [make(f"Disjoint{_FAMILY[sort]}Properties", *read.members(head, lambda term: read.property(term, sort)))]

    def _all_different(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        return [make("DifferentIndividuals", *read.members(self._members_of(read, triple[0]), read.individual))]

    def _negative_assertion(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        node = triple[0]
        sort = DATA if self._graph.outgoing(node, OWL.targetValue) else OBJECT
        source = read.individual(read.one(node, OWL.sourceIndividual))
        target = (
            read.literal(read.one(node, OWL.targetValue))
            if sort == DATA
            else read.individual(read.one(node, OWL.targetIndividual))
        )
        denied = read.property(read.one(node, OWL.assertionProperty), sort)
        return [make(f"Negative{_FAMILY[sort]}PropertyAssertion", denied, source, target)]

    def _rule(self, read: ExpressionReader, triple: Triple) -> list[Expression]:
        body, head = (read.members(read.one(triple[0], part), read.atom) for part in (SWRL.body, SWRL.head))
        return [make("DLSafeRule", make("Body", *body), make("Head", *head))]

    def _collect_facts(self, predicate: NamedNode, annotated: Set[Term]) -> None:
        sorts = self._entities.property_sorts(predicate)
        if not sorts or has_built_in_meaning(predicate) or predicate in SWRL:
            return
        triples = self._graph.with_predicate(predicate)
        if predicate in (RDF.first, RDF.rest):
            triples = [triple for triple in triples if triple not in self._used]
        triples = having(triples, 0, annotated, wanted=False)
        literals = with_form(triples, 2, lambda value: type(value) is Literal)
        links = with_form(triples, 2, lambda value: type(value) is not Literal) if literals else triples
        facts = self._ontology.facts
        for sort, group, target in (
            (OBJECT, links, facts.by_object_property),
            (DATA, literals, facts.by_data_property),
        ):
            if sort in sorts and group:
                target[predicate] = group
            elif ANNOTATION not in self._entities.declared(predicate):
                self._ontology.faults += (self._wrong_value(triple, min(sorts)) for triple in group)

    def _wrong_value(self, triple: Triple, sort: Sort) -> Fault:
        show, predicate = self._names.show, triple[1]
        wanted, given = ("an individual", "the literal") if sort == OBJECT else ("a literal", "the resource")
        is_guess = self._entities.is_guessed(predicate)
        return Fault(
            f"{show(predicate)} takes {wanted}, and {show(triple[0])} gives it {given} {show(triple[2])}",
            triple[0],
            (triple, *(self._declarations(predicate) or self._graph.outgoing(predicate, RDFS.range))),
            harmless=is_guess,
            help=f"The reasoner did not see this statement. Give {wanted}, or use another property.",
        )

    def _unstated_axioms(self) -> Iterator[Fault]:
        """An owl:Axiom annotates a statement, and does not make it."""
        graph = self._graph
        for triple in graph.with_predicate(OWL.annotatedProperty):
            node, _, predicate = triple
            source, target = (graph.value(node, part) for part in (OWL.annotatedSource, OWL.annotatedTarget))
            if not isinstance(source, NamedNode) or not isinstance(predicate, NamedNode) or target is None:
                continue
            if not (
                graph.outgoing(source, predicate)
                if isinstance(target, BlankNode)
                else (source, predicate, target) in graph
            ):
                spelt = " ".join(map(self._names.show, (source, predicate, target)))
                is_logical = (
                    predicate in self._by_predicate or predicate == RDF.type or self._entities.property_sorts(predicate)
                )
                help_text = "State it as well, or remove the owl:Axiom."
                yield Fault(f"“{spelt}” is annotated but never stated", source, (triple,), not is_logical, help_text)

    def _leftovers(self) -> Iterator[Fault]:
        """OWL's own vocabulary that became part of no axiom."""
        graph, show = self._graph, self._names.show
        # An annotated axiom repeats its expressions.
        repeated = [
            triple[2] for part in (OWL.annotatedSource, OWL.annotatedTarget) for triple in graph.with_predicate(part)
        ]
        self._used.update(self._hanging_from(*repeated))
        stray = [
            triple
            for part in (*EXPRESSION_PARTS, *_AXIOM_PARTS)
            for triple in graph.with_predicate(part)
            if triple not in self._used
        ]
        inner = {triple[2] for triple in self._hanging_from(*(triple[0] for triple in stray))}
        for node, triple in {triple[0]: triple for triple in reversed(stray) if triple[0] not in inner}.items():
            harmless = isinstance(node, BlankNode) and triple[1] in EXPRESSION_PARTS
            message = f"this {show(triple[1])} is part of no axiom, so it has no effect"
            help_text = (
                "Attach the expression to a class or property, or give the axiom its rdf:type and missing parts."
            )
            yield Fault(message, node, (triple,), harmless, help_text)
        known = {
            *self._by_predicate,
            *EXPRESSION_PARTS,
            *_AXIOM_PARTS,
            *_WITHOUT_MEANING,
            *vocabulary.BUILT_IN_ANNOTATIONS,
            RDF.type,
        }
        for predicate in graph.predicates:
            if (predicate in OWL or predicate in RDFS) and has_built_in_meaning(predicate) and predicate not in known:
                triple = next(iter(graph.with_predicate(predicate)))
                message = (
                    f"OWL 2 gives {show(predicate)} no meaning as a property, so statements with it have no effect"
                )
                yield Fault(message, predicate, (triple,), harmless=True, help="Check its spelling.")
