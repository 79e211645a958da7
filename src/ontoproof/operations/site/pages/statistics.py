"""The figures of `ontoproof stats`, as a page."""

from collections.abc import Iterator

from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.languages import language
from ontoproof.operations.site.page import Page
from ontoproof.operations.statistics.figures import UNTAGGED, Statistics

_GROUPS = {
    "terms": (
        *("classes", "properties", "object_properties", "data_properties", "annotation_properties", "datatypes"),
        *("individuals", "concepts", "deprecated_terms"),
    ),
    "hierarchy": ("depth", "root_classes", "leaf_classes", "classes_with_several_parents", "property_depth"),
    "size": ("axioms", "shapes", "questions", "triples"),
}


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
