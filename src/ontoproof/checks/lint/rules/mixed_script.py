import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache
from typing import TYPE_CHECKING
from urllib.parse import unquote

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.rdf.terms import Term, iri_of
from ontoproof.rdf.vocab import RDFS, SH, SKOS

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


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    seen: set[str] = set()
    for file in scope.files:
        unusual = (iri for iri in file.iris if (not iri.isascii() or "%" in iri) and iri not in seen)
        iris = {iri: found for iri in unusual if (found := _mixtures(unquote(iri)))}
        seen.update(iris)
        for iri, mentions in file.mentions(iris).items():
            yield MIXED_SCRIPT.finding(
                f"the IRI {scope.project.prefixes.shorten(iri)} {_explain(iris[iri])}",
                file.source.locate(*mentions[0]),
                subject=iri,
                help=_help(iris[iri]),
                identity="",
            )
        texts: dict[Term, list[Mixture]] = {
            literal: found
            for literals in file.literals.values()
            for literal in literals
            if not (text := literal.value).isascii() and len(text) <= _LONGEST_NAME and (found := _mixtures(text))
        }
        for triple in file.stating(texts):
            subject, predicate, value = triple
            if predicate not in _NOT_NAMES:
                yield MIXED_SCRIPT.finding(
                    f"the {scope.show(predicate)} of {scope.show(subject)} {_explain(texts[value])}",
                    file.source.locate(triple, "object"),
                    subject=iri_of(subject),
                    help=_help(texts[value]),
                )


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
