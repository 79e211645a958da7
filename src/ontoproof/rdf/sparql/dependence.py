"""The statements on which a query's answer depends, for the keys of cached results."""

from collections.abc import Callable, Collection, Iterator
from functools import cache

from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.matching import plain_patterns
from ontoproof.rdf.sparql.paths import CompoundPath, properties_in
from ontoproof.rdf.sparql.reach import properties_read
from ontoproof.rdf.sparql.text import VOLATILE
from ontoproof.rdf.sparql.tree import Aggregate, Call, Group, InGraph, Pattern, Query, Select, Statement, Variable, walk
from ontoproof.rdf.sparql.walking import empty_routes
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import RDF

# A predicate, with a class if only the statements of that type are read.
Read = tuple[NamedNode, Term | None]


def is_repeatable(query: Query) -> bool:
    """Whether the same statements always give the same answer, in whatever order they come."""
    return not any(
        (isinstance(node, Call) and node.name in VOLATILE)
        or (isinstance(node, Aggregate) and node.name == "GROUP_CONCAT")
        or (isinstance(node, Select) and (node.offset or node.limit is not None) and not node.order_by)
        or isinstance(node, InGraph)
        for node in walk(query.body)
    )


def statements_read(query: Query, pre_bound: Collection[str] = ()) -> set[Read] | None:
    """None if it may be any."""
    if properties_read(query) is None or any(_may_match_any_node(group, pre_bound) for group in query.find(Group)):
        return None
    return {
        (link, pattern.value if pattern.verb == RDF.type and isinstance(pattern.value, NamedNode) else None)
        for pattern in query.find(Pattern)
        if not isinstance(pattern.verb, Variable)
        for link in properties_in(pattern.verb)
    }


def _steps(group: Group) -> Iterator[Pattern]:
    statements = (part for part in group.parts if isinstance(part, Statement))
    return (step for each in statements for pattern in each.patterns for step in plain_patterns(pattern))


def _may_match_any_node(group: Group, pre_bound: Collection[str]) -> bool:
    """A path of no steps does, unless one of its ends is given, or is tied down by a pattern beside it."""
    steps = list(_steps(group))
    empty = [step for step in steps if isinstance(step.verb, CompoundPath) and empty_routes(step.verb)]
    tied = {end for step in steps if step not in empty for end in (step.subject, step.value)}

    def is_tied(step: Pattern) -> bool:
        ends = step.subject, step.value
        is_given = any(not isinstance(end, Variable) or end.name in pre_bound for end in ends)
        is_from_data = any(isinstance(end, Variable) and end in tied for end in ends)
        return is_from_data or (is_given and getattr(step.verb, "operator", "") in ("*", "?"))

    return not all(map(is_tied, empty))


def digester(graph: Graph) -> Callable[[Collection[Read] | None], list[str]]:
    """A function from what is read to its digests."""
    digest = graph.digest
    in_use = cache(lambda: sorted(map(str, (*graph.predicates, *graph.distinct_objects(RDF.type)))))

    def digests(read: Collection[Read] | None) -> list[str]:
        read = [(link, None) for link in graph.predicates] if read is None else read
        found = sorted(f"{link} {kind} {digest(link, kind)}" for link, kind in read)
        # A term that nothing uses is compared with those that are used, in case it is misspelt.
        return found if all(digest(*each) for each in read) else [*found, *in_use()]

    return digests
