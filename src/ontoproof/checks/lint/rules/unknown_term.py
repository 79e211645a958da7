import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches

from ontoproof.base.errors import ReadError
from ontoproof.base.example import Example
from ontoproof.base.findings import Finding, Location, Severity, counted
from ontoproof.base.fixes import Edit, FileText, Fix
from ontoproof.base.lines import line_and_column
from ontoproof.base.paths import display_path
from ontoproof.base.rule import Rule
from ontoproof.base.texts import shared_start
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.inventory import Inventory
from ontoproof.checks.lint.namespaces import Claim, namespace_of, stem
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.term_uses import term_uses
from ontoproof.checks.lint.vocabularies import Vocabulary, vocabularies_of
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.groups import having, with_form
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.standard_terms import STANDARD_TERMS, USUAL_PREFIXES
from ontoproof.rdf.terms import Literal, NamedNode, Triple, split_iri
from ontoproof.rdf.vocab import DC, DCTERMS, OWL, RDF, RDFS, SH, VANN, XSD
from ontoproof.syntax.editing import fix_of, redeclared
from ontoproof.syntax.mentions import mentions_in_query
from ontoproof.syntax.source import Part, Role

UNKNOWN_TERM = Rule(
    "unknown-term",
    "lint",
    "error",
    problem="A term is not in the vocabulary whose namespace it has, or a class stands where a property belongs, or "
    "the reverse. It is a warning where the loaded files may hold only a part of that vocabulary.",
    remedy="Correct the spelling or, if the vocabulary is yours, declare the term.",
    assumes_complete="subject",
    applies_to_examples=True,
    fix="Writes the nearest term or, with none near, declares one of your own. It is safe only for a slip in a "
    "standard term that fits no other, and for a wrong capital.",
    example=Example(
        bad=':poetry skos:prefLable "poetry"@en .',
        good=':poetry skos:prefLabel "poetry"@en .',
    ),
)

# Their values are documents, which may well lie in a vocabulary's folder.
_LINKS = frozenset(
    {OWL.imports, OWL.versionIRI, OWL.priorVersion, OWL.backwardCompatibleWith, OWL.incompatibleWith}
    | {RDFS.seeAlso, RDFS.isDefinedBy, DC.source, DCTERMS.source, DCTERMS.hasFormat, DCTERMS.hasVersion}
    | {DCTERMS.license, DCTERMS.conformsTo, VANN.preferredNamespaceUri, VANN.changes, VANN.example, SH.prefixes}
)
_LANGUAGES = (RDF.iri, RDFS.iri, OWL.iri, XSD.iri, SH.iri)
# A name that is in the wrong one of these means the same in the right one. owl:disjoint is not sh:disjoint.
_ONE_FAMILY = (RDF.iri, RDFS.iri, OWL.iri, XSD.iri)
_BY_STEM = {stem(namespace): namespace for namespace in STANDARD_TERMS}
# Looking for the nearest name takes time in proportion to the vocabulary, so a flood of faults goes without.
_COMPARISONS = 2_000_000


@dataclass(frozen=True)
class _Fault:
    iri: str
    message: str
    help: str | None
    severity: Severity = "error"
    identity: str = ""
    # Whether the vocabulary's terms are known from the project's files, so that an unread one may hold more.
    is_open: bool = False
    # The term that was probably meant, how messages name it, and whether it can be no other.
    meant: str = ""
    meant_name: str = ""
    is_only_reading: bool = False
    # Whether the mistake lies in the namespace, and so perhaps in the declaration of a prefix.
    is_in_namespace: bool = False

    @property
    def namespaces(self) -> tuple[str, str]:
        """As it is written, and as it is meant."""
        name = split_iri(self.meant)[1]
        return self.iri.removesuffix(name), self.meant.removesuffix(name)

    def fix(self, edits: Iterable[Edit], *, may_be_safe: bool = True) -> Fix | None:
        return fix_of(f"Write {self.meant_name}", edits, safe=self.is_only_reading and may_be_safe)

    def at(self, location: Location, uses: int = 1, fix: Fix | None = None) -> Finding:
        message = self.message + (f" ({counted(uses, 'use')} in this file)" if uses > 1 else "")
        return UNKNOWN_TERM.finding(
            message,
            location,
            subject=self.iri,
            help=self.help,
            severity=self.severity,
            identity=self.identity,
            assumes_complete=None if self.is_open else (),
            fix=fix,
        )


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    judge = _Judge(scope)
    for file in scope.files:
        yield from _in_statements(scope, judge, file)
        yield from _in_constraints(scope, judge, file)
    yield from _in_questions(scope, judge)


