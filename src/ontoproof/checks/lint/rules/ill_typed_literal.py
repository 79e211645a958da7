import re
from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import Literal, NamedNode, Term, iri_of
from ontoproof.rdf.vocab import XSD
from ontoproof.rdf.xsd import INTEGER_BOUNDS, JUDGED, TEMPORAL, ill_typed

ILL_TYPED_LITERAL = Rule(
    "ill-typed-literal",
    "lint",
    "error",
    problem="A literal, as it is typed, is not a value of its datatype. Tools reject it, or silently change it.",
    remedy="Correct the value, or give it a datatype that allows it.",
    applies_to_examples=True,
    example=Example(
        bad=':letter dcterms:created "12.03.1921"^^xsd:date .',
        good=':letter dcterms:created "1921-03-12"^^xsd:date .',
    ),
)

_BOOLEANS = {"true": "true", "yes": "true", "false": "false", "no": "false"}
_DATES = (XSD.date, XSD.dateTime, XSD.gYearMonth, XSD.gYear)
_NUMBERS = (XSD.integer, XSD.decimal, XSD.double)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for file in scope.files:
        judged = (literal for datatype, each in file.literals.items() if datatype in JUDGED for literal in each)
        reasons: dict[Term, str] = {literal: reason for literal in judged if (reason := ill_typed(literal))}
        for triple in file.stating(reasons):
            subject, _, literal = triple
            assert isinstance(literal, Literal)
            mended, typed = mend(literal), scope.show(Literal(literal.value))
            yield ILL_TYPED_LITERAL.finding(
                f"{typed} is not a legal {scope.show(literal.datatype)}: {reasons[literal]}",
                file.source.locate(triple, "object"),
                subject=iri_of(subject),
                help=f"Write {scope.show(mended)}." if mended is not None else None,
            )


def mend(literal: Literal) -> Literal | None:
    """The legal literal that an ill-typed one stands for, where there can be no doubt."""
    text, datatype = literal.value.strip(), literal.datatype
    datatypes: tuple[NamedNode, ...] = (datatype,)
    if datatype == XSD.boolean:
        text = _BOOLEANS.get(text.lower(), text)
    elif datatype in TEMPORAL:
        text, datatypes = _as_iso_date(text, datatype), (datatype, *_DATES)
    elif datatype in INTEGER_BOUNDS or datatype in _NUMBERS:
        # Before exactly three digits, a comma may separate thousands.
        text = re.sub(r"^([+-]?\d+),(\d{1,2}|\d{4,})$", r"\1.\2", text.replace("−", "-"))
        datatypes = (datatype, *_NUMBERS)
    elif datatype in (XSD.token, XSD.normalizedString):
        text = " ".join(text.split())
    candidates = (Literal(text, datatype=each) for each in datatypes)
    return next((candidate for candidate in candidates if not ill_typed(candidate)), None)


def _as_iso_date(text: str, datatype: NamedNode) -> str:
    # Two digits may be short for a recent year.
    if datatype == XSD.gYear and (year := re.fullmatch(r"(-?)(\d{3})", text)):
        return f"{year[1]}0{year[2]}"
    if parts := re.fullmatch(r"(\d{4})[-./](\d\d?)[-./](\d\d?)(?:[ T](.+))?", text):
        text = f"{parts[1]}-{parts[2]:0>2}-{parts[3]:0>2}" + (f"T{parts[4]}" if parts[4] else "")
    # With slashes the month may come first.
    elif parts := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", text):
        text = f"{parts[3]}-{parts[2]:0>2}-{parts[1]:0>2}"
    elif datatype == XSD.date and (parts := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text)):
        text = "-".join(parts.groups())
    elif datatype != XSD.gYear and re.fullmatch(r"\d{5,}", text):
        return ""
    return re.sub(r"(^|T)(\d\d:\d\d)(Z|[+-]\d\d:\d\d)?$", r"\1\2:00\3", text)
