"""Writes a made-up archive in the Personal Archive Ontology, of any size, with planted faults if asked.

    python scripts/generate_archive.py --triples 100000 --output archive.ttl [--seed 1] [--faults shapes|reason]

The same arguments give the same file. Each planted fault is printed as a line of JSON.
"""

import argparse
import json
import random
from collections.abc import Callable
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import TextIO

NAMESPACE = "https://example.org/generated/"
HEADER = f"""# Made up by scripts/generate_archive.py. Nothing here is real.
@prefix : <{NAMESPACE}> .
@prefix arch: <https://w3id.org/ontoproof/archive#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
WORDS = {
    "en": ["autumn", "bridge", "city", "evening", "garden", "letter", "light", "river", "snow", "station", "voice"],
    "ru": ["осень", "мост", "город", "вечер", "сад", "письмо", "свет", "река", "снег", "вокзал", "голос"],
}
STEPS = (
    ("Digitization", "ArchivistRole", "Scan", "image/tiff", 0.8),
    ("TextRecognition", "TranscriberRole", "TextTranscript", "text/plain", 0.6),
    ("Annotation", "AnnotatorRole", "TextTranscript", "application/tei+xml", 0.4),
)
STAFF = 12
Statement = tuple[str, object]


class Archive:
    def __init__(self, out: TextIO, seed: int) -> None:
        self.out, self.random = out, random.Random(seed)
        self.triples = 0
        self.counts: dict[str, int] = {}
        self.people: list[str] = []
        self.places: list[str] = []
        out.write(HEADER)
        self.holder = self.record("organization", "Organization", ("hasName", self.words()))
        self.protocol = self.record("protocol", "Protocol", ("hasTitle", self.words()))
        self.staff = [self.record("staff", "Person", ("hasName", f'"Cataloguer {n}"@en')) for n in range(STAFF)]

    def record(self, stem: str, kind: str, *statements: Statement | None) -> str:
        self.counts[stem] = self.counts.get(stem, 0) + 1
        name = f":{stem}-{self.counts[stem]}"
        lines = [f"    arch:{each[0]} {each[1]} ;\n" for each in statements if each]
        self.out.write(f"\n{name}\n    a arch:{kind} ;\n{''.join(lines)}    .\n")
        self.triples += 1 + len(lines)
        return name

    def link(self, subject: str, predicate: str, value: str) -> None:
        self.out.write(f"{subject} arch:{predicate} {value} .\n")
        self.triples += 1

    def sometimes(self, chance: float, predicate: str, value: Callable[[], object]) -> Statement | None:
        return (predicate, value()) if self.random.random() < chance else None

    def words(self) -> str:
        language = self.random.choice(list(WORDS))
        return f'"{" ".join(self.random.choices(WORDS[language], k=3)).capitalize()} {self.triples}"@{language}'

    def day(self, first_year: int, last_year: int) -> str:
        day = date(self.random.randint(first_year, last_year), 1, 1) + timedelta(self.random.randrange(365))
        exact = self.random.random() < 0.6
        edtf, low, high = (day, day, day) if exact else (day.year, f"{day.year}-01-01", f"{day.year}-12-31")
        return self.record(
            "date",
            "Date",
            self.sometimes(0.5, "hasWording", lambda: f'"{day:%d.%m.%Y}"' if exact else f'"{day.year}"'),
            ("hasEDTFValue", f'"{edtf}"'),
            ("hasEarliestDay", f'"{low}"^^xsd:date'),
            ("hasLatestDay", f'"{high}"^^xsd:date'),
        )

    def person(self) -> str:
        if len(self.places) <= len(self.people) // 3:
            self.places.append(self.record("place", "Place", ("hasName", self.words())))
        self.people.append(
            self.record(
                "person",
                "Person",
                ("hasName", f'"Person {len(self.people) + 1}"@en'),
                ("hasBirthDate", self.day(1890, 1930)),
                self.sometimes(0.7, "hasDeathDate", lambda: self.day(1991, 2020)),
                self.sometimes(0.6, "hasBirthPlace", lambda: self.random.choice(self.places)),
            )
        )
        return self.people[-1]

    def fonds(self, until: int) -> None:
        author = self.person()
        about = ("hasCreator", author), ("heldIn", self.holder)
        fonds = self.record("fonds", "Fonds", ("hasTitle", self.words()), *about)
        for _ in range(self.random.randint(2, 5)):
            series = self.record("series", "Series", ("hasTitle", self.words()), ("isPartOf", fonds))
            for position in range(1, self.random.randint(5, 30)):
                if self.triples >= until:
                    return
                place = ("isPartOf", series), ("hasPosition", position)
                self.file(self.record("file", "File", ("hasTitle", self.words()), *place), author)

    def file(self, file: str, author: str) -> None:
        about = ("hasTitle", self.words()), ("hasAuthor", author), ("hasLanguage", '"ru"')
        poem = self.record("poem", "Poem", *about, self.sometimes(0.3, "mentions", self.person))
        text = None
        for position in range(1, self.random.randint(3, 12)):
            kind = self.random.choice(("Manuscript", "Manuscript", "Draft", "Draft", "Letter", "Photograph"))
            if kind == "Draft":
                text = self.record("text", "DraftText", ("isRevisionOf", text) if text else None)
                self.link(poem, "hasVersion", text)
            content = {"Draft": text, "Manuscript": poem}.get(kind)
            sheet = self.record(
                "sheet",
                kind,
                ("hasIdentifier", f'"{file[1:].upper()}-{position:04}"'),
                ("hasTitle", self.words()),
                ("isPartOf", file),
                ("hasPosition", position),
                ("represents", content) if content else None,
                ("hasAddressee", self.random.choice(self.people)) if kind == "Letter" else None,
                self.sometimes(0.9, "hasAuthor", lambda: author),
                self.sometimes(0.5, "hasCreationDate", lambda: self.day(1950, 1990)),
                self.sometimes(0.2, "mentions", lambda: self.random.choice(self.places)),
            )
            self.life_cycle(sheet)

    def life_cycle(self, sheet: str) -> None:
        when, previous = datetime(2020, 1, 1) + timedelta(minutes=self.random.randrange(2_000_000)), None
        for step, role, output, file_format, chance in STEPS:
            if self.random.random() > chance:
                return
            when += timedelta(hours=self.random.randint(1, 900))
            worker = self.random.choice(self.staff)
            process = self.record(
                "process",
                step,
                ("actsOn", sheet),
                ("hadParticipant", worker),
                ("hasTimestamp", f'"{when.isoformat()}Z"^^xsd:dateTime'),
                self.sometimes(0.5, "usedResource", lambda: self.protocol),
            )
            self.link(worker, "hasRole", self.record("role", role, ("inProcess", process)))
            if previous:
                self.link(previous, "wasInputTo", process)
            previous = self.record(
                output.lower(),
                output,
                ("isDigitalRepresentationOf", sheet),
                ("wasOutputOf", process),
                ("hasFileFormat", f'"{file_format}"'),
                ("hasFileSize", self.random.randrange(1000, 90_000_000)),
                ("hasScanResolution", self.random.choice((300, 400, 600))) if output == "Scan" else None,
            )

    def shape_faults(self) -> dict[str, list[str]]:
        """Mistakes that the shapes catch and that are no contradiction, with the records at fault."""
        twins = [self.record("fault", "Manuscript", ("hasIdentifier", '"TWICE-1"')) for _ in range(2)]
        lived = ("hasBirthDate", self.day(1950, 1960)), ("hasDeathDate", self.day(1900, 1910))
        bounds = ("hasEarliestDay", '"1968-01-01"^^xsd:date'), ("hasLatestDay", '"1968-12-31"^^xsd:date')
        role = self.record("fault", "EditorRole", ("inProcess", self.record("process", "Publication")))
        self.link(self.staff[0], "hasRole", role)
        return {
            "a scan with no original": [self.record("fault", "Scan", ("hasScanResolution", 300))],
            "a repeated shelfmark": twins,
            "death before birth": [self.record("fault", "Person", ("hasName", '"Person 0"@en'), *lived)],
            "a bad EDTF value": [self.record("fault", "Date", ("hasEDTFValue", '"1968.06"'), *bounds)],
            "a role in a process that its agent took no part in": [role],
        }

    def contradictions(self) -> dict[str, list[str]]:
        held_by_person = ("hasIdentifier", '"HELD-1"'), ("heldIn", self.staff[0])
        resolution = ("isDigitalRepresentationOf", ":sheet-1"), ("hasScanResolution", '"300dpi"')
        return {
            "a sheet held in a person": [self.record("fault", "Letter", *held_by_person)],
            "text for a resolution": [self.record("fault", "Scan", *resolution)],
        }


def generate(output: Path, triples: int, seed: int = 1, faults: str = "none") -> dict[str, list[str]]:
    """Returns each planted fault with the IRIs of its records. Faults lie in the middle of the file."""
    with output.open("w", encoding="utf-8") as out:
        archive = Archive(out, seed)
        while archive.triples < triples // 2:
            archive.fonds(triples // 2)
        planted = {"shapes": archive.shape_faults, "reason": archive.contradictions}.get(faults, dict)()
        while archive.triples < triples:
            archive.fonds(triples)
    return {fault: [NAMESPACE + name[1:] for name in names] for fault, names in planted.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--triples", type=int, required=True)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--faults", choices=("none", "shapes", "reason"), default="none")
    arguments = parser.parse_args()
    for fault, records in generate(arguments.output, arguments.triples, arguments.seed, arguments.faults).items():
        print(json.dumps({"fault": fault, "records": records}))


if __name__ == "__main__":
    main()
