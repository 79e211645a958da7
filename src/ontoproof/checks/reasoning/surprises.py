"""What OWL means by the axioms of an explanation, where people commonly expect something else.

An explanation is minimal, so each of its axioms has a part in the fault.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, product

from ontoproof.checks.reasoning.data_ranges import membership
from ontoproof.checks.reasoning.datatypes import NUMBERS, is_opaque
from ontoproof.owl.entities import DATA, OBJECT
from ontoproof.owl.expressions import Axiom, Sort, signature, subexpressions
from ontoproof.owl.property_hierarchy import PropertyHierarchy
from ontoproof.owl.wording import worded
from ontoproof.rdf import xsd
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, XSD

_STRINGS = frozenset({XSD.string, XSD.normalizedString, XSD.token, XSD.language, XSD.Name, XSD.NCName, XSD.NMTOKEN})
# The datatypes in each of these share values.
_FAMILIES = (NUMBERS, xsd.DURATIONS, {XSD.dateTime, XSD.dateTimeStamp}, {*_STRINGS, RDF.PlainLiteral, RDF.langString})
# Those in each of these are easily taken to share them.
_LOOKALIKES = ({*NUMBERS, XSD.float, XSD.double}, xsd.TEMPORAL, {XSD.hexBinary, XSD.base64Binary})
_TYPING = ("ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain")
_USING = ("PropertyAssertion", "SomeValuesFrom", "HasValue", "HasSelf", "MinCardinality", "ExactCardinality")


def surprises(axioms: Sequence[Axiom], names: Names) -> Iterator[str]:
    yield from _of_datatypes(axioms)
    yield from _of_domains(axioms, names)
    if any(term == OWL.Nothing for axiom in axioms for _, term in signature(axiom.expression)):
        yield "owl:Nothing is the class with no members."


def _of_datatypes(axioms: Sequence[Axiom]) -> Iterator[str]:
    parts = [part for axiom in axioms for part in subexpressions(axiom.expression)]
    if any(part.kind == "DataComplementOf" for part in parts):
        return
    named = (term for axiom in axioms for sort, term in signature(axiom.expression) if sort == Sort.DATATYPE)
    datatypes = {term for term in named if isinstance(term, NamedNode) and term != RDFS.Literal and not is_opaque(term)}
    values = (each for part in parts if part.kind != "FacetRestriction" for each in part.args)
    strangers = [
        value
        for value in values
        if isinstance(value, Literal) and all(membership(value, each, {}) is False for each in datatypes)
    ]
    misfits = list(product(strangers, datatypes))
    lookalikes = [value for value, datatype in misfits if _is_spelt_as(value, datatype)]
    # The members of a union are alternatives, and do not clash.
    rivals = () if any(part.kind == "DataUnionOf" for part in parts) else combinations(datatypes, 2)
    pairs = [*((value.datatype, datatype) for value, datatype in misfits), *rivals]
    if any(value.language and datatype in _STRINGS for value, datatype in misfits):
        yield "Text with a language tag is not an xsd:string; the range rdf:PlainLiteral allows both."
    elif any(value.datatype in _STRINGS and datatype == RDF.langString for value, datatype in misfits):
        yield "Text with no language tag is not an rdf:langString; the range rdf:PlainLiteral allows both."
    elif any(value.datatype == XSD.string for value in lookalikes):
        yield "A value in quotes with no datatype is an xsd:string, whatever it looks like."
    elif lookalikes or any(_are_together(pair, _LOOKALIKES) and not _are_together(pair, _FAMILIES) for pair in pairs):
        yield "OWL converts no value from one datatype to another: a date is not a dateTime, nor a double a decimal."


def _are_together(pair: Sequence[Term], groups: Sequence[Collection[Term]]) -> bool:
    return any(all(each in group for each in pair) for group in groups)


def _is_spelt_as(value: Literal, datatype: NamedNode) -> bool:
    """Whether only its own datatype keeps it out of this one. Anything is spelt as a string."""
    if value.language or datatype in _FAMILIES[-1]:
        return False
    return not xsd.ill_typed(Literal(value.value, datatype=XSD.decimal if datatype == OWL.real else datatype))


def _of_domains(axioms: Sequence[Axiom], names: Names) -> Iterator[str]:
    sides = Counter(
        (axiom.expression.args[0], axiom.triples[0][1]) for axiom in axioms if axiom.kind.endswith(("Domain", "Range"))
    )
    for (term, side), number in sides.items():
        if number > 1:
            statements = f"Several {names.show(side)} statements on {worded(term, names.show)}"
            yield f"{statements} mean all of them at once; for either, use owl:unionOf."
    hierarchy = PropertyHierarchy(axioms)
    parts = [part for axiom in axioms for part in subexpressions(axiom.expression)]

    def families(*kinds: str) -> set[Term]:
        """Of the properties that parts of these kinds are about."""
        firsts = (
            next((term for sort, term in signature(part) if sort in (OBJECT, DATA)), None)
            for part in parts
            if part.kind.endswith(kinds) and not part.kind.startswith("Negative")
        )
        return {hierarchy.family(term) for term in firsts if term}

    typing = families(*_TYPING)
    if typing & families("ReflexiveObjectProperty"):
        yield "A reflexive property relates everything to itself, so everything falls in its domain and range."
    parents = {axiom.expression.args[1] for axiom in axioms if axiom.kind.endswith("PropertyOf")}
    if any(term in parents for term, _ in sides) and not typing & families(*_USING):
        yield "A sub-property takes on its parent's domain and range."
    has_disjoint_classes = any(axiom.kind in ("DisjointClasses", "DisjointUnion") for axiom in axioms)
    if has_disjoint_classes and typing & families(*_USING):
        yield "Using a property puts its subject in the domain and its value in the range."
