"""Other people's names for the project's individuals."""

from itertools import permutations

from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Term, split_iri
from ontoproof.rdf.vocab import OWL


def aliases_in(graph: Graph) -> set[Term]:
    """Names in other namespaces, such as an authority file's, of which nothing is said but owl:sameAs."""
    same = graph.with_predicate(OWL.sameAs)
    if not same:
        return set()
    from ontoproof.rdf.columns.arrays import distinct, union, within, without

    names = graph.table(OWL.sameAs).nodes.numbers
    others = (graph.table(predicate) for predicate in graph.predicates if predicate != OWL.sameAs)
    described = union(distinct(within(end, names)) for table in others for end in table.columns[::2])
    bare = set(graph.numbering.terms(without(names, described)))
    pairs = [pair for triple in same for pair in permutations(triple[::2]) if pair[0] in bare and pair[1] not in bare]
    own = {name for name, other in pairs if split_iri(name.value)[0] == split_iri(other.value)[0]}
    return {name for name, _ in pairs} - own
