"""The tags of OBO format, and what follows each on its line."""

import re
from typing import NamedTuple

from ontoproof.base.errors import ReadError

_ID = r'(?:[^\s!{"\[\\]|\\.)(?:[^\s!{\\]++|\\.)*+'
_STRING = r'(?:[^"\\]++|\\.)*+'
# A comma ends a cross-reference only before a space, since URLs have commas in them.
_XREF = r'(?:[^\s",\]!{\\]++|\\.|,(?![\s\]])|\s++(?=[^",\]!{]))++'
_QUALIFIER = rf'((?:[^\s=,{{}}"\\]++|\\.)++)\s*+=\s*+(?:"({_STRING})"|([^\s,}}"]++))'
_BARE_QUALIFIER = re.sub(r"\((?!\?)", "(?:", _QUALIFIER)
_QUALIFIERS = rf"\{{(?:\s*+{_BARE_QUALIFIER}\s*+(?:,|(?=\}})))*+\s*+\}}"
_LISTED_XREF = rf'\s*+{_XREF}\s*+(?:"{_STRING}"\s*+)?+(?:{_QUALIFIERS}\s*+)?+'

QUALIFIER = re.compile(_QUALIFIER)
LISTED_XREF = re.compile(rf'({_XREF})\s*+(?:"{_STRING}"\s*+)?+({_QUALIFIERS})?+\s*+,?')
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "W": " "}


def unescape(text: str) -> str:
    return _ESCAPE.sub(lambda match: _ESCAPED.get(match[1], match[1]), text) if "\\" in text else text


class _Piece(NamedTuple):
    # With one group.
    pattern: str
    # What to call it when it is missing.
    name: str = ""


def _optional(piece: _Piece) -> _Piece:
    return _Piece(f"(?:{piece.pattern})?+")


class Shape:
    """A value's pieces. A match has a group for each, and then one for the qualifiers."""

    def __init__(self, *pieces: _Piece) -> None:
        self._pieces = (*pieces, _optional(_Piece(f"({_QUALIFIERS})")))
        self.match = re.compile(r"\s*+".join(piece.pattern for piece in self._pieces) + r"\s*+(?:!.*)?").fullmatch

    def error(self, tag: str, text: str, offset: int, line: int) -> ReadError:
        """Why `text` does not match from `offset` on."""
        missing = ""
        for piece in self._pieces:
            found = re.compile(piece.pattern + r"\s*+").match(text, offset)
            if not found:
                missing = piece.name
                break
            offset = found.end()
        rest, help_text = text[offset:], None
        if rest.startswith('"') and not re.match(f'"{_STRING}"', rest):
            message, help_text = "the quotation mark is never closed", r"A value takes one line. Write \n for a break."
        elif rest.startswith("[") and (missing == _XREFS.name or (self is _CITED and not missing)):
            message, help_text = "the list of cross-references is malformed", 'Write it as [A:1, B:2 "description"].'
        elif missing:
            message = f"{tag} needs {missing} here"
        elif rest.startswith("{"):
            message = "the qualifiers are malformed"
            help_text = r'Write them as {name="value", other="value"}, and a brace in text as \{.'
        elif rest == "\\":
            message, help_text = "the line ends in a backslash", r"A value takes one line. Write \\ for a backslash."
        else:
            message = f"unexpected {rest.split()[0][:30]!r} after the value of {tag}"
            help_text = r"A comment starts with !, and a quotation mark inside quoted text is written \"."
        return ReadError(message, line, offset + 1, help_text)


_IDENTIFIER = _Piece(f"({_ID})", "an identifier")
_RELATION = _Piece(f"({_ID})", "a relation")
_QUOTED = _Piece(f'"({_STRING})"', "text in double quotes")
_XREFS = _Piece(rf"\[((?:{_LISTED_XREF}(?:,|(?=\])))*+)\s*+\]", "a list of cross-references, or [],")

TEXT = Shape(_Piece(r"((?:[^\s!{\\]++|\\.|\s++(?=[^!{]))*+)"))
_WORDS = Shape(_Piece(r"((?:[^\s!{\\]++|\\.|\s++(?=[^!{]))++)", "a value"))
_ONE = Shape(_IDENTIFIER)
BOOLEAN = Shape(_Piece(r"(true|false)\b", "true or false"))
_CITED = Shape(_QUOTED, _optional(_XREFS))
_LINK = Shape(_RELATION, _Piece(f"({_ID})", "a target after its relation"))
_CHAIN = Shape(_RELATION, _Piece(f"({_ID})", "a second relation"))
_PROPERTY_VALUE = Shape(
    _Piece(f'("{_STRING}"|{_ID})', "a property"),
    _Piece(f'("{_STRING}"|{_ID})', "a value after its property"),
    _optional(_IDENTIFIER),
)

