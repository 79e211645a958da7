from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.naming import is_worded, name_of
from ontoproof.checks.lint.scope import Scope
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import NamedNode

NAMING_CONVENTION = Rule(
    "naming-convention",
    "lint",
    "info",
    problem="A term's name departs from the capitalisation or the word separator that nearly all terms of its kind "
    "have.",
    remedy="Rename it before it is published; afterwards, waive the rule for it.",
    assumes_complete="own files",
    example=Example(
        bad="""
            :Atlas a owl:Class . :Book a owl:Class . :Chart a owl:Class . :Diary a owl:Class . :Essay a owl:Class .
            :Film a owl:Class . :Globe a owl:Class . :Hymn a owl:Class . :Index a owl:Class .
            :journal a owl:Class .
        """,
        good="""
            :Atlas a owl:Class . :Book a owl:Class . :Chart a owl:Class . :Diary a owl:Class . :Essay a owl:Class .
            :Film a owl:Class . :Globe a owl:Class . :Hymn a owl:Class . :Index a owl:Class .
            :Journal a owl:Class .
        """,
    ),
)

# A convention is what this share of at least this many names follow.
_USUAL, _ENOUGH = 0.9, 10


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    groups: dict[tuple[Kind, str], list[NamedNode]] = defaultdict(list)
    for term, kinds in scope.terms.items():
        if is_worded(term) and len(kinds) == 1:
            groups[min(kinds), namespace_of(term.value)].append(term)
    features: tuple[Callable[[str], str | None], ...] = (_initial, _separator)
    for (kind, _), terms in groups.items():
        for feature in features:
            styles = {term: style for term in terms if (style := feature(name_of(term)))}
            for usual, number in Counter(styles.values()).most_common(1):
                if len(styles) >= _ENOUGH and number >= _USUAL * len(styles):
                    for term in (term for term, style in styles.items() if style != usual):
                        words = f"has {styles[term]}, where {number:,} other {kind} names have {usual}"
                        yield scope.about_term(NAMING_CONVENTION, term, words, feature.__name__.lstrip("_"))


def _initial(name: str) -> str | None:
    return "a capital first letter" if name[0].isupper() else "a small first letter" if name[0].islower() else None


def _separator(name: str) -> str | None:
    if "_" in name or "-" in name:
        return "underscores between words" if "_" in name else "hyphens between words"
    return "capitals between words" if any(map(str.isupper, name[1:])) else None