def _in_statements(scope: Scope, judge: "_Judge", file: Inventory) -> Iterator[Finding]:
    source, uses = file.source, term_uses(file.source.graph)
    kinds = {term.value: kind for term, each in scope.declared_by[source].items() for kind in each}
    kinds |= dict.fromkeys((datatype.value for datatype in file.datatypes), Kind.CLASS)
    kinds |= {term.value: kind for term, kind in uses}
    misused = [(fault, place) for (term, kind), place in uses.items() if (fault := judge.wrong_kind(term.value, kind))]
    replaceable = file.mentions({fault.iri for fault, _ in misused if fault.meant})
    for fault, (triple, part) in misused:
        # The members of other lists may be of the right kind.
        others = replaceable.get(fault.iri, []) if fault.meant and triple[1] != RDF.first else []
        alike = [each for each in others if each[1] == part and each[0][1] == triple[1]]
        yield fault.at(source.locate(triple, part), fix=fault.fix(file.editor.renamed(alike, fault.iri, fault.meant)))
    candidates = judge.within_vocabularies(file)
    faults = {iri: fault for iri in candidates if (fault := judge.unknown(iri, kinds.get(iri), file))}
    for iri, mentions in file.mentions(faults).items():
        if iri not in kinds:
            mentions = [(triple, part) for triple, part in mentions if part == "object" and triple[1] not in _LINKS]
        if mentions:
            fault = faults[iri]
            fix = (
                _respelling(file, fault, mentions) if fault.meant else _declaring(scope, iri, kinds.get(iri), mentions)
            )
            yield fault.at(source.locate(*mentions[0]), len(mentions), fix)


def _respelling(file: Inventory, fault: _Fault, mentions: list[tuple[Triple, Part]]) -> Fix | None:
    edits = file.editor.redeclared(*fault.namespaces) if fault.is_in_namespace else []
    # What the file says about the misspelt term would be said about the real one.
    is_described = any(part == "subject" for _, part in mentions)
    return fault.fix(edits or file.editor.renamed(mentions, fault.iri, fault.meant), may_be_safe=not is_described)


def _declaring(scope: Scope, iri: str, kind: Kind | None, mentions: list[tuple[Triple, Part]]) -> Fix | None:
    term, namespace = NamedNode(iri), namespace_of(iri)
    homes = [
        each for each in scope.files if namespace in scope.claims[each.source] and each.source.role == Role.ONTOLOGY
    ]
    if not (kind and homes and scope.is_own(term)) or term in scope.declared:
        return None
    if kind == Kind.CLASS:
        is_datatype = any(isinstance(triple[2], Literal) and part == "object" for triple, part in mentions)
        sorts = {RDFS.Datatype if is_datatype else OWL.Class}
    else:
        sorts = _sorts_of_property(scope, scope.whole.with_predicate(term))
    if len(sorts) != 1:
        return None
    [sort] = sorts
    edits = homes[0].editor.added([(term, RDF.type, sort)])
    return fix_of(f"Declare {scope.project.prefixes.shorten(iri)} as {scope.show(sort)}", edits, safe=False)


def _sorts_of_property(scope: Scope, uses: Collection[Triple]) -> set[NamedNode]:
    facts = having(uses, 0, {*scope.declared, *scope.whole.instances(OWL.Ontology)}, wanted=False)
    texts = len(with_form(facts, 2, lambda value: type(value) is Literal))
    counts = {
        OWL.AnnotationProperty: len(uses) - len(facts),
        OWL.DatatypeProperty: texts,
        OWL.ObjectProperty: len(facts) - texts,
    }
    return {sort for sort, count in counts.items() if count}


def _in_constraints(scope: Scope, judge: "_Judge", file: Inventory) -> Iterator[Finding]:
    graph = scope.whole
    queries = [each for predicate in (SH.select, SH.ask) for each in file.source.graph.with_predicate(predicate)]
    declared = {
        (prefix.value, namespace.value)
        for node, _, prefix in graph.with_predicate(SH.prefix)
        for namespace in graph.objects(node, SH.namespace)
    }
    # A prefix that two shapes bind differently is left alone.
    bound = [prefix for prefix, _ in declared]
    prefixes = {prefix: namespace for prefix, namespace in declared if bound.count(prefix) == 1}
    for triple in queries:
        for fault, _, _ in judge.in_query(triple[2].value, prefixes):
            edits = file.editor.in_query(triple, prefixes, fault.iri, fault.meant) if fault.meant else []
            yield fault.at(file.source.locate(triple, "object"), fix=None if fault.identity else fault.fix(edits))


def _in_questions(scope: Scope, judge: "_Judge") -> Iterator[Finding]:
    for path in scope.project.layout.questions:
        from ontoproof.checks.questions.question import read_question

        try:
            question = read_question(path)
        except ReadError:
            # The questions stage reports it.
            continue
        # A known failure may ask for what the ontology does not have yet.
        for fault, start, end in judge.in_query(question.query) if not question.known_failure else ():
            line, column = line_and_column(question.query, start)
            place = Location(display_path(path), line, column, column + end - start)
            yield fault.at(place, fix=_in_question(FileText(display_path(path), question.query), fault, start))


