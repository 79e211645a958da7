"""The labels of concepts, plain and SKOS-XL alike."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ontoproof.base.findings import Finding, counted
from ontoproof.checks.lint.rules.empty_annotation import EMPTY_ANNOTATION
from ontoproof.checks.lint.rules.label_whitespace import LABEL_WHITESPACE
from ontoproof.checks.lint.rules.skos_ambiguous_term import SKOS_AMBIGUOUS_TERM
from ontoproof.checks.lint.rules.skos_duplicate_label import SKOS_DUPLICATE_LABEL
from ontoproof.checks.lint.rules.skos_label_clash import SKOS_LABEL_CLASH
from ontoproof.checks.lint.rules.skos_literal_form import SKOS_LITERAL_FORM
from ontoproof.checks.lint.rules.skos_missing_label import SKOS_MISSING_LABEL
from ontoproof.checks.lint.rules.skos_missing_translation import SKOS_MISSING_TRANSLATION
from ontoproof.checks.lint.rules.skos_multiple_preferred_labels import SKOS_MULTIPLE_PREFERRED_LABELS
from ontoproof.checks.lint.rules.skos_untagged_label import SKOS_UNTAGGED_LABEL
from ontoproof.checks.lint.scope import listed
from ontoproof.checks.lint.skos.subject import Subject
from ontoproof.owl.skos.terms import SKOSXL
from ontoproof.owl.skos.vocabulary import Label, Standing
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import DC, DCTERMS, RDFS

_STRAY_SPACE = re.compile(r"^\s|\s$|  |[\x00-\x1f\x7f]")
_TITLES = (RDFS.label, DCTERMS.title, DC.title)
# A language is a scheme's if this share of its labelled concepts have it.
_USUAL = 0.5
_MOST_NAMED = 3


def literal_forms(subject: Subject) -> Iterator[Finding]:
    forms, rule = subject.vocabulary.literal_forms, SKOS_LITERAL_FORM
    for label, texts in forms.items():
        if len(texts) > 1:
            message = f"the label {subject.show(label)} has {len(texts)} literal forms"
            yield from subject.report(rule, message, label, [*texts.values()][::-1], part="object", identity="")
    for label, triple in subject.vocabulary.typed(SKOSXL.Label).items():
        if label not in forms:
            message = f"the label {subject.show(label)} has no literal form"
            yield from subject.report(rule, message, label, [triple], part="subject", severity="warning")


def labels_of_each(subject: Subject) -> Iterator[Finding]:
    for node, labels in subject.vocabulary.labels.items():
        if node not in subject.resources:
            continue
        clashes = _clashes(subject, node, labels)
        if node not in subject.scope.terms:
            yield from (*clashes, *_spacing(subject, node, labels))
        elif any(label.triple[1] in SKOSXL for label in labels):
            yield from clashes
        else:
            # The rules for classes and properties have seen all but the hidden labels of one that is also a concept.
            yield from (each for each in clashes if each.identity.startswith(Standing.HIDDEN))


def _clashes(subject: Subject, node: Term, labels: Sequence[Label]) -> Iterator[Finding]:
    first: dict[Term, Label] = {}
    preferred: dict[str, list[Label]] = {}
    for label in labels:
        if (earlier := first.setdefault(label.text, label)) is not label:
            yield from subject.report(
                SKOS_LABEL_CLASH,
                f"{subject.show(node)} has {subject.show(label.text)} as both {earlier.standing} and {label.standing}",
                node,
                [label.triple, earlier.triple],
                part="object",
                identity=f"{label.standing} {label.text}",
            )
        if label.standing is Standing.PREFERRED:
            preferred.setdefault(label.text.language or "", []).append(label)
    for language, group in preferred.items():
        # One SKOS-XL label with two forms is a fault of that label.
        if len(group) > 1 and len(triples := list(dict.fromkeys(label.triple for label in reversed(group)))) > 1:
            where = f"in '{language}'" if language else "without a language"
            message = f"{subject.show(node)} has {len(group)} preferred labels {where}"
            rule = SKOS_MULTIPLE_PREFERRED_LABELS
            yield from subject.report(rule, message, node, triples, part="object", identity=language)


def _spacing(subject: Subject, node: Term, labels: Sequence[Label]) -> Iterator[Finding]:
    for _, text, triple in labels:
        if not text.value.strip():
            rule, message = EMPTY_ANNOTATION, f"a label of {subject.show(node)} is blank"
        elif _STRAY_SPACE.search(text.value):
            rule = LABEL_WHITESPACE
            message = f"the label {subject.show(text)} has stray white space or a control character"
        else:
            continue
        place = subject.vocabulary.literal_forms.get(triple[2], {}).get(text, triple)
        yield from subject.report(rule, message, node, [place], part="object")


def shared_labels(subject: Subject) -> Iterator[Finding]:
    vocabulary, reported = subject.vocabulary, set()
    for concepts in subject.current.values():
        first: dict[Term, Label] = {}
        bearers: dict[Term, dict[Term, Label]] = {}
        for concept in concepts:
            # Namesakes are told apart by whom their records are about, and classes by duplicate-label.
            if concept not in vocabulary.foci and concept not in subject.scope.terms:
                for label in vocabulary.labels.get(concept, ()):
                    if label.standing is Standing.HIDDEN:
                        continue
                    if (earlier := first.setdefault(label.text, label)) is not label:
                        bearers.setdefault(label.text, {earlier.triple[0]: earlier}).setdefault(concept, label)
        for text, group in bearers.items():
            if len(group) > 1 and text.value.strip() and (key := (text, *group)) not in reported:
                reported.add(key)
                yield from _shared(subject, text, group)


def _shared(subject: Subject, text: Term, group: dict[Term, Label]) -> Iterator[Finding]:
    preferring = [concept for concept, label in group.items() if label.standing is Standing.PREFERRED]
    others = [concept for concept, label in group.items() if label.standing is not Standing.PREFERRED]
    faults = []
    if len(preferring) > 1:
        faults.append((SKOS_DUPLICATE_LABEL, f"{subject.show(text)} is the preferred label of", preferring))
    if others:
        faults.append((SKOS_AMBIGUOUS_TERM, f"the term {subject.show(text)} leads to", [*preferring, *others]))
    for rule, lead, concepts in faults:
        # By IRI, for the labels are alike.
        names = [subject.scope.project.prefixes.shorten(each.value) for each in concepts[:_MOST_NAMED]]
        more = [f"{rest:,} more"] if (rest := len(concepts) - _MOST_NAMED) > 0 else []
        message = f"{lead} {counted(len(concepts), 'concept')}: {listed([*names, *more])}"
        triples = [group[concept].triple for concept in reversed(concepts)]
        yield from subject.report(rule, message, concepts[-1], triples, part="object", identity=str(text))


def missing_labels(subject: Subject) -> Iterator[Finding]:
    vocabulary, scope = subject.vocabulary, subject.scope
    for concept in dict.fromkeys(each for concepts in subject.current.values() for each in concepts):
        if not vocabulary.texts(concept, Standing.PREFERRED) and concept not in scope.terms:
            yield from subject.about_concept(SKOS_MISSING_LABEL, concept, "has no preferred label")
    for node, triple in (vocabulary.schemes | vocabulary.collections).items():
        if not (node in vocabulary.labels or any(scope.whole.outgoing(node, each) for each in _TITLES)):
            message = f"{subject.show(node)} has no label or title"
            yield from subject.report(SKOS_MISSING_LABEL, message, node, [triple], part="subject", identity="")


def languages(subject: Subject) -> Iterator[Finding]:
    vocabulary = subject.vocabulary
    untagged: dict[Label, None] = {}
    absent: dict[tuple[Term, str], None] = {}
    for concepts in subject.current.values():
        # A person's name is not translated as a term is.
        terms = [each for each in concepts if each not in vocabulary.foci and each not in subject.scope.terms]
        spoken = {
            concept: {(text.language or "").partition("-")[0] for text in texts}
            for concept in terms
            if (texts := vocabulary.texts(concept, Standing.PREFERRED))
        }
        counts = Counter(language for each in spoken.values() for language in each if language)
        usual = sorted(language for language, number in counts.items() if number >= _USUAL * len(spoken))
        for concept, present in spoken.items():
            lacking = [language for language in usual if language not in present]
            # A label without a tag is in some language, so it stands in for one.
            absent.update(dict.fromkeys((concept, language) for language in lacking["" in present :]))
        bare = [
            label
            for concept in terms
            for label in vocabulary.labels.get(concept, ())
            if not label.text.language and label.standing is not Standing.HIDDEN
        ]
        if counts:
            untagged.update(dict.fromkeys(bare))
        elif bare:
            message = f"no preferred label in this vocabulary has a language tag, {subject.show(bare[0].text)} included"
            yield from _untagged(subject, message, bare[0])
    for label in untagged:
        yield from _untagged(subject, f"the label {subject.show(label.text)} has no language tag", label)
    for concept, language in absent:
        complaint = f"has no preferred label in '{language}'"
        yield from subject.about_concept(SKOS_MISSING_TRANSLATION, concept, complaint, language)


def _untagged(subject: Subject, message: str, label: Label) -> Iterator[Finding]:
    place = subject.vocabulary.literal_forms.get(label.triple[2], {}).get(label.text, label.triple)
    return subject.report(SKOS_UNTAGGED_LABEL, message, label.triple[0], [place], part="object")
