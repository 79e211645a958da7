"""Writes the whole archive project at any size, with planted faults, by adding renamed copies of its example data.

    python -m scripts.multiply_archive --triples 100000 --output FOLDER

The examples meet every shape and answer every question. No copy is linked to another, so the expected rows at any size
follow from those of the examples, and no query is run to find them.
"""

import argparse
import csv
import re
import shutil
from collections.abc import Callable
from itertools import groupby
from pathlib import Path

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple, parse, serialize

from scripts.measuring import REPOSITORY

PARTS = ("ontoproof.toml", "ontoproof.lock", "ontology", "shapes", "competency_queries", "data")
ARCH, SAMPLE = "https://w3id.org/ontoproof/archive#", "https://w3id.org/ontoproof/archive/sample/"
FAULT = f"{SAMPLE}fault/"
SAME_AS = NamedNode("http://www.w3.org/2002/07/owl#sameAs")
NUMBERED = {NamedNode(ARCH + name) for name in ("hasIdentifier", "hasName", "hasSummary", "hasTitle")}
# One question pairs every Hijri date with every Julian one, so its answer would grow with the square of the size.
NOT_COPIED = NamedNode(f"{ARCH}HijriCalendar")
NUMBER = "NUMBEROFCOPY"

# None of them changes the answer to a question.
FAULTS = """
fault:nameless a arch:Person .
fault:bad-edtf a arch:Date ; arch:hasEDTFValue "1968.06" ;
    arch:hasEarliestDay "1968-01-01"^^xsd:date ; arch:hasLatestDay "1968-12-31"^^xsd:date .
fault:bad-language a arch:Poem ; arch:hasTitle "Snow"@en ; arch:hasLanguage "Russian" .
fault:classless-author a arch:Poem ; arch:hasTitle "Rain"@en ; arch:hasAuthor fault:somebody .
fault:own-part a arch:Series ; arch:hasTitle "Loop"@en ; arch:hasPart fault:own-part .
fault:no-shelfmark a arch:Letter .
fault:twin-1 a arch:Photograph ; arch:hasIdentifier "TWICE-1" .
fault:twin-2 a arch:Photograph ; arch:hasIdentifier "TWICE-1" .
fault:died-unborn a arch:Person ; arch:hasName "Person 0"@en ;
    arch:hasBirthDate _:born ; arch:hasDeathDate _:died .
_:born a arch:Date ; arch:hasWording "1950" ; arch:hasEarliestDay "1950-01-01"^^xsd:date .
_:died a arch:Date ; arch:hasWording "1900" ; arch:hasLatestDay "1900-12-31"^^xsd:date .
"""
# Each focus node with its constraint component. Only a SPARQL target selects the letter with no shelfmark.
PLANTED = {
    (f"<{FAULT}{name}>", component)
    for component, names in {
        "MinCount": ("nameless", "no-shelfmark"),
        "Node": ("bad-edtf",),
        "Pattern": ("bad-language",),
        "Class": ("classless-author",),
        "Disjoint": ("own-part",),
        "SPARQL": ("twin-1", "twin-2", "died-unborn"),
    }.items()
    for name in names
}
# It breaks no shape.
CONTRADICTION = f'<{FAULT}both> a <{ARCH}Person>, <{ARCH}Organization> ; <{ARCH}hasName> "Both"@en .\n'


class Examples:
    """The example data, and what becomes of its names and texts in a copy."""

    def __init__(self) -> None:
        self.prefixes, self.triples = {"fault": FAULT}, []
        for path in sorted(REPOSITORY.glob("data/*.ttl")):
            parser = parse(path=path, rename_blank_nodes=True)
            self.triples += (quad.triple for quad in parser if quad.object != NOT_COPIED)
            self.prefixes |= parser.prefixes
        texts = [(link, value.value) for _, link, value in self.triples if isinstance(value, Literal)]
        # A cell of an answer does not say which property it came from, so a text is numbered everywhere or nowhere.
        self._texts = {text for _, text in texts} - {text for link, text in texts if link not in NUMBERED}
        # Left as they are, these would make all the copies of a person one.
        self._aliases = {value.value for _, link, value in self.triples if link == SAME_AS}

    def renamed(self, value: str, number: str = NUMBER) -> str:
        if value in self._aliases:
            return value + number
        if number and value.startswith(SAMPLE):
            return f"{value}_{number}"
        return f"{value} {number}" if number and value in self._texts else value

    def template(self) -> tuple[str, str]:
        """The prefixes, and the Turtle of one copy."""
        blanks: dict[BlankNode, int] = {}

        def copied(term: NamedNode | BlankNode | Literal) -> NamedNode | BlankNode | Literal:
            if isinstance(term, BlankNode):
                return BlankNode(f"b{blanks.setdefault(term, len(blanks))}_{NUMBER}")
            if isinstance(term, NamedNode):
                return NamedNode(self.renamed(term.value))
            return Literal(self.renamed(term.value), language=term.language) if term.value in self._texts else term

        triples = [Triple(*map(copied, triple)) for triple in self.triples]
        lines = serialize(triples, format=RdfFormat.TURTLE, prefixes=self.prefixes).decode().splitlines(keepends=True)
        return "".join(lines[: len(self.prefixes)]), "".join(lines[len(self.prefixes) :])


def multiply_answer(question: Path, numbers: list[str], renamed: Callable[[str, str], str]) -> None:
    if re.search(r"\b(sample|term):\w", query := question.read_text("utf-8")):
        return  # It asks about one of the examples by name.
    with question.with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    if total := re.search(r"SUM\(.*?\) AS \?(\w+)", query):
        column = header.index(total[1])
        rows = [[*row[:column], int(row[column]) * (len(numbers) + 1), *row[column + 1 :]] for row in rows]
    else:
        # Rows about one thing stay together, and its copies follow it, as they do under ORDER BY.
        groups = [list(group) for _, group in groupby(rows, lambda row: row[0])]
        rows = ([renamed(cell, n) for cell in row] for group in groups for n in ("", *numbers) for row in group)
    with question.with_suffix(".csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])


def multiply(folder: Path, triples: int) -> Path:
    """Returns the file of copies, which has about that many triples. The faults lie in its middle."""
    folder.mkdir(parents=True)
    for part in PARTS:
        (shutil.copytree if (REPOSITORY / part).is_dir() else shutil.copy)(REPOSITORY / part, folder / part)
    config = folder / "ontoproof.toml"
    config.write_text(config.read_text("utf-8").replace("[check]\n", "[check]\ntimeout = 3600\n"), "utf-8")
    examples = Examples()
    numbers = [f"{number + 1:06}" for number in range(max(1, round(triples / len(examples.triples))))]
    prefixes, template = examples.template()
    with (copies := folder / "data/copies.ttl").open("w", encoding="utf-8") as out:
        out.write(f"# Made up by scripts/multiply_archive.py.\n{prefixes}")
        for number in numbers:
            out.write(template.replace(NUMBER, number) + FAULTS * (number == numbers[len(numbers) // 2]))
    for question in folder.glob("competency_queries/*.rq"):
        multiply_answer(question, numbers, examples.renamed)
    return copies


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--triples", type=int, required=True)
    parser.add_argument("--output", type=Path, required=True, help="a folder that does not exist yet")
    arguments = parser.parse_args()
    multiply(arguments.output, arguments.triples)
