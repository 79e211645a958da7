"""Inference without a reasoner on the server: for each property, a path over stated links that finds all of its own."""

from collections.abc import Iterable, Iterator

from ontoproof.checks.shapes.model import CompoundPath, Path
from ontoproof.checks.shapes.paths import inverse
from ontoproof.checks.shapes.restating import Restatements
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS

# A property, and whether it is followed backwards.
Link = tuple[NamedNode, bool]


def either(paths: Iterable[Path]) -> Path:
    first, *others = dict.fromkeys(paths)
    return CompoundPath("|", (first, *others)) if others else first


def in_sequence(paths: Iterable[Path]) -> Path:
    first, *others = paths
    return CompoundPath("/", (first, *others)) if others else first


def step(link: NamedNode, backwards: bool) -> Path:
    return inverse(link) if backwards else link


class LinkPaths:
    def __init__(self, ontology: Graph, *, restating: bool, chains: bool = False) -> None:
        """`restating` adds inverse, symmetric, equivalent and sub-properties; `chains`, transitivity and chains."""
        self._graph, self._with_chains = ontology, chains
        self._restatements = Restatements(ontology) if restating else None

    def sources(self, link: NamedNode) -> list[Link]:
        """The property itself, and those whose links are its links too."""
        return [(link, False), *(self._restatements.sources(link) if self._restatements else ())]

    def properties_in_axioms(self) -> list[NamedNode]:
        """At least every property that has links beyond its stated ones."""
        links = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.inverseOf, OWL.propertyChainAxiom)
        nodes = [node for link in links for one, _, other in self._graph.with_predicate(link) for node in (one, other)]
        nodes += self._graph.instances(OWL.SymmetricProperty, OWL.TransitiveProperty)
        return [node for node in dict.fromkeys(nodes) if isinstance(node, NamedNode)]

    def expanded(self, path: Path) -> Path:
        if isinstance(path, NamedNode):
            return self._path_of((path, False), ())
        parts = tuple(map(self.expanded, path.parts))
        return inverse(parts[0]) if path.operator == "^" else CompoundPath(path.operator, parts)

    def _path_of(self, wanted: Link, within: tuple[NamedNode, ...]) -> Path:
        link, backwards = wanted
        if backwards:
            return inverse(self._path_of((link, False), within))
        sources = self.sources(link)
        ways = [step(*source) for source in sources]
        # OWL 2 DL lets a property recur only at an end of its own chain, so a regular path always exists.
        if not self._with_chains or link in within:
            return either(ways)
        within = (*within, link)
        same = [(other, turned) for other, turned in sources if (link, turned) in self.sources(other)]
        ways += [self._path_of(each, within) for each in sources if each not in same and any(self._chains(each))]
        before, after, is_transitive = [], [], False
        for chain in (chain for each in same for chain in self._chains(each)):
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

    def _chains(self, wanted: Link) -> Iterator[list[Link]]:
        link, backwards = wanted
        if (link, RDF.type, OWL.TransitiveProperty) in self._graph:
            yield [wanted, wanted]
        for head in self._graph.objects(link, OWL.propertyChainAxiom):
            members = self._graph.items(head)
            chain = [member for node in members if (member := self._member(node))]
            if len(chain) == len(members) > 1:
                yield [(each, not turned) for each, turned in reversed(chain)] if backwards else chain

    def _member(self, node: Term) -> Link | None:
        if isinstance(node, NamedNode):
            return node, False
        link = self._graph.value(node, OWL.inverseOf)
        return (link, True) if isinstance(link, NamedNode) else None


def _any_number_of(paths: list[Path]) -> list[Path]:
    return [CompoundPath("*", (either(paths),))] if paths else []
