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

    def value_class(self, literal: Literal) -> Hashable:
        datatype = literal.datatype
        if self.is_exact or datatype in (OWL.rational, RDF.PlainLiteral) or datatype not in _COARSE_DATATYPES:
            return literal
        if datatype in xsd.DECIMALS:
            number = Decimal(literal.value)
            place = bisect_left(self.bounds, number), bisect_right(self.bounds, number)
            return datatype, number == number.to_integral_value(), place
        if datatype == XSD.dateTime:
            return datatype, literal.value[-1] == "Z" or literal.value[-6] in "+-"
        return datatype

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
