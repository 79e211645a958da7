"""The layout of the Ontology Development Kit: people edit NAME-edit.owl, and `make` writes most of the rest."""

import re
from pathlib import PurePosixPath

from ontoproof.base import files
from ontoproof.workspace.survey.candidate import Candidate, imported_by
from ontoproof.workspace.survey.choices import Choice, Survey, inside, literally

_MARK = re.compile(r"(.+)-(?:edit\.\w+|idranges\.owl|odk\.yaml)")
_FEW_STATEMENTS = 5
_PRODUCTS = ("", "-base", "-full", "-simple")
_BESIDE_THE_SOURCE = ("mirror", "tmp", "subsets", "reports", "target")
_BESIDE_THE_PRODUCTS = ("imports", "subsets", "components", "patterns", "mappings", "reports")


def set_products_aside(survey: Survey) -> None:
    for folder in sorted({file.name.parent for file in survey.open}):
        if folder.name == "ontology" and folder.parent.name:
            marks = map(_MARK.fullmatch, files.entries(survey.folder / folder)[1])
            for name in sorted({mark[1] for mark in marks if mark}):
                _one_ontology(survey, folder, name)
    id_ranges = [file for file in survey.open if file.name.stem.endswith("-idranges")]
    survey.leave_out(id_ranges, "the editors' ranges of identifiers, which are no part of the ontology")


def _one_ontology(survey: Survey, folder: PurePosixPath, name: str) -> None:
    top = folder.parent.parent
    edit_files = [file for file in survey.open if file.name.with_suffix("") == folder / f"{name}-edit"]
    places = (folder, top) if folder.parent.name == "src" else (folder,)
    products = [
        file
        for file in survey.open
        if file.name.parent in places
        and re.fullmatch(rf"(?i){re.escape(name)}(?:[-_.].*)?", file.name.stem)
        and file.name.stem not in (f"{name}-edit", f"{name}-idranges")
    ]
    used = edit_files or _stand_in(survey, folder, name, products)
    if not used:
        return
    # A module that the source imports may be named like a product.
    needed = imported_by(used, (file for file in products if file.name.parent == folder))
    for file in products:
        if file not in needed and file not in used:
            start = file.name.name[: len(name) + 1]
            pattern = inside(file.name.parent, literally(start) + ("*" if start.endswith(".") else "*.*"))
            survey.leave_out([file], f"a release product of {used[0].name}", pattern)
    for main in (file for file in products if edit_files and file.name.stem == name):
        if not survey.is_edited(main) and (survey.is_followed(main, used[0]) or _is_a_stub(used[0], main)):
            question = f"{main.name} is left out as a release, but seems not to come from {used[0].name}."
            survey.doubt(main.name, f"{question} Do people edit it?", [main])
    made = [folder / each for each in _BESIDE_THE_SOURCE]
    made += (top / each for each in _BESIDE_THE_PRODUCTS if top in places)
    for place in made:
        within = [file for file in survey.open if place in file.name.parents]
        survey.leave_out(within, "the Ontology Development Kit writes this folder", literally(place))
    # A repository may have had no release yet, or not of every kind.
    if edit_files:
        future = [inside(place, f"{literally(name)}{kind}.*") for place in places for kind in _PRODUCTS]
        future += (literally(place) for place in made if place.name in ("imports", "mirror", "subsets"))
        survey.expected |= dict.fromkeys(future, "the Ontology Development Kit writes this")
    patterns = folder.parent / "patterns"
    from_patterns = [file for file in survey.open if patterns in file.name.parents]
    survey.choose(from_patterns, Choice("imports", "generated from design patterns", (literally(patterns),)))


def _is_a_stub(edit_file: Candidate, product: Candidate) -> bool:
    """As the kit leaves it in a repository that never took it up."""
    size = len(edit_file.statements)
    return not (edit_file.imports or edit_file.is_broken) and size < _FEW_STATEMENTS < len(product.statements)


def _stand_in(survey: Survey, folder: PurePosixPath, name: str, products: list[Candidate]) -> list[Candidate]:
    """With no source to check, the main product is better than nothing."""
    main = sorted((file for file in products if file.name.stem == name), key=lambda file: file.name.suffix != ".owl")
    if main:
        survey.doubt(
            folder,
            f"{folder} is laid out for the Ontology Development Kit but has no {name}-edit file, so the release "
            f"{main[0].name} is checked in its place. Is the ontology edited in some other file?",
        )
    return main[:1]
