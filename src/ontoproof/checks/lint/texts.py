"""The labels and definitions of the project's own terms, counted per language."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontoproof.base.findings import Finding
from ontoproof.base.fixes import Fix
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.namespaces import OBO, namespace_of
from ontoproof.checks.lint.scope import Scope, shared
from ontoproof.rdf.groups import having
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple, with_text
from ontoproof.rdf.vocab import DC, DCTERMS, RDFS, SKOS

_LABELS = (RDFS.label, SKOS.prefLabel)
# A term has one definition, but may have any number of comments.
DEFINITIONS = (SKOS.definition, NamedNode(OBO + "IAO_0000115"), NamedNode("http://www.w3.org/ns/prov#definition"))
_DESCRIPTIONS = (RDFS.comment, DCTERMS.description, DC.description, NamedNode(OBO + "IAO_0000600"))
_NOT_MAIN_LABELS = (SKOS.altLabel, SKOS.hiddenLabel)
# Without `ontology.languages`, a language is the ontology's if this share of its texts have it.
_USUAL = 0.75
_Texts = dict[NamedNode, list[Triple]]


class Text(NamedTuple):
    term: NamedNode
    triple: Triple


class Coverage(NamedTuple):
    """The language tags that a term's labels, or its definitions, have and should have."""

    term: NamedNode
    present: set[str]
    wanted: list[str]


def texts_of(scope: Scope, predicates: Sequence[NamedNode]) -> _Texts:
    """For each of the project's terms, its literal values."""
    texts: _Texts = {term: [] for term in scope.terms}
    for predicate in predicates if texts else ():
        for triple in having(scope.whole.with_predicate(predicate), 0, texts.keys()):
            if isinstance(triple[2], Literal):
                texts[triple[0]].append(triple)  # type: ignore[index]
    return texts


@shared
def labels_of(scope: Scope) -> _Texts:
    return texts_of(scope, _LABELS)


@shared
def _definitions_of(scope: Scope) -> _Texts:
    return texts_of(scope, scope.with_subproperties(*DEFINITIONS, *_DESCRIPTIONS))


def own_texts(scope: Scope, texts: _Texts) -> Iterator[Text]:
    return (Text(term, triple) for term, triples in texts.items() for triple in triples if triple in scope.own)


def own_labels(scope: Scope) -> Iterator[Text]:
    return own_texts(scope, labels_of(scope))


def own_definitions(scope: Scope) -> Iterator[Text]:
    return own_texts(scope, _definitions_of(scope))


def label_coverage(scope: Scope) -> Iterator[Coverage]:
    predicates = [each for each in scope.with_subproperties(*_LABELS) if each not in _NOT_MAIN_LABELS]
    return _coverage(scope, texts_of(scope, predicates))


def definition_coverage(scope: Scope) -> Iterator[Coverage]:
    return _coverage(scope, _definitions_of(scope))


def _coverage(scope: Scope, texts: _Texts) -> Iterator[Coverage]:
    tags = {term: {_language(text) for _, _, text in each if text.value.strip()} for term, each in texts.items()}
    by_namespace = defaultdict(list)
    for term, present in tags.items():
        by_namespace[namespace_of(term.value)].append(present)
    configured = [tag.lower() for tag in scope.project.config.ontology.languages]
    languages = {namespace: configured or _usual_languages(each) for namespace, each in by_namespace.items()}
    return (Coverage(term, present, languages[namespace_of(term.value)]) for term, present in tags.items())


def _usual_languages(tags: list[set[str]]) -> list[str]:
    counts = Counter(language for each in tags for language in sorted({tag.partition("-")[0] for tag in each}))
    least = _USUAL * sum(map(bool, tags))
    return [language for language, number in counts.most_common() if language and number >= least]


def _language(text: Term) -> str:
    return (text.language or "") if isinstance(text, Literal) else ""


def repeats_label(scope: Scope, text: Text) -> bool:
    folded = _folded(text.triple[2])
    return any(_folded(label[2]) == folded for label in labels_of(scope)[text.term])


def _folded(text: Term) -> str:
    return " ".join(text.value.casefold().split()).rstrip(".")


def at_text(scope: Scope, rule: Rule, message: str, triple: Triple, fix: Fix | None = None) -> Finding:
    return rule.finding(message, scope.project.locate(triple, "object"), subject=triple[0].value, fix=fix)


def tidying(scope: Scope, triple: Triple, text: str) -> Fix | None:
    """The fix that leaves a text with less white space. It is unsafe if that makes it the same as another."""
    if not isinstance(triple[2], Literal) or text == triple[2].value:
        return None
    tidy = with_text(triple[2], text)
    return scope.restating("Remove the stray white space", triple, tidy, safe=not scope.is_used(tidy))


def several_in_a_language(scope: Scope, texts: _Texts, noun: str, rule: Rule) -> Iterator[Finding]:
    for term, triples in texts.items():
        groups = defaultdict(list)
        for triple in triples if len(triples) > 1 else ():
            groups[triple[1], _language(triple[2])].append(triple)
        for (predicate, language), group in groups.items():
            if len(group) > 1 and (own := [triple for triple in group if triple in scope.own]):
                where = f"in '{language}'" if language else "without a language"
                yield rule.finding(
                    f"{scope.show(term)} has {len(group)} {noun} {where}",
                    scope.project.locate(own[-1], "object"),
                    subject=term.value,
                    related=scope.cite(triple for triple in group if triple != own[-1]),
                    identity=f"{predicate.value} {language}",
                )


def held_by_several(scope: Scope, texts: _Texts, noun: str, rule: Rule) -> Iterator[Finding]:
    holders: dict[tuple[str, ...], dict[NamedNode, Triple]] = defaultdict(dict)
    for term, triple in own_texts(scope, texts):
        # Capitals tell some terms apart, as they do mm and Mm.
        if text := " ".join(triple[2].value.split()):
            key = (_language(triple[2]), text, min(scope.terms[term]), namespace_of(term.value))
            holders[key].setdefault(term, triple)
    for (language, *_), group in holders.items():
        (first, original), *others = group.items()
        for term, triple in others:
            if not scope.are_equivalent(first, term):
                yield rule.finding(
                    f"{scope.project.prefixes.shorten(term.value)} has the same {noun} as "
                    f"{scope.project.prefixes.shorten(first.value)}: {scope.show(triple[2])}",
                    scope.project.locate(triple, "object"),
                    subject=term.value,
                    related=scope.cite([original]),
                    identity=f"{noun} {language}",
                )
