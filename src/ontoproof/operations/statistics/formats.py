"""Statistics as `ontoproof stats` prints them."""

import json
from collections.abc import Sequence
from dataclasses import asdict

from ontoproof.base.safe_text import visible
from ontoproof.operations.statistics.figures import UNTAGGED, Statistics

_JSON_VERSION = 1


def as_json(figures: Statistics) -> str:
    return json.dumps({"version": _JSON_VERSION, **asdict(figures)}, ensure_ascii=False, indent=2) + "\n"


def as_text(figures: Statistics) -> str:
    # The last item says whether a figure is worth a line when it is zero.
    rows = [
        ("Classes", figures.classes, True),
        ("  roots", figures.root_classes, False),
        ("  leaves", figures.leaf_classes, False),
        ("  with several parents", figures.classes_with_several_parents, False),
        ("  depth", figures.depth, False),
        ("Properties", figures.properties, True),
        ("  object", figures.object_properties, False),
        ("  data", figures.data_properties, False),
        ("  depth", figures.property_depth, False),
        ("Annotation properties", figures.annotation_properties, False),
        ("Datatypes", figures.datatypes, False),
        ("Individuals", figures.individuals, True),
        ("  SKOS concepts", figures.concepts, False),
        ("Deprecated terms", figures.deprecated_terms, False),
        ("Axioms", figures.axioms, True),
        ("Shapes", figures.shapes, False),
        ("Questions", figures.questions, False),
        ("Triples", figures.triples, True),
    ]
    tables = [_table([(name, f"{number:,}") for name, number, always in rows if number or always], left=1)]
    total = figures.classes + figures.properties
    languages = [
        (
            "(no tag)" if each.language == UNTAGGED else each.language,
            *(f"{number:,} of {total:,}" for number in (each.labels, each.definitions)),
        )
        for each in figures.languages
    ]
    if languages:
        tables.append(_table([("Language", "Labelled", "Defined"), *languages], left=1))
    files = [(visible(each.file), each.role, each.syntax, f"{each.triples:,}") for each in figures.files]
    return "\n".join([*tables, _table([("File", "Role", "Syntax", "Triples"), *files], left=3)])


def _table(rows: Sequence[Sequence[str]], left: int) -> str:
    """The first `left` columns are flush left, and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join(
        "  ".join((cell.ljust if place < left else cell.rjust)(widths[place]) for place, cell in enumerate(row)) + "\n"
        for row in rows
    )
