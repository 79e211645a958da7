import re
from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.fixes import Fix
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.inventory import Inventory
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.groups import doubtful_literals
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple, iri_of
from ontoproof.rdf.vocab import XSD
from ontoproof.rdf.xsd import INTEGER_BOUNDS, TEMPORAL, ill_typed
from ontoproof.syntax.editing import fix_of

ILL_TYPED_LITERAL = Rule(
    "ill-typed-literal",
    "lint",
    "error",
    problem="A literal, as it is typed, is not a value of its datatype. Tools reject it, or silently change it.",
    remedy="Correct the value, or give it a datatype that allows it.",
    applies_to_examples=True,
    fix="Writes the value as the datatype wants it, where there is no doubt. A change of datatype is unsafe.",
    example=Example(
        bad=':letter dcterms:created "12.03.1921"^^xsd:date .',
        good=':letter dcterms:created "1921-03-12"^^xsd:date .',
    ),
)

_BOOLEANS = {"true": "true", "yes": "true", "false": "false", "no": "false"}
_DATES = (XSD.date, XSD.dateTime, XSD.gYearMonth, XSD.gYear)
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_NUMBERS = (XSD.integer, XSD.decimal, XSD.double)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for file in scope.files:
        judged = doubtful_literals(file.source.triples)
        reasons: dict[Term, str] = {literal: reason for literal in judged if (reason := ill_typed(literal))}
        for triple in file.stating(reasons.keys()):
            subject, _, literal = triple
            assert isinstance(literal, Literal)
            mended, typed = mend(literal), scope.show(Literal(literal.value))
            yield ILL_TYPED_LITERAL.finding(
                f"{typed} is not a legal {scope.show(literal.datatype)}: {reasons[literal]}",
                file.source.locate(triple, "object"),
                subject=iri_of(subject),
                help=f"Write {scope.show(mended)}." if mended is not None else None,
                fix=_fix(scope, file, triple, mended) if mended is not None else None,
            )


def _fix(scope: Scope, file: Inventory, triple: Triple, mended: Literal) -> Fix | None:
    is_same_type = isinstance(triple[2], Literal) and triple[2].datatype == mended.datatype
    return fix_of(f"Write {scope.show(mended)}", file.editor.restated(triple, mended), safe=is_same_type)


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
    elif date := _with_year_last(text):
        text = date
    elif datatype == XSD.date and (parts := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text)):
        text = "-".join(parts.groups())
    elif datatype != XSD.gYear and re.fullmatch(r"\d{5,}", text):
        return ""
    return re.sub(r"(^|T)(\d\d:\d\d)(Z|[+-]\d\d:\d\d)?$", r"\1\2:00\3", text)


def _with_year_last(text: str) -> str | None:
    if parts := re.fullmatch(r"(\d\d?)([-./])(\d\d?)\2(\d{4})", text):
        day, month = int(parts[1]), int(parts[3])
        # Except between dots, the month may come first.
        if parts[2] != ".":
            if day != month and max(day, month) <= len(_MONTHS):
                return None
            month, day = sorted((day, month))
        return f"{parts[4]}-{month:02}-{day:02}"
    in_words = re.sub(r"^([a-z]+)\.? (\d\d?)(?:st|nd|rd|th)?\b", r"\2 \1", text.lower())
    if parts := re.fullmatch(r"(\d\d?)(?:st|nd|rd|th)?[ -]([a-z]{3,})\.?,?[ -](\d{4})", in_words):
        months = (number for number, name in enumerate(_MONTHS, 1) if name.startswith(parts[2]))
        return next((f"{parts[3]}-{number:02}-{parts[1]:0>2}" for number in months), None)
    return None
