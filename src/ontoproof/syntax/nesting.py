"""The limit on how deeply blank nodes and lists nest."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ontoproof.base import limits
from ontoproof.base.errors import LimitError
from ontoproof.rdf.groups import with_form
from ontoproof.rdf.terms import BlankNode, Term, Triple
from ontoproof.rdf.vocab import RDF


def too_deep(line: int | None = None, column: int | None = None) -> LimitError:
    return LimitError(
        f"the nesting is deeper than the limit of {limits.MAX_NESTING} levels",
        line,
        column,
        "Give some of the nested nodes an IRI, and describe them in statements of their own.",
    )


def nests_too_deep(triples: Sequence[Triple]) -> bool:
    """Whether blank nodes that could be written inside one another pass the limit. A list is one level."""
    to_blank = with_form(triples, 2, lambda term: type(term) is BlankNode)
    links = with_form(to_blank, 0, lambda term: type(term) is BlankNode)
    if len(links) < limits.MAX_NESTING:
        return False
    references = Counter(link[2] for link in links)
    children: dict[Term, list[Triple]] = defaultdict(list)
    for link in links:
        if references[link[2]] == 1:
            children[link[0]].append(link)
    pending = [(node, 1) for node in children if references[node] != 1]
    while pending:
        node, depth = pending.pop()
        if depth > limits.MAX_NESTING:
            return True
        pending += ((child, depth + (predicate != RDF.rest)) for _, predicate, child in children.get(node, ()))
    return False