SCOPES = ("EXACT", "NARROW", "BROAD", "RELATED")
# The tags of OBO 1.0 that are still read.
SCOPED_SYNONYMS = {f"{scope.lower()}_synonym": scope for scope in SCOPES}
RENAMED = {
    "xref_analog": "xref",
    "xref_unknown": "xref",
    "is_metadata": "is_metadata_tag",
    "inverse_of_on_instance_level": "inverse_of",
    "instance_level_is_transitive": "is_transitive",
}
CHARACTERISTICS = {
    "is_transitive": "TransitiveObjectProperty",
    "is_reflexive": "ReflexiveObjectProperty",
    "is_symmetric": "SymmetricObjectProperty",
    "is_asymmetric": "AsymmetricObjectProperty",
    "is_functional": "FunctionalObjectProperty",
    "is_inverse_functional": "InverseFunctionalObjectProperty",
}
XREF_MACROS = tuple(
    f"treat-xrefs-as-{name}"
    for name in ("equivalent", "is_a", "has-subclass", "relationship", "genus-differentia", "reverse-genus-differentia")
)

_IN_EVERY_FRAME = {
    **dict.fromkeys(("id", "namespace", "alt_id", "replaced_by", "consider"), _ONE),
    **dict.fromkeys(("name", "comment", "created_by", "creation_date"), TEXT),
    **dict.fromkeys(("is_anonymous", "is_obsolete", "builtin"), BOOLEAN),
    **dict.fromkeys(("def", *SCOPED_SYNONYMS), _CITED),
    "subset": _ONE,
    "synonym": Shape(_QUOTED, _optional(_IDENTIFIER), _optional(_IDENTIFIER), _XREFS),
    "xref": Shape(_Piece(r'((?:[^\s",!{\\]++|\\.|,(?!\s)|\s++(?=[^"!{]))++)', "a cross-reference"), _optional(_QUOTED)),
    "property_value": _PROPERTY_VALUE,
    "relationship": _LINK,
}
_AXIOMS = dict.fromkeys(("is_a", "union_of", "equivalent_to", "disjoint_from"), _ONE)
HEADER = "header"
# For each kind of frame, its tags.
TAGS = {
    HEADER: {
        **dict.fromkeys(("format-version", "date", "saved-by", "auto-generated-by", "remark", "owl-axioms"), TEXT),
        **dict.fromkeys(("namespace-id-rule", "default-relationship-id-prefix", "id-mapping", *XREF_MACROS), TEXT),
        **dict.fromkeys(("ontology", "data-version", "import", "default-namespace"), _WORDS),
        "logical-definition-view-relation": _ONE,
        "subsetdef": Shape(_IDENTIFIER, _QUOTED),
        "synonymtypedef": Shape(_IDENTIFIER, _QUOTED, _optional(_Piece(rf"({'|'.join(SCOPES)})\b"))),
        "idspace": Shape(_IDENTIFIER, _Piece(f"({_ID})", "an IRI after its prefix"), _optional(_QUOTED)),
        "property_value": _PROPERTY_VALUE,
    },
    "Term": {**_IN_EVERY_FRAME, **_AXIOMS, "intersection_of": Shape(_IDENTIFIER, _optional(_IDENTIFIER))},
    "Typedef": {
        **_IN_EVERY_FRAME,
        **_AXIOMS,
        **dict.fromkeys(("domain", "range", "inverse_of", "transitive_over", "intersection_of", "disjoint_over"), _ONE),
        **dict.fromkeys((*CHARACTERISTICS, "is_anti_symmetric", "is_cyclic"), BOOLEAN),
        **dict.fromkeys(("is_metadata_tag", "is_class_level"), BOOLEAN),
        **dict.fromkeys(("holds_over_chain", "equivalent_to_chain"), _CHAIN),
        **dict.fromkeys(("expand_assertion_to", "expand_expression_to"), _CITED),
    },
    "Instance": {**_IN_EVERY_FRAME, "instance_of": _ONE},
}
