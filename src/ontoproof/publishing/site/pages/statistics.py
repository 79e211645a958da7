"""The figures of `ontoproof stats`, as a page."""

from collections.abc import Iterator
from dataclasses import replace

from ontoproof.publishing.site.content import Content
from ontoproof.publishing.site.edition import Edition
from ontoproof.publishing.site.languages import language
from ontoproof.publishing.site.page import Page
from ontoproof.publishing.statistics import UNTAGGED, Statistics, statistics
from ontoproof.sources.source import Role

_GROUPS = {
    "terms": (
        *("classes", "properties", "object_properties", "data_properties", "annotation_properties", "datatypes"),
        *("individuals", "concepts", "deprecated_terms"),
    ),
    "hierarchy": ("depth", "root_classes", "leaf_classes", "classes_with_several_parents", "property_depth"),
    "size": ("axioms", "shapes", "questions", "triples"),
}


def site_statistics(content: Content) -> Statistics:
    sources = [*content.sources, *content.project.sources_in(Role.SHAPES)]
    figures = statistics(content.project, sources, content.taxonomy)
    named = zip(figures.files, sources, strict=True)
    return replace(figures, files=tuple(replace(size, file=content.relative_name(each.path)) for size, each in named))


def pages(edition: Edition, figures: Statistics) -> Iterator[Page]:
    say = edition.say
    groups = {
        group: [
            (say(f"statistics.{name.replace('_', '-')}"), getattr(figures, name))
            for name in names
            if getattr(figures, name)
        ]
        for group, names in _GROUPS.items()
    }
    languages = [
        (say("statistics.untagged") if each.language == UNTAGGED else language(each.language).name, each)
        for each in figures.languages
    ]
    context = {"figures": figures, "groups": groups, "languages": languages}
    yield Page("statistics.html", say("page.statistics"), "statistics.html", context)
