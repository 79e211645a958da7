"""Strings, IRIs and binary data as labelled texts, and their datatypes and facets as ranges of those."""

import base64
import re
from decimal import Decimal

from ontoproof.base.xml_names import NAME_PART, NAME_START
from ontoproof.checks.reasoning.facets import LENGTHS, Facets, Unsupported, misapplied
from ontoproof.checks.reasoning.patterns import read_pattern
from ontoproof.checks.reasoning.text_ranges import Text, TextRange
from ontoproof.rdf import xsd
from ontoproof.rdf.terms import Literal, Term
from ontoproof.rdf.vocab import RDF, XSD

_FIRST_SUBTAG, _MORE_SUBTAGS = "[a-z]{1,8}", "(-[a-z0-9]{1,8})*"
_TAGGED = f"@{_FIRST_SUBTAG}{_MORE_SUBTAGS}"
_BYTES = ("[\x00-\xff]*",)
_STRINGS = {
    XSD.string: (),
    XSD.normalizedString: (r"[^\t\n\r]*",),
    XSD.token: (r"(\S+( \S+)*)?",),
    XSD.language: ("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",),
    XSD.NMTOKEN: (r"\c+",),
    XSD.Name: (r"\i\c*",),
    XSD.NCName: (f"[{NAME_START}][{NAME_PART}]*",),
}
TEXT_DATATYPES: dict[Term, TextRange] = {
    **{datatype: TextRange(("@",), patterns) for datatype, patterns in _STRINGS.items()},
    RDF.PlainLiteral: TextRange((f"@|{_TAGGED}",)),
    RDF.langString: TextRange((_TAGGED,)),
    XSD.anyURI: TextRange(("iri",)),
    XSD.hexBinary: TextRange(("hex",), _BYTES),
    XSD.base64Binary: TextRange(("base64",), _BYTES),
}


def text_of(literal: Literal) -> Text:
    """The literal must be well typed."""
    datatype, value = literal.datatype, literal.value
    if datatype == XSD.hexBinary:
        return Text("hex", bytes.fromhex(value).decode("latin-1"))
    if datatype == XSD.base64Binary:
        return Text("base64", base64.b64decode(value).decode("latin-1"))
    if datatype == RDF.PlainLiteral:
        value, _, language = value.rpartition("@")
        return Text(f"@{language.lower()}", value)
    return Text("iri" if datatype == XSD.anyURI else f"@{(literal.language or '').lower()}", value)


def text_range(datatype: Term, facets: Facets) -> TextRange:
    """Raises Unsupported."""
    labels, patterns, shortest, longest = TEXT_DATATYPES[datatype]
    for name, value in facets:
        if name in LENGTHS and value.datatype in xsd.DECIMALS and (length := Decimal(value.value)) >= 0:
            if length != int(length):
                raise misapplied(datatype, name, value)
            if name != XSD.maxLength:
                shortest = max(shortest, int(length))
            if name != XSD.minLength:
                longest = int(length) if longest is None else min(longest, int(length))
        elif name == XSD.pattern and value.datatype in _STRINGS and datatype not in (XSD.hexBinary, XSD.base64Binary):
            try:
                read_pattern(value.value)
            except ValueError as error:
                raise Unsupported(f"the pattern cannot be read: {error}") from None
            patterns += (value.value,)
        elif name == RDF.langRange and value.datatype in _STRINGS and labels[0].startswith("@"):
            labels += (_tags_within(value.value),)
        else:
            raise misapplied(datatype, name, value)
    return TextRange(labels, patterns, shortest, longest)


def _tags_within(language_range: str) -> str:
    """RFC 4647's extended filtering: any subtag but a single letter or digit may come between those of the range."""
    if not re.fullmatch(r"(\*|[a-zA-Z]{1,8})(-(\*|[a-zA-Z0-9]{1,8}))*", language_range):
        raise Unsupported(f'"{language_range}" is not a language range')
    first, *others = language_range.lower().split("-")
    later = "".join(f"(-[a-z0-9]{{2,8}})*-{subtag}" for subtag in others if subtag != "*")
    return f"@{_FIRST_SUBTAG if first == '*' else first}{later}{_MORE_SUBTAGS}"
