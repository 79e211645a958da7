"""The one parsed form of a query: rdflib's algebra. Importing this loads rdflib, which the tokens do not need."""

from functools import lru_cache

from rdflib.plugins.sparql.algebra import translateQuery
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.sparql import Query

from ontoproof.rdf.rdflib_bridge import SPARQL_PARSER, as_typed
from ontoproof.rdf.sparql.text import QueryText


# The key is the QueryText itself and not what it says, because rdflib keeps state in a query while it runs it.
@lru_cache(maxsize=256)
def parsed(query: QueryText, base: str | None = None) -> Query:
    """Literals are as they were typed. Raises whatever rdflib does for a query that it cannot read."""
    # rdflib keeps one prefix for each namespace among those that it is given apart from the text.
    declared = "".join(f"PREFIX {prefix}: <{iri}> " for prefix, iri in query.given_prefixes.items())
    with SPARQL_PARSER, as_typed():
        return translateQuery(parseQuery(declared + query.text), base=base)


def has_group_by(query: Query) -> bool:
    """Whether the outermost grouping is by some expression, and not the single group of a bare aggregate."""
    node = query.algebra
    while node is not None and node.name != "Group":
        node = node.p
    return node is not None and node.expr is not None
