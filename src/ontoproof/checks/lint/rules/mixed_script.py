import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache
from itertools import permutations
from typing import TYPE_CHECKING
from urllib.parse import unquote

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.fixes import Fix
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.inventory import Inventory
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.rdf.standard_terms import is_standard_term
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple, iri_of, split_iri, with_text
from ontoproof.rdf.vocab import RDFS, SH, SKOS
from ontoproof.syntax.editing import fix_of
from ontoproof.syntax.source import Part

if TYPE_CHECKING:
    from ontoproof.checks.lint.look_alikes import Mixture

MIXED_SCRIPT = Rule(
    "mixed-script",
    "lint",
    "warning",
    problem="A word in an IRI, a label or an identifier has a look-alike letter from another alphabet, so searches "
    "and joins miss it.",
    remedy="Retype the word in one alphabet.",
    applies_to_examples=True,
    fix="Retypes the word. That is safe where its alphabet is clear and, in an IRI, the result is a known term.",
    example=Example(
        bad="""
            # The first letter is Cyrillic.
            :tape dcterms:identifier "АV-1" .
        """,
        good=':tape dcterms:identifier "AV-1" .',
    ),
)

# Any property may hold a name or an identifier; what is longer than this is prose.
_LONGEST_NAME = 200
# Hidden labels are there to hold misspellings, and patterns list letters.
_NOT_NAMES = frozenset({SKOS.hiddenLabel, SKOS.example, SKOS.definition, RDFS.comment, SH.pattern, SH.select, SH.ask})
_OTHER_ALPHABET = re.compile("[\u0370-\u052f\u1f00-\u1fff]")

_UNUSUAL_IRI = r"^<.*[%\x{80}-\x{10FFFF}]"
_JOINT = "|".join(
    rf"\p{{{one}}}\p{{M}}*\p{{{other}}}" for one, other in permutations(("Latin", "Cyrillic", "Greek"), 2)
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    unusual = {iri for file in scope.files for iri in file.iris(_UNUSUAL_IRI) if not iri.isascii() or "%" in iri}
    iris = {iri: found for iri in unusual if (found := _mixtures(unquote(iri)))}
    uses = {file: file.mentions(iris) for file in scope.files}
    for file in scope.files:
        for iri, mentions in uses[file].items():
            # Each is reported in the first file that has it.
            if found := iris.pop(iri, []):
                yield MIXED_SCRIPT.finding(
                    f"the IRI {scope.project.prefixes.shorten(iri)} {_explain(found)}",
                    file.source.locate(*mentions[0]),
                    subject=iri,
                    help=_help(found),
                    identity="",
                    fix=_fix_iri(scope, iri, found, {each: uses[each][iri] for each in uses if iri in uses[each]}),
                )
        texts: dict[Term, list[Mixture]] = {
            literal: found
            for literal in file.literals(_JOINT)
            if not (text := literal.value).isascii() and len(text) <= _LONGEST_NAME and (found := _mixtures(text))
        }
        for triple in file.stating(texts.keys()):
            subject, predicate, value = triple
            if predicate not in _NOT_NAMES:
                yield MIXED_SCRIPT.finding(
                    f"the {scope.show(predicate)} of {scope.show(subject)} {_explain(texts[value])}",
                    file.source.locate(triple, "object"),
                    subject=iri_of(subject),
                    help=_help(texts[value]),
                    fix=_fix_text(file, triple, texts[value]),
                )


def _fix_iri(
    scope: Scope, iri: str, found: "list[Mixture]", uses: dict[Inventory, list[tuple[Triple, Part]]]
) -> Fix | None:
    """In every file, since there is one finding for all of them."""
    if (mended := _mended(iri, found)) == iri:
        return None
    (namespace, name), (new_namespace, new_name) = split_iri(iri), split_iri(mended)
    edits = []
    for file, mentions in uses.items():
        declared = file.editor.redeclared(namespace, new_namespace) if name == new_name else []
        if not (made := declared or file.editor.renamed(mentions, iri, mended)):
            return None
        edits += made
    # A term that is described may be known by this IRI elsewhere.
    is_slip = not scope.whole.about(NamedNode(iri)) and (scope.is_used(NamedNode(mended)) or is_standard_term(mended))
    return fix_of(f"Write {scope.project.prefixes.shorten(mended)}", edits, safe=is_slip)


def _fix_text(file: Inventory, triple: Triple, found: "list[Mixture]") -> Fix | None:
    assert isinstance(triple[2], Literal)
    edits = file.editor.restated(triple, with_text(triple[2], _mended(triple[2].value, found)))
    title = f"Write {listed(f'“{each.mended}”' for each in found)}"
    return fix_of(title, edits, safe=all(each.is_certain for each in found))


def _mended(text: str, found: "list[Mixture]") -> str:
    words = {each.word: each.mended for each in found}
    return re.sub("|".join(map(re.escape, sorted(words, key=len, reverse=True))), lambda word: words[word[0]], text)


def _mixtures(text: str) -> "list[Mixture]":
    if not _OTHER_ALPHABET.search(text):
        return []
    return _finder()(text)


@cache
def _finder() -> "Callable[[str], list[Mixture]]":
    """Unicode's tables are loaded only for files that have a letter of a second alphabet."""
    from ontoproof.checks.lint.look_alikes import mixtures

    return mixtures


def _explain(found: "list[Mixture]") -> str:
    def named(letter: str) -> str:
        return f"{unicodedata.name(letter[0]).split()[0].title()} {letter} (U+{ord(letter[0]):04X})"

    pairs = {odd: twin for mixture in found for odd, twin in mixture.odd.items()}
    return "has " + listed(f"{named(odd)} in place of {named(twin)}" for odd, twin in pairs.items())


def _help(found: "list[Mixture]") -> str:
    return f"Retype {listed(f'“{each.word}” in {each.script} letters, as “{each.mended}”' for each in found)}."
