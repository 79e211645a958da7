"""Building OWL API objects in the worker, from nested lists such as ["SubClassOf", ["Class", iri], ["Class", iri]].

No parser of the OWL API is used: they follow imports over the network, respell literals and drop what they cannot map.
"""

from typing import Any

import jpype

from ontoproof.owl.expressions import ARGUMENTS

_ENTITIES = ("Class", "Datatype", "ObjectProperty", "DataProperty", "NamedIndividual")


class AxiomBuilder:
    def __init__(self) -> None:
        self._manager = jpype.JClass("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager()
        self._factory = self._manager.getOWLDataFactory()
        self._iri = jpype.JClass("org.semanticweb.owlapi.model.IRI").create
        self._set = jpype.JClass("java.util.HashSet")
        self._entities: dict[tuple[str, str], Any] = {}

    def ontology(self, axioms: Any) -> Any:
        for previous in list(self._manager.getOntologies()):
            self._manager.removeOntology(previous)
        return self._manager.createOntology(axioms, self._iri("urn:ontoproof:ontology"))

    def axiom(self, tree: list[Any]) -> Any:
        kind, args = tree[0], [self.build(argument) for argument in tree[1:]]
        if kind == "HasKey":
            return self._factory.getOWLHasKeyAxiom(args[0], self._filled(self._set(), [*args[1], *args[2]]))
        if kind == "DLSafeRule":
            return self._factory.getSWRLRule(*args)
        return getattr(self._factory, f"getOWL{kind}Axiom")(*self._packed(kind, args))

    def build(self, tree: Any) -> Any:
        if isinstance(tree, int):
            return jpype.JInt(tree)
        kind, factory = tree[0], self._factory
        if kind in _ENTITIES:
            if (kind, tree[1]) not in self._entities:
                self._entities[kind, tree[1]] = getattr(factory, f"getOWL{kind}")(self._iri(tree[1]))
            return self._entities[kind, tree[1]]
        match kind:
            case "Literal":
                return factory.getOWLLiteral(tree[1], self.build(["Datatype", tree[2]]))
            case "FacetRestriction":
                facet = jpype.JClass("org.semanticweb.owlapi.vocab.OWLFacet").getFacet(self._iri(tree[1]))
                return factory.getOWLFacetRestriction(facet, self.build(tree[2]))
            case "Variable":
                return factory.getSWRLVariable(self._iri(tree[1]))
        args = [self.build(argument) for argument in tree[1:]]
        if kind in ("ObjectProperties", "DataProperties", "Body", "Head"):
            return self._filled(self._set(), args)
        if kind.endswith("Atom"):
            return getattr(factory, f"getSWRL{kind}")(*map(self._rule_argument, tree[1:], args))
        return getattr(factory, f"getOWL{kind}")(*self._packed(kind, args))

    def _rule_argument(self, tree: list[Any], built: Any) -> Any:
        if tree[0] == "Literal":
            return self._factory.getSWRLLiteralArgument(built)
        return self._factory.getSWRLIndividualArgument(built) if tree[0].endswith("Individual") else built

    def _packed(self, kind: str, args: list[Any]) -> list[Any]:
        """The OWL API takes repeated arguments as one set."""
        sorts, repeats = ARGUMENTS[kind]
        fixed = len(sorts) - 1
        return [*args[:fixed], self._filled(self._set(), args[fixed:])] if repeats else args

    @staticmethod
    def _filled(collection: Any, members: list[Any]) -> Any:
        for member in members:
            collection.add(member)
        return collection
