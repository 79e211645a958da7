"""The labels and definitions of the project's own terms, counted per language."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.namespaces import OBO, namespace_of
from ontoproof.checks.lint.rules.definition_whitespace import DEFINITION_WHITESPACE
from ontoproof.checks.lint.rules.duplicate_definition import DUPLICATE_DEFINITION
from ontoproof.checks.lint.rules.duplicate_label import DUPLICATE_LABEL
from ontoproof.checks.lint.rules.duplicate_synonym import DUPLICATE_SYNONYM
from ontoproof.checks.lint.rules.empty_annotation import EMPTY_ANNOTATION
from ontoproof.checks.lint.rules.label_whitespace import LABEL_WHITESPACE
from ontoproof.checks.lint.rules.missing_definition import MISSING_DEFINITION
from ontoproof.checks.lint.rules.missing_label import MISSING_LABEL
from ontoproof.checks.lint.rules.missing_translation import MISSING_TRANSLATION
from ontoproof.checks.lint.rules.multiple_definitions import MULTIPLE_DEFINITIONS
from ontoproof.checks.lint.rules.multiple_labels import MULTIPLE_LABELS
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import DC, DCTERMS, RDFS, SKOS

_LABELS = (RDFS.label, SKOS.prefLabel)
# A term has one definition, but may have any number of comments.
_DEFINITIONS = (SKOS.definition, NamedNode(OBO + "IAO_0000115"), NamedNode("http://www.w3.org/ns/prov#definition"))
_DESCRIPTIONS = (RDFS.comment, DCTERMS.description, DC.description, NamedNode(OBO + "IAO_0000600"))
_EXACT_SYNONYM = NamedNode("http://www.geneontology.org/formats/oboInOwl#hasExactSynonym")
_NOT_MAIN_LABELS = (SKOS.altLabel, SKOS.hiddenLabel)
# Without `ontology.languages`, a language is the ontology's if this share of its texts have it.
_USUAL = 0.75

_Texts = dict[NamedNode, list[Triple]]


def labels(scope: Scope) -> Iterator[Finding]:
    predicates = [each for each in scope.with_subproperties(*_LABELS) if each not in _NOT_MAIN_LABELS]
    yield from _missing(scope, _texts(scope, predicates), "label", MISSING_LABEL)
    texts = _texts(scope, _LABELS)
    yield from _several(scope, texts, "labels", MULTIPLE_LABELS)
    yield from _shared(scope, texts, "label", DUPLICATE_LABEL)
    for term, triple in _own(scope, texts):
        text = triple[2].value
        if not text.strip():
            yield _at_text(scope, EMPTY_ANNOTATION, f"a label of {scope.show(term)} is blank", triple)
        elif text != text.strip() or "  " in text or any(character in text for character in "\t\n\r"):
            message = f"the label {scope.show(triple[2])} has stray white space"
            yield _at_text(scope, LABEL_WHITESPACE, message, triple)


def definitions(scope: Scope) -> Iterator[Finding]:
    texts = _texts(scope, scope.with_subproperties(*_DEFINITIONS, *_DESCRIPTIONS))
    yield from _missing(scope, texts, "definition", MISSING_DEFINITION)
    strict = _texts(scope, _DEFINITIONS)
    yield from _several(scope, strict, "definitions", MULTIPLE_DEFINITIONS)
    yield from _shared(scope, strict, "definition", DUPLICATE_DEFINITION)
    labelled = _texts(scope, _LABELS)
    for term, triple in _own(scope, texts):
        text = triple[2].value
        if not text.strip():
            yield _at_text(scope, EMPTY_ANNOTATION, f"a definition of {scope.show(term)} is blank", triple)
        elif any(_folded(label[2]) == _folded(triple[2]) for label in labelled[term]):
            message = f"the definition of {scope.show(term)} only repeats its label"
            yield _at_text(scope, EMPTY_ANNOTATION, message, triple)
        elif text != text.strip() and "\n" not in text:
            message = (
                f"the definition of {scope.show(term)} {'starts' if text[0].isspace() else 'ends'} with white space"
            )
            yield _at_text(scope, DEFINITION_WHITESPACE, message, triple)


def synonyms(scope: Scope) -> Iterator[Finding]:
    labelled = _texts(scope, _LABELS)
    for term, triple in _own(scope, _texts(scope, (SKOS.altLabel, _EXACT_SYNONYM))):
        if any(label[2] == triple[2] for label in labelled[term]):
            message = f"the synonym {scope.show(triple[2])} of {scope.show(term)} repeats its label"
            yield _at_text(scope, DUPLICATE_SYNONYM, message, triple)
    yield from _shared(scope, _texts(scope, (_EXACT_SYNONYM,)), "exact synonym", DUPLICATE_SYNONYM)


def _texts(scope: Scope, predicates: Sequence[NamedNode]) -> _Texts:
    """For each of the project's terms, its literal values."""
    texts: _Texts = {term: [] for term in scope.terms}
    for predicate in predicates if texts else ():
        for triple in scope.whole.with_predicate(predicate):
            if triple[0] in texts and isinstance(triple[2], Literal):
                texts[triple[0]].append(triple)  # type: ignore[index]
    return texts


def _own(scope: Scope, texts: _Texts) -> Iterator[tuple[NamedNode, Triple]]:
    return ((term, triple) for term, triples in texts.items() for triple in triples if triple in scope.own)


def _language(text: Term) -> str:
    return (text.language or "") if isinstance(text, Literal) else ""


def _folded(text: Term) -> str:
    return " ".join(text.value.casefold().split()).rstrip(".")


def _at_text(scope: Scope, rule: Rule, message: str, triple: Triple) -> Finding:
    return rule.finding(message, scope.project.locate(triple, "object"), subject=triple[0].value)


def _missing(scope: Scope, texts: _Texts, noun: str, rule: Rule) -> Iterator[Finding]:
    tags = {term: {_language(text) for _, _, text in each if text.value.strip()} for term, each in texts.items()}
    by_namespace = defaultdict(list)
    for term, present in tags.items():
        by_namespace[namespace_of(term.value)].append(present)
    configured = [tag.lower() for tag in scope.project.config.ontology.languages]
    languages = {namespace: configured or _usual_languages(each) for namespace, each in by_namespace.items()}
    for term, present in tags.items():
        if not present:
            message = f"{scope.show(term)} has no {noun}"
            yield rule.finding(message, scope.place_of(term), subject=term.value, identity="")
            continue
        wanted = languages[namespace_of(term.value)]
        absent = [want for want in wanted if not any(f"{tag}-".startswith(f"{want}-") for tag in present)]
        # A text without a tag is in some language, so it stands in for one.
        for language in absent[1:] if "" in present else absent:
            yield MISSING_TRANSLATION.finding(
                f"{scope.show(term)} has no {noun} in '{language}'",
                scope.place_of(term),
                subject=term.value,
                identity=f"{noun} {language}",
            )


def _usual_languages(tags: list[set[str]]) -> list[str]:
    counts = Counter(language for each in tags for language in sorted({tag.partition("-")[0] for tag in each}))
    least = _USUAL * sum(map(bool, tags))
    return [language for language, number in counts.most_common() if language and number >= least]


def _several(scope: Scope, texts: _Texts, noun: str, rule: Rule) -> Iterator[Finding]:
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


def _shared(scope: Scope, texts: _Texts, noun: str, rule: Rule) -> Iterator[Finding]:
    holders: dict[tuple[str, ...], dict[NamedNode, Triple]] = defaultdict(dict)
    for term, triple in _own(scope, texts):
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