def _in_question(file: FileText, fault: _Fault, start: int) -> Fix | None:
    if not fault.meant:
        return None
    # A term of the wrong kind may be right in its other places.
    mentions = (each for each in mentions_in_query(file.text) if each.start == start or not fault.identity)
    edits = (file.edit(each.start, each.end, each.respelt(fault.meant)) for each in mentions if each.iri == fault.iri)
    return fault.fix((redeclared(file, *fault.namespaces) if fault.is_in_namespace else []) or edits)


class _Judge:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._known = vocabularies_of(scope)
        self._prefixes = Prefixes([scope.project.prefixes.namespaces, USUAL_PREFIXES])
        self._comparisons = 0
        self._holds_data: dict[str, bool] = {}

    def within_vocabularies(self, file: Inventory) -> list[str]:
        """A quick sieve, which nearly all the IRIs of a large data file fall through."""
        misspelt = (
            f"{scheme}://{www}{each}" for each in _BY_STEM for scheme in ("http", "https") for www in ("", "www.")
        )
        sieve = re.compile("|".join(map(re.escape, (*self._known, *misspelt))))
        return list(filter(sieve.match, file.iris(f"^<(?:{sieve.pattern})")))

    def in_query(self, query: str, prefixes: dict[str, str] | None = None) -> Iterator[tuple[_Fault, int, int]]:
        seen = set()
        for iri, role, start, end in QueryText(query, prefixes).terms():
            kind = Kind(role) if role else None
            if (iri, kind) not in seen:
                seen.add((iri, kind))
                if fault := self.unknown(iri, kind, None) or (self.wrong_kind(iri, kind) if kind else None):
                    yield fault, start, end

    def wrong_kind(self, iri: str, kind: Kind) -> _Fault | None:
        vocabulary, name = self._split(iri)
        kinds = vocabulary.kinds(name) if vocabulary else None
        if not vocabulary or not kinds or kind in kinds:
            return None
        message = f"{self._show(iri)} is a {next(iter(kinds))}, but it is used as a {kind}"
        meant = self._nearest(vocabulary, name, kind)
        help_text = self._suggest(meant) or f"Use a {kind} here."
        return self._meaning(_Fault(iri, message, help_text, identity=kind.value, is_open=vocabulary.is_open), meant)

    def unknown(self, iri: str, kind: Kind | None, file: Inventory | None) -> _Fault | None:
        """`kind` is None where an individual could stand too."""
        vocabulary, name = self._split(iri)
        if not vocabulary:
            return self._in_misspelt_namespace(iri, name)
        if not name or vocabulary.kinds(name) is not None:
            return None
        may_be_individual = kind is None and not vocabulary.is_standard
        if may_be_individual and (vocabulary.claim != Claim.WHOLE or self._may_be_data(vocabulary, file)):
            return None
        if self._is_described(iri, vocabulary, kind):
            return None
        meant = self._nearest(vocabulary, name, kind) or self._elsewhere(vocabulary, name)
        is_certain = vocabulary.claim == Claim.WHOLE or (vocabulary.claim == Claim.LIKELY and meant is not None)
        if vocabulary.namespace in self._scope.namespaces:
            message = f"{self._show(iri)} is not defined in any loaded file"
        else:
            message = f"{self._show(iri)} is not a term of <{vocabulary.namespace}>"
            message += "" if is_certain else ", as far as it is loaded"
        help_text = self._suggest(meant)
        if meant and namespace_of(meant) != vocabulary.namespace:
            help_text = f"Did you mean {self._show(meant)}, which is <{meant}>?"
        fault = _Fault(iri, message, help_text, "error" if is_certain else "warning", is_open=vocabulary.is_open)
        is_only = is_certain and meant is not None and _readings(vocabulary, name, kind) == [meant]
        return self._meaning(fault, meant, is_only_reading=is_only)

    def _meaning(self, fault: _Fault, meant: str | None, *, is_only_reading: bool = False) -> _Fault:
        return (
            replace(fault, meant=meant, meant_name=self._show(meant), is_only_reading=is_only_reading)
            if meant
            else fault
        )

    def _split(self, iri: str) -> tuple[Vocabulary | None, str]:
        namespace = namespace_of(iri)
        return self._known.get(namespace), iri[len(namespace) :]

    def _is_described(self, iri: str, vocabulary: Vocabulary, kind: Kind | None) -> bool:
        inventories = self._scope.inventories
        try:
            term = NamedNode(iri)
        except ValueError:
            return True
        sources = inventories if kind is None and not vocabulary.is_standard else vocabulary.sources
        return any(term in inventories[source].subjects for source in sources)

    def _may_be_data(self, vocabulary: Vocabulary, file: Inventory | None) -> bool:
        """Whether individuals are minted in the namespace, where a link to one that nobody describes is no fault."""
        namespace, scope = vocabulary.namespace, self._scope
        if (file and file.source in vocabulary.sources) or (namespace in scope.namespaces and namespace[-1] != "#"):
            return True
        if namespace not in self._holds_data:
            self._holds_data[namespace] = any(
                namespace_of(node.value) == namespace and vocabulary.kinds(node.value[len(namespace) :]) is None
                for each in scope.files
                if each.source not in vocabulary.sources and each.source.role != Role.SHAPES
                for node in each.subjects_within(namespace)
            )
        return self._holds_data[namespace]

    def _in_misspelt_namespace(self, iri: str, name: str) -> _Fault | None:
        written = iri[: len(iri) - len(name)]
        namespace = _BY_STEM.get(stem(written))
        if namespace is None or name not in STANDARD_TERMS[namespace]:
            return None
        message = f"<{iri}> is not {self._show(namespace + name)}: its namespace is misspelt"
        fault = _Fault(iri, message, f"Write <{namespace}> for <{written}>.", is_in_namespace=True)
        return self._meaning(fault, namespace + name, is_only_reading=True)

    def _nearest(self, vocabulary: Vocabulary, name: str, kind: Kind | None) -> str | None:
        self._comparisons += len(vocabulary.terms)
        if self._comparisons > _COMPARISONS:
            return None
        names = [each for each, kinds in vocabulary.terms.items() if kind is None or not kinds or kind in kinds]
        if kind is None:
            files, start = map(self._scope.inventories.__getitem__, vocabulary.sources), len(vocabulary.namespace)
            names += (node.value[start:] for file in files for node in file.subjects_within(vocabulary.namespace))
        # Neighbouring numbers name unrelated terms.
        letters = re.sub(r"\d", "", name)
        folded = {each.casefold(): each for each in names if each != name and re.sub(r"\d", "", each) != letters}
        # A prefix may have been typed twice.
        sought = name.rpartition(":")[2].casefold()
        if sought not in folded and self._elsewhere(vocabulary, name):
            return None
        nearest = get_close_matches(sought, folded, n=1, cutoff=0.8)
        return vocabulary.namespace + folded[nearest[0]] if nearest else None

    def _elsewhere(self, vocabulary: Vocabulary, name: str) -> str | None:
        """The same name in another standard vocabulary, as `rdf:type` is for `rdfs:type`."""
        if not vocabulary.is_standard or name in vocabulary.terms:
            return None
        others = [namespace for namespace, names in STANDARD_TERMS.items() if name in names]
        # The languages are mistaken for each other, and so are the vocabularies that describe things.
        others.sort(key=lambda other: (other in _LANGUAGES) != (vocabulary.namespace in _LANGUAGES))
        return others[0] + name if others else None

    def _suggest(self, iri: str | None) -> str | None:
        return f"Did you mean {self._show(iri)}?" if iri else None

    def _show(self, iri: str) -> str:
        return self._prefixes.shorten(iri)


