"""The global restrictions of OWL 2 DL, which no single axiom shows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import cast

from ontoproof.base.reach import path_to, reachable
from ontoproof.owl import vocabulary
from ontoproof.owl.entities import ANNOTATION, DATA, OBJECT
from ontoproof.owl.expressions import Argument, Axiom, Sort, chain_links, signature, subexpressions
from ontoproof.owl.ontology import Fault, Ontology
from ontoproof.owl.property_hierarchy import PropertyHierarchy, named
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL, is_reserved

# What needs a simple property, and how to say so.
_NEEDS_SIMPLE = {
    **{f"Object{bound}Cardinality": "counted in a cardinality restriction" for bound in ("Min", "Max", "Exact")},
    "ObjectHasSelf": "used in a self restriction",
    "FunctionalObjectProperty": "functional",
    "InverseFunctionalObjectProperty": "inverse-functional",
    "IrreflexiveObjectProperty": "irreflexive",
    "AsymmetricObjectProperty": "asymmetric",
    "DisjointObjectProperties": "disjoint with another property",
}
# For each term, those that it leads to, with the axiom that says so.
_Links = dict[Term, dict[Term, Axiom]]


def profile_faults(ontology: Ontology, names: Names) -> list[Fault]:
    """In a fault that has axioms and is not harmless, the first axiom is the one to keep from the reasoner."""
    hierarchy = PropertyHierarchy(ontology.axioms)
    return [
        *_non_simple_uses(ontology.axioms, hierarchy, names),
        *_irregular_chains(hierarchy, names),
        *_datatype_definitions(ontology.axioms, names),
        *_top_data_property(ontology.axioms),
        *_illegal_punning(ontology, names),
        *_reserved_vocabulary(ontology.axioms, names),
    ]


def _fault(message: str, subject: Argument, axioms: Sequence[Axiom], help_text: str, harmless: bool = False) -> Fault:
    term = subject if isinstance(subject, NamedNode) else None
    return Fault(message, term, axioms[0].triples[:1], harmless, help_text, tuple(dict.fromkeys(axioms)))


def _steps(path: list[Term], links: _Links) -> list[Axiom]:
    return [links[path[index]][path[index + 1]] for index in range(len(path) - 1)]


def _non_simple_uses(axioms: Sequence[Axiom], hierarchy: PropertyHierarchy, names: Names) -> Iterator[Fault]:
    composite = {named(chain.implied): chain.axiom for chain in hierarchy.chains}
    non_simple = hierarchy.non_simple
    for axiom in axioms:
        uses = (
            (named(argument), _NEEDS_SIMPLE[part.kind])
            for part in subexpressions(axiom.expression)
            if part.kind in _NEEDS_SIMPLE
            for argument in (part.args[1:2] if part.kind.endswith("Cardinality") else part.args)
        )
        for term, use in dict.fromkeys(uses):
            if term in non_simple and isinstance(term, NamedNode):
                path = path_to(cast("Term", term), non_simple)
                origin = [composite[path[0]]] if path[0] in composite else []
                why = (
                    "is transitive"
                    if origin and not chain_links(origin[0])
                    else "is implied by a chain"
                    if origin
                    else "is universal"
                )
                through = "it" if len(path) == 1 else f"{names.show(path[0])}, which implies it,"
                yield _fault(
                    f"{names.show(term)} cannot be {use}, because {through} {why}",
                    term,
                    [axiom, *reversed(_steps(path, hierarchy.parents)), *origin],
                    "The reasoner did not see the first axiom. State it on a sub-property that is neither transitive "
                    "nor implied by a chain, or check it with a shape.",
                )


def _irregular_chains(hierarchy: PropertyHierarchy, names: Names) -> Iterator[Fault]:
    """Chains must order the properties: none may depend on one that it leads to, save on itself at one end."""
    leads_to: _Links = defaultdict(dict, {lower: dict(uppers) for lower, uppers in hierarchy.parents.items()})
    for (*links,), implied, axiom in hierarchy.chains:
        if implied == OWL.topObjectProperty or links == [implied, implied]:
            continue
        if implied in (links[0], links[-1]):
            links.pop(0 if links[0] == implied else -1)
        reached = reachable([named(implied)], lambda term: leads_to.get(term, ()))
        looping = next((link for link in map(named, links) if link in reached), None)
        if looping is None:
            for link in links:
                leads_to[named(link)].setdefault(named(implied), axiom)
            continue
        yield _fault(
            f"the chain for {names.show(named(implied))} is circular: "
            f"it uses {names.show(looping)}, which depends on it in turn",
            named(implied),
            [axiom, *_steps(path_to(looping, reached), leads_to)],
            "The reasoner did not see this chain. A chain may use the property it implies only as its first or "
            "last link.",
        )


def _datatype_definitions(axioms: Sequence[Axiom], names: Names) -> Iterator[Fault]:
    definitions: dict[Argument, Axiom] = {}
    uses: _Links = {}
    for axiom in axioms:
        if axiom.kind == "DatatypeDefinition":
            defined = axiom.expression.args[0]
            assert isinstance(defined, NamedNode)
            used = [term for sort, term in signature(axiom.expression) if sort == Sort.DATATYPE][1:]
            reached = reachable(used, lambda term: uses.get(term, ()))
            others, problem = [], ""
            if vocabulary.is_built_in_datatype(defined):
                problem = "is built in and cannot be defined"
            elif defined in definitions:
                others, problem = [definitions[defined]], "is defined twice"
            elif defined in reached:
                others, problem = _steps(path_to(cast("Term", defined), reached), uses), "is defined in terms of itself"
            if problem:
                help_text = "The reasoner did not see the first axiom. Give a datatype of your own one definition."
                yield _fault(f"the datatype {names.show(defined)} {problem}", defined, [axiom, *others], help_text)
            else:
                definitions[defined], uses[defined] = axiom, dict.fromkeys(used, axiom)


def _top_data_property(axioms: Sequence[Axiom]) -> Iterator[Fault]:
    for axiom in axioms:
        is_allowed = axiom.kind == "SubDataPropertyOf" and axiom.expression.args[0] != OWL.topDataProperty
        if not is_allowed and (DATA, OWL.topDataProperty) in signature(axiom.expression):
            message = "owl:topDataProperty may only be the parent of another property"
            yield _fault(
                message,
                OWL.topDataProperty,
                [axiom],
                "The reasoner did not see this axiom. Use a property of your own.",
            )


def _illegal_punning(ontology: Ontology, names: Names) -> Iterator[Fault]:
    for term, declarations in ontology.entities.declarations.items():
        for first, second in (*combinations((OBJECT, DATA, ANNOTATION), 2), (Sort.CLASS, Sort.DATATYPE)):
            # In RDFS every datatype is a class, and vocabularies say so.
            if (
                first in declarations
                and second in declarations
                and declarations[first][2] in vocabulary.DECLARATIONS.values()
            ):
                yield Fault(
                    f"{names.show(term)} is declared as both {first} and {second}",
                    term,
                    (declarations[second], declarations[first]),
                    harmless=second == ANNOTATION,
                    help="Keep one of the two declarations; if both are meant, use two terms.",
                )


def _reserved_vocabulary(axioms: Sequence[Axiom], names: Names) -> Iterator[Fault]:
    allowed = vocabulary.BUILT_IN_CLASSES | vocabulary.BUILT_IN_OBJECT_PROPERTIES | vocabulary.BUILT_IN_DATA_PROPERTIES
    uses: dict[tuple[Sort, Term], list[Axiom]] = defaultdict(list)
    for axiom in axioms:
        for sort, term in signature(axiom.expression):
            if sort in (Sort.CLASS, OBJECT, DATA) and is_reserved(term) and term not in allowed:
                uses[sort, term].append(axiom)
    for (sort, term), users in uses.items():
        message = f"{names.show(term)} is reserved vocabulary; the reasoner took it as an ordinary {sort}"
        yield _fault(
            message, term, users, f"Stricter OWL tools may refuse it. Use a {sort} of your own.", harmless=True
        )
