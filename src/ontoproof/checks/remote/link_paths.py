"""Inference without a reasoner on the server: for each property, a path over stated links that finds all of its own."""

from ontoproof.owl.property_hierarchy import PropertyHierarchy, Role, named
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.paths import CompoundPath, Path, either, in_sequence, inverse
from ontoproof.rdf.terms import NamedNode


def step(link: NamedNode, backwards: bool) -> Path:
    return inverse(link) if backwards else link


class LinkPaths:
    def __init__(self, ontology: Graph, *, restating: bool, chains: bool = False) -> None:
        """`restating` adds inverse, symmetric, equivalent and sub-properties; `chains`, transitivity and chains too."""
        self._hierarchy, self._with_chains = PropertyHierarchy.stated_in(ontology if restating else Graph()), chains
        self.sources = self._hierarchy.sources

    def properties_in_axioms(self) -> list[NamedNode]:
        """At least every property that has links beyond its stated ones."""
        return self._hierarchy.implied

    def expanded(self, path: Path) -> Path:
        if isinstance(path, NamedNode):
            return self._path_of(path, ())
        parts = tuple(map(self.expanded, path.parts))
        return inverse(parts[0]) if path.operator == "^" else CompoundPath(path.operator, parts)

    def _path_of(self, role: Role, within: tuple[Role, ...]) -> Path:
        if not isinstance(role, NamedNode):
            return inverse(self._path_of(named(role), within))
        hierarchy = self._hierarchy
        ways = [step(*source) for source in self.sources(role)]
        # OWL 2 DL lets a property recur only at an end of its own chain, so a regular path always exists.
        if not self._with_chains or role in within:
            return either(ways)
        within, same = (*within, role), hierarchy.same_as(role)
        lower = (each for each in hierarchy.below(role) if each not in same and hierarchy.chains_into(each))
        ways += [self._path_of(each, within) for each in lower]
        before, after, is_transitive = [], [], False
        for chain in (chain.links for each in same for chain in hierarchy.chains_into(each)):
            parts = [self._path_of(member, within) for member in chain]
            if len(chain) == 2 and chain[0] in same and chain[1] in same:
                is_transitive = True
            elif chain[0] in same:
                after.append(in_sequence(parts[1:]))
            elif chain[-1] in same:
                before.append(in_sequence(parts[:-1]))
            else:
                ways.append(in_sequence(parts))
        path = in_sequence([*_any_number_of(before), either(ways), *_any_number_of(after)])
        return CompoundPath("+", (path,)) if is_transitive else path


def _any_number_of(paths: list[Path]) -> list[Path]:
    return [CompoundPath("*", (either(paths),))] if paths else []
