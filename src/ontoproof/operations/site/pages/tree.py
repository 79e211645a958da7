"""The classes and the properties as trees that open and close."""

from collections.abc import Iterator

from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.inference import Inferred
from ontoproof.operations.site.page import Page
from ontoproof.operations.statistics.hierarchy import Hierarchy

_SMALL = 150


def pages(edition: Edition, classes: Hierarchy, inferred: Inferred) -> Iterator[Page]:
    hierarchies = {"class": classes, "property": edition.content.taxonomy.properties}
    forests = {kind: trees for kind, each in hierarchies.items() if (trees := each.trees(edition.order))}
    # How many levels of each start open.
    levels = {kind: 1 if len(each.parents) > _SMALL else 2 for kind, each in hierarchies.items()}
    if forests:
        context = {"forests": forests, "open_levels": levels, "inferred": inferred}
        yield Page("tree.html", edition.say("page.tree"), "tree.html", context)
