"""The reference: an entry for each term, around the table that pyLODE lays out."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ontoproof.operations.site.anchors import local_name
from ontoproof.operations.site.axioms import AxiomWriter
from ontoproof.operations.site.edition import REFERENCE, Edition
from ontoproof.operations.site.page import Findable, Page
from ontoproof.operations.site.pages.modules import Module
from ontoproof.operations.site.pylode_tables import ONTDOC, term_tables
from ontoproof.operations.site.rows import FIRST_ROWS, LAST_ROWS, ROW, Row, folded
from ontoproof.operations.site.subject import Subject
from ontoproof.operations.site.text import plain
from ontoproof.operations.statistics.taxonomy import stated_superclasses
from ontoproof.operations.statistics.terms import DEFINITIONS, LABELS, Kind
from ontoproof.rdf.terms import NamedNode, split_iri
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, SKOS
from ontoproof.syntax.source import Source

# Gives the rows that one part of the site adds to a term's table.
RowSource = Callable[[NamedNode], Iterable[Row]]

_HISTORY = (SKOS.changeNote, SKOS.historyNote, SKOS.editorialNote)
_SHOWN_AS_AXIOMS = (RDF.type, RDFS.subClassOf, RDFS.subPropertyOf, RDFS.domain, RDFS.range)
_OWL_ANNOTATIONS = (OWL.versionInfo, OWL.priorVersion)
_MOST_INHERITED, _MOST_UNFOLDED = 60, 8
_LONGEST_LINEAGE = 8


@dataclass(frozen=True)
class Entry:
    term: NamedNode
    anchor: str
    definition: Markup
    lineage: Sequence[NamedNode]
    table: Markup
    is_deprecated: bool


def pages(
    edition: Edition, subject: Subject, modules: Mapping[Source, Module], more_rows: Sequence[RowSource]
) -> Iterator[Page]:
    content = edition.content
    if not content.terms:
        return
    writer = _RowWriter(edition, subject)
    sources = (
        writer.hierarchy,
        writer.inferences,
        AxiomWriter(edition).rows,
        writer.properties,
        writer.annotations,
        *more_rows,
    )
    terms = edition.order(content.terms)
    rows = {term: [row for source in sources for row in source(term)] for term in terms}
    others = edition.order({row for each in rows.values() for row, _ in each} - {*FIRST_ROWS, *LAST_ROWS})
    headings = {row: _heading(edition, row) for row in (*FIRST_ROWS, *others, *LAST_ROWS)}
    tables = term_tables(rows, headings, edition.link)
    sections = {
        kind: entries
        for kind in Kind
        if (entries := [_entry(edition, term, tables[term]) for term in terms if content.terms[term] == kind])
    }
    findable = [_findable(edition, term) for term in terms]
    context = {"sections": sections, "modules": modules, "inferred": subject.inferred}
    yield Page(REFERENCE, edition.say("page.reference"), "reference.html", context, findable=findable)


def _heading(edition: Edition, row: NamedNode) -> Markup:
    return edition.say(f"row.{split_iri(row.value)[1]}") if row in ROW or row in ONTDOC else edition.heading(row)


def _entry(edition: Edition, term: NamedNode, table: Markup) -> Entry:
    content = edition.content
    taxonomy = content.taxonomy
    parents = (taxonomy.classes if content.terms[term] == Kind.CLASS else taxonomy.properties).parents
    lineage = [term]
    while len(lineage) <= _LONGEST_LINEAGE and (above := [p for p in parents.get(lineage[0], ()) if p not in lineage]):
        lineage.insert(0, above[0])
    is_deprecated = any(flag.value in ("true", "1") for flag in content.graph.objects(term, OWL.deprecated)) or bool(
        {OWL.DeprecatedClass, OWL.DeprecatedProperty} & {*content.graph.objects(term, RDF.type)}
    )
    return Entry(
        term, content.anchors[term], edition.prose(edition.definition(term)), lineage[:-1], table, is_deprecated
    )


def _findable(edition: Edition, term: NamedNode) -> Findable:
    graph = edition.content.graph
    labels = [each.value for label in (*LABELS, SKOS.altLabel, SKOS.hiddenLabel) for each in graph.objects(term, label)]
    return Findable(
        edition.label(term).value,
        edition.address_of(term) or "",
        edition.say.plain(f"kind.{edition.content.terms[term]}"),
        " ".join(map(plain, edition.definition(term))),
        [local_name(term), *labels, *([] if (short := edition.short(term)) == term.value else [short])],
    )


@dataclass(frozen=True)
class _RowWriter:
    edition: Edition
    subject: Subject

    def hierarchy(self, term: NamedNode) -> Iterator[Row]:
        """pyLODE fills in the other direction."""
        edition, graph = self.edition, self.edition.content.ontology
        yield from ((RDFS.subClassOf, parent) for parent in edition.order(stated_superclasses(graph, term)))
        for parent in edition.order(graph.objects(term, RDFS.subPropertyOf)):
            if isinstance(parent, NamedNode) and parent != term:
                yield RDFS.subPropertyOf, parent
        terms = edition.content.terms
        if terms[term] == Kind.INDIVIDUAL:
            for kind in edition.order(graph.objects(term, RDF.type)):
                if isinstance(kind, NamedNode) and kind not in (OWL.NamedIndividual, OWL.Thing):
                    yield ROW.type, kind
        elif terms[term].is_property:
            # Those of an annotation property, or outside OWL 2 DL, are among no axioms.
            for end in (RDFS.domain, RDFS.range):
                yield from ((end, kind) for kind in graph.objects(term, end) if isinstance(kind, NamedNode))
        members = [each for each in graph.instances(term) if isinstance(each, NamedNode) and each in terms]
        yield from ((ONTDOC.hasMember, member) for member in edition.order(members))

    def inferences(self, term: NamedNode) -> Iterator[Row]:
        edition, inferred = self.edition, self.subject.inferred
        mark = Markup(' <span class="badge inferred">{}</span>').format(edition.say("reference.inferred"))
        for row, related in ((RDFS.subClassOf, inferred.parents), (ROW.same, inferred.equivalents)):
            yield from ((row, edition.link(each) + mark) for each in edition.order(related.get(term, ())))
        for child in edition.order(self.subject.classes.children.get(term, ())):
            if term in inferred.parents.get(child, ()):
                yield ROW.inferredSubclasses, child

    def properties(self, term: NamedNode) -> Iterator[Row]:
        edition, starting_from = self.edition, self.subject.applicability.starting_from
        yield from ((ONTDOC.inDomainOf, each) for each in edition.order(starting_from.get(term, ())))
        yield from (
            (ONTDOC.inRangeOf, each) for each in edition.order(self.subject.applicability.leading_to.get(term, ()))
        )
        ancestors = [each for each in self.subject.classes.ancestors(term) if each in starting_from]
        total = len({each for ancestor in ancestors for each in starting_from[ancestor]})
        if total > _MOST_INHERITED:
            sources = Markup(", ").join(map(edition.link, ancestors[:_MOST_INHERITED]))
            yield ROW.inherited, edition.say("reference.inherited", number=total, classes=sources)
            return
        lines = Markup().join(
            Markup('<p><span class="lead-in">{}</span> {}</p>').format(
                edition.say("reference.from", parent=edition.link(ancestor)), edition.links(starting_from[ancestor])
            )
            for ancestor in ancestors
        )
        if lines:
            yield (
                ROW.inherited,
                folded(edition.say("reference.show", number=total), lines) if total > _MOST_UNFOLDED else lines,
            )

    def annotations(self, term: NamedNode) -> Iterator[Row]:
        """Whatever else is said of the term, so that nothing the author wrote is lost."""
        edition, graph = self.edition, self.edition.content.graph
        definition = edition.best_text(term, DEFINITIONS)
        shown = {edition.label(term).value, *(plain(each) for each in definition[1])}
        history = []
        for predicate in dict.fromkeys(triple[1] for triple in graph.about(term)):
            is_formal = predicate in SH or (predicate in OWL and predicate not in _OWL_ANNOTATIONS)
            values = graph.objects(term, predicate)
            # The foot of the entry names its module.
            is_home = predicate == RDFS.isDefinedBy and {*values} <= {*edition.content.home[term].ontologies}
            if is_formal or is_home or predicate in _SHOWN_AS_AXIOMS:
                continue
            if predicate in (*LABELS, *DEFINITIONS):
                values = [each for each in edition.choose(values) if plain(each) not in shown]
            if predicate in _HISTORY:
                history += edition.values(values, graph)
            else:
                row = SKOS.altLabel if predicate in LABELS else predicate
                yield from ((row, value) for value in edition.values(values, graph))
        if history:
            yield ROW.history, folded(edition.say("reference.show", number=len(history)), Markup().join(history))
