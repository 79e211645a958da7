"""What the names of the project's own terms give away."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.rules.catch_all_class import CATCH_ALL_CLASS
from ontoproof.checks.lint.rules.naming_convention import NAMING_CONVENTION
from ontoproof.checks.lint.rules.reinvented_relation import REINVENTED_RELATION
from ontoproof.checks.lint.rules.similar_names import SIMILAR_NAMES
from ontoproof.checks.lint.scope import Scope
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL, RDF

_BUILT_IN_RELATIONS = frozenset({"is", "isa", "isan", "instanceof", "isinstanceof", "subclassof", "issubclassof"})
_CATCH_ALL = re.compile(r"(?:Others?|Misc|Miscellaneous|Miscellanea)(?![a-z])")
# A convention is what this share of at least this many names follow.
_USUAL, _ENOUGH = 0.9, 10


def telling_names(scope: Scope) -> Iterator[Finding]:
    for term, kinds in scope.terms.items():
        if Kind.CLASS in kinds and _CATCH_ALL.match(_name(term)):
            yield _finding(scope, CATCH_ALL_CLASS, term, "is a class for whatever fits nowhere else")
        if _plain(term) in _BUILT_IN_RELATIONS and (term, RDF.type, OWL.ObjectProperty) in scope.whole:
            yield _finding(scope, REINVENTED_RELATION, term, "is named after a relation that RDF and OWL have")


def similar_names(scope: Scope) -> Iterator[Finding]:
    for kind in Kind:
        first: dict[tuple[str, str], NamedNode] = {}
        # Capitals are significant in generated names and in symbols.
        for term in filter(_is_worded, scope.terms_of(kind)):
            other = first.setdefault((namespace_of(term.value), _plain(term)), term)
            if other != term and len(_plain(term)) > 3 and not scope.are_equivalent(term, other):
                yield _finding(scope, SIMILAR_NAMES, term, f"is spelt almost like {scope.show(other)}")


def naming_conventions(scope: Scope) -> Iterator[Finding]:
    groups: dict[tuple[Kind, str], list[NamedNode]] = defaultdict(list)
    for term, kinds in scope.terms.items():
        if _is_worded(term) and len(kinds) == 1:
            groups[min(kinds), namespace_of(term.value)].append(term)
    features: tuple[Callable[[str], str | None], ...] = (_initial, _separator)
    for (kind, _), terms in groups.items():
        for feature in features:
            styles = {term: style for term in terms if (style := feature(_name(term)))}
            for usual, number in Counter(styles.values()).most_common(1):
                if len(styles) >= _ENOUGH and number >= _USUAL * len(styles):
                    for term in (term for term, style in styles.items() if style != usual):
                        words = f"has {styles[term]}, where {number:,} other {kind} names have {usual}"
                        yield _finding(scope, NAMING_CONVENTION, term, words, feature.__name__.lstrip("_"))


def _initial(name: str) -> str | None:
    return "a capital first letter" if name[0].isupper() else "a small first letter" if name[0].islower() else None


def _separator(name: str) -> str | None:
    if "_" in name or "-" in name:
        return "underscores between words" if "_" in name else "hyphens between words"
    return "capitals between words" if any(map(str.isupper, name[1:])) else None


def _name(term: NamedNode) -> str:
    return term.value[len(namespace_of(term.value)) :]


def _plain(term: NamedNode) -> str:
    return re.sub("[-_]", "", _name(term)).casefold()


def _is_worded(term: NamedNode) -> bool:
    is_generated = term.value.startswith("http://webprotege.stanford.edu/")
    return not is_generated and bool(re.fullmatch(r"[^\d]+", _name(term)))


def _finding(scope: Scope, rule: Rule, term: NamedNode, words: str, identity: str = "") -> Finding:
    return rule.finding(f"{scope.show(term)} {words}", scope.place_of(term), subject=term.value, identity=identity)
