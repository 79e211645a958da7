"""The classes and the properties as trees that open and close."""

from collections.abc import Iterator

from ontoproof.publishing.hierarchy import Hierarchy
from ontoproof.publishing.site.edition import Edition
from ontoproof.publishing.site.inference import Inferred
from ontoproof.publishing.site.page import Page

_SMALL = 150


def pages(edition: Edition, classes: Hierarchy, inferred: Inferred) -> Iterator[Page]:
    hierarchies = {"class": classes, "property": edition.content.taxonomy.properties}
    forests = {kind: trees for kind, each in hierarchies.items() if (trees := each.trees(edition.order))}
    # How many levels of each start open.
    levels = {kind: 1 if len(each.parents) > _SMALL else 2 for kind, each in hierarchies.items()}
    if forests:
        context = {"forests": forests, "open_levels": levels, "inferred": inferred}
        yield Page("tree.html", edition.say("page.tree"), "tree.html", context)
