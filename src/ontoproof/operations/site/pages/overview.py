"""The first page: what the ontology is, and an index of its terms on which an IRI's fragment lands."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PurePath

from markupsafe import Markup

from ontoproof.operations.site.anchors import OWN_IDS, address, local_name
from ontoproof.operations.site.edition import REFERENCE, Edition
from ontoproof.operations.site.page import Page
from ontoproof.operations.site.pages import catalogue, questions, thesauri
from ontoproof.operations.site.pages.modules import Module
from ontoproof.operations.site.subject import Subject
from ontoproof.operations.site.text import plain
from ontoproof.operations.statistics.terms import DEFINITIONS, LABELS, Kind
from ontoproof.rdf.terms import Literal, NamedNode
from ontoproof.rdf.vocab import DCTERMS, RDF, SH

_LONGEST_LEAD = 900


def site_title(edition: Edition) -> Literal:
    """The ontology's title; else the end of its IRI, unless that is a random number; else the name of its file."""
    content = edition.content
    if stated := edition.stated_label(content.header):
        return stated
    name = local_name(content.header) if isinstance(content.header, NamedNode) else ""
    if name and not re.search("[0-9a-f]{8}", name):
        return Literal(name)
    return Literal(PurePath(content.relative_name(content.project.sources[0].path)).stem)


def pages(edition: Edition, subject: Subject, modules: Sequence[Module]) -> Iterator[Page]:
    content = edition.content
    header, graph = content.header, content.merged.graph
    described_by, description = edition.best_text(header, (DCTERMS.abstract, DCTERMS.description, *DEFINITIONS))
    facts: list[tuple[Markup, list[Markup]]] = []
    long_texts: list[tuple[Markup, list[Markup]]] = []
    for predicate in dict.fromkeys(triple[1] for triple in graph.about(header)):
        if predicate not in (RDF.type, described_by, *LABELS) and predicate not in SH:
            values = graph.objects(header, predicate)
            is_long = sum(len(plain(each)) for each in edition.choose(values)) > _LONGEST_LEAD
            (long_texts if is_long else facts).append((edition.heading(predicate), edition.values(values, graph)))
    kinds = Counter(content.terms.values())
    properties = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY, Kind.PROPERTY)
    first = next((kind for kind in properties if kinds[kind]), Kind.PROPERTY)
    figures = [
        ("kinds.class", kinds[Kind.CLASS], address(REFERENCE, f"{OWN_IDS}{Kind.CLASS}")),
        ("kinds.property", sum(kinds[kind] for kind in properties), address(REFERENCE, f"{OWN_IDS}{first}")),
        ("overview.records", len(subject.records.pages), catalogue.INDEX),
        *((f"overview.{index.name}", index.size, f"{index.name}.html") for index in subject.indexes),
        ("overview.concepts", len(subject.schemes.pages), thesauri.INDEX),
        ("page.questions", len(subject.questions), questions.PAGE),
    ]
    context = {
        "iri": header.value if isinstance(header, NamedNode) else None,
        "description": edition.prose(description),
        "figures": [figure for figure in figures if figure[1]],
        "is_long": sum(len(plain(each)) for each in description) > _LONGEST_LEAD,
        "modules": modules if len(modules) > 1 else [],
        "facts": facts,
        "long_texts": long_texts,
        "index": {kind: terms for kind in Kind if (terms := edition.order(content.of_kind(kind)))},
    }
    yield Page(
        "index.html", edition.phrase(site_title(edition)), "overview.html", context, menu=edition.say("page.index")
    )