def _readings(vocabulary: Vocabulary, name: str, kind: Kind | None) -> list[str]:
    """The terms that a name can only be a slip for. Among one's own, a near name may be a term not yet declared."""
    namespace, sought = vocabulary.namespace, name.casefold()
    names = [each for each, kinds in vocabulary.terms.items() if kind in kinds or (vocabulary.is_standard and not kind)]
    if (same := [namespace + each for each in names if each.casefold() == sought]) or not vocabulary.is_standard:
        return same
    if namespace in _LANGUAGES and (others := [other for other in _LANGUAGES if name in STANDARD_TERMS[other]]):
        # No datatype is a property: rdfs:date is not xsd:date.
        fits = {namespace, *others} <= set(_ONE_FAMILY) and not (XSD.iri in others and kind == Kind.PROPERTY)
        return [other + name for other in others] if fits else []
    slips = [each for each in names if _is_one_slip(sought, each.casefold())]
    # Another first letter makes another word: sh:xor is not sh:or, nor xsd:uint xsd:int.
    begins_alike = all(sought[0] == each[0].casefold() or sorted(sought) == sorted(each.casefold()) for each in slips)
    return [namespace + each for each in slips] if begins_alike else []


def _is_one_slip(typed: str, name: str) -> bool:
    """A letter too many, too few or wrong, or two that have changed places."""
    start = shared_start(typed, name)
    typed, name = typed[start:], name[start:]
    return typed[1:] in (name, name[1:]) or typed == name[1:] or (typed[:2] == name[1::-1] and typed[2:] == name[2:])
