"""Which literals no axiom can tell apart, so that one may stand for all of them in a summary."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ontoproof.owl.entities import DATA
from ontoproof.owl.expressions import Axiom, Expression, Sort, signature, subexpressions
from ontoproof.owl.property_hierarchy import PropertyHierarchy
from ontoproof.rdf import xsd
from ontoproof.rdf.columns.arrays import Column, grouped, rows_by_group
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.terms import Literal, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, XSD

# Whether a literal is in one of these follows from its own datatype, language and time zone, or from its size.
_COARSE_DATATYPES = frozenset(
    {RDFS.Literal, RDF.PlainLiteral, RDF.langString, RDF.XMLLiteral, RDF.HTML, RDF.JSON, OWL.real, OWL.rational}
    | {XSD.string, XSD.boolean, XSD.float, XSD.double, XSD.anyURI, XSD.hexBinary, XSD.base64Binary, XSD.duration}
    | xsd.DECIMALS
    | xsd.TEMPORAL
)
_TELL_VALUES_APART = (
    *("DataOneOf", "DataHasValue", "DisjointDataProperties", "NegativeDataPropertyAssertion", "HasKey", "DLSafeRule"),
)
_COUNT_VALUES = ("FunctionalDataProperty", "DataMinCardinality", "DataMaxCardinality", "DataExactCardinality")


@dataclass(eq=False)
class Family:
    """Data properties that share values through their hierarchy, and what the axioms ask of those values."""

    is_exact: bool = False
    is_counted: bool = False
    # The numbers at which some range begins or ends.
    bounds: list[Decimal] = field(default_factory=list)

    def value_classes(self, numbering: Numbering, values: Column) -> Column:
        """For each of a set of literals, a number that it shares with those that can stand for it."""
        datatypes, classes = numbering.keys_by_form(values, _datatype), values.copy()
        for rows in () if self.is_exact else rows_by_group(grouped(datatypes)[1]):
            datatype = _datatype(numbering.term(int(values[rows[0]])))
            if datatype in xsd.DECIMALS or datatype == XSD.dateTime:
                key, first = _has_zone if datatype == XSD.dateTime else self._place, dict[Hashable, int]()
                keys = map(key, numbering.texts(values[rows]))
                classes[rows] = list(map(first.setdefault, keys, values[rows].tolist()))
            elif datatype in _COARSE_DATATYPES and datatype not in (OWL.rational, RDF.PlainLiteral):
                classes[rows] = values[rows[0]]
        return classes

    def _place(self, text: str) -> Hashable:
        number = Decimal(text)
        return number == number.to_integral_value(), bisect_left(self.bounds, number), bisect_right(self.bounds, number)

    def _note(self, expression: Expression) -> None:
        for part in subexpressions(expression):
            self.is_exact |= part.kind in _TELL_VALUES_APART
            self.is_counted |= part.kind in _COUNT_VALUES
            if part.kind == "FacetRestriction":
                facet, value = part.args
                is_bound = isinstance(value, Literal) and value.datatype in xsd.DECIMALS and "clusive" in str(facet)
                self.is_exact |= not is_bound
                self.bounds += [Decimal(value.value)] if is_bound and isinstance(value, Literal) else []
        for sort, term in signature(expression):
            if sort == Sort.DATATYPE:
                self.is_exact |= term not in _COARSE_DATATYPES
                limits = next((limits for datatype, limits in xsd.INTEGER_BOUNDS.items() if datatype == term), ())
                self.bounds += (Decimal(limit) for limit in limits if limit is not None)


def _datatype(term: Term) -> Term | None:
    return getattr(term, "datatype", None)


def _has_zone(moment: str) -> bool:
    return moment[-1] == "Z" or moment[-6] in "+-"


def data_families(axioms: Sequence[Axiom]) -> dict[Term, Family]:
    """The family of each data property. The axioms must be ones that the reasoner can take."""

    def properties(expression: Expression) -> list[Term]:
        return [term for sort, term in signature(expression) if sort == DATA and term != OWL.topDataProperty]

    hierarchy = PropertyHierarchy(axioms)
    by_leader: dict[Term, Family] = defaultdict(Family)
    families: dict[Term, Family] = defaultdict(Family)
    for axiom in axioms:
        for term in dict.fromkeys(properties(axiom.expression)):
            families[term] = family = by_leader[hierarchy.family(term)]
            # What an axiom asks of any of its properties is taken to be asked of all, which errs on the safe side.
            family._note(axiom.expression)
    for family in by_leader.values():
        family.bounds = sorted(set(family.bounds))
    return families
