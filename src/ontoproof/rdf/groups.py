"""Work on many triples, whether they are tuples or a table. Only a table needs NumPy, so a small project loads none."""

from collections.abc import Callable, Collection, Set
from operator import itemgetter
from typing import TYPE_CHECKING, TypeGuard, cast

from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.xsd import JUDGED, PLAINLY_LEGAL

if TYPE_CHECKING:
    from ontoproof.rdf.columns.table import Table


def is_table(triples: object) -> TypeGuard["Table"]:
    return hasattr(triples, "known_digest")


def with_form(triples: Collection[Triple], end: int, judge: Callable[[Term], bool]) -> Collection[Triple]:
    """`judge` may look only at the term's Python type, datatype and language."""
    if is_table(triples):
        return triples.where(triples.numbering.by_form(triples.columns[end], judge))
    kept = [triple for triple in triples if judge(triple[end])]
    return triples if len(kept) == len(triples) else kept


def having(triples: Collection[Triple], end: int, terms: Set[Term], *, wanted: bool = True) -> Collection[Triple]:
    """Those that have one of the terms at this end or, unless `wanted`, the others."""
    if terms and is_table(triples):
        return triples.where(triples.has_any(terms, end) == wanted)
    if not terms or terms.isdisjoint(map(itemgetter(end), triples)):
        return () if wanted else triples
    return [triple for triple in triples if (triple[end] in terms) == wanted]


def mentioning(triples: Collection[Triple], terms: Set[Term]) -> Collection[Triple]:
    """Those that have one of the terms in any place, or as a datatype."""

    def is_typed(value: Term) -> bool:
        return type(value) is Literal and value.datatype in terms

    if terms and is_table(triples):
        return triples.where(triples.has_any(terms, 0, 1, 2) | triples.numbering.by_form(triples.objects, is_typed))
    return [triple for triple in triples if not terms.isdisjoint(triple) or is_typed(triple[2])] if terms else ()


def terms_at(triples: Collection[Triple], end: int) -> Collection[Term]:
    """Each once, in order of appearance."""
    return triples.lookup(end) if is_table(triples) else dict.fromkeys(map(itemgetter(end), triples))


def datatypes_in(triples: Collection[Triple]) -> Collection[NamedNode]:
    values = triples.numbering.one_of_each_form(triples.objects) if is_table(triples) else map(itemgetter(2), triples)
    return dict.fromkeys(value.datatype for value in values if type(value) is Literal)


def doubtful_literals(triples: Collection[Triple]) -> Collection[Literal]:
    """At least the objects that are ill-typed or unusually long for their datatype."""
    judged = with_form(triples, 2, lambda value: type(value) is Literal and value.datatype in JUDGED)
    values = judged.at_end(2).sifted(PLAINLY_LEGAL, matching=False) if is_table(judged) else terms_at(judged, 2)
    return cast("Collection[Literal]", values)
