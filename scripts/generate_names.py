"""Writes authority records for made-up people, to try the name index at size.

    python scripts/generate_names.py 2000 > names.ttl

Most names have two entries, a qualifier, dates and a link. The same number gives the same file.
"""

import argparse
import random
import sys
from collections.abc import Iterator

HEAD = """# MADE UP: none of these people exists.
@prefix : <https://example.org/names/> .
@prefix arch: <https://w3id.org/ontoproof/archive#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix skosxl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
SYLLABLES = {
    "de": ["al", "bö", "dorf", "ein", "fel", "gar", "hö", "jo", "kel", "lin", "mann", "ost", "ul", "wei", "zim"],
    "el": ["αλ", "βα", "γε", "δη", "κα", "λό", "μι", "νι", "πα", "ρο", "σο", "τά"],
    "ro": ["an", "bră", "cu", "dă", "es", "fi", "gheor", "io", "lă", "mi", "ne", "pă", "ro", "șe", "ți", "vâ"],
    "ru": [
        "ан",
        "бо",
        "ва",
        "го",
        "да",
        "ё",
        "жи",
        "за",
        "ки",
        "ло",
        "ми",
        "но",
        "пе",
        "ру",
        "со",
        "ти",
        "фе",
        "ча",
        "ша",
        "ю",
    ],
}
CALLINGS = ("painter and engraver", "poet and translator", "church historian", "architect", "printer and bookseller")
BIRTH_YEARS = range(1100, 1910)


def records(count: int) -> Iterator[str]:
    chance = random.Random(count)
    yield HEAD
    years: set[int] = set()
    for number in range(count):
        tag = chance.choice(sorted(SYLLABLES))
        given, family, byname = ("".join(chance.choices(SYLLABLES[tag], k=length)).title() for length in (3, 4, 3))
        segments = {"hasMainSegment": family, **({"hasSegment": byname} if chance.random() < 0.88 else {})}
        form, born = " ".join([given, *segments.values()]), chance.choice(BIRTH_YEARS)
        died = born + chance.randrange(25, 90)
        years |= {born, died}
        marked = " ; ".join(
            f'arch:{link} [ a arch:NameSegment ; arch:hasSegmentText "{text}"@{tag} ; '
            f'arch:hasSortKey "{text} {given}" ]'
            for link, text in segments.items()
        )
        yield (
            f':person-{number} a arch:Person ; arch:hasName "{form}"@{tag} ; '
            f"arch:hasSex arch:{chance.choice(['Female', 'Male'])} ; "
            f"owl:sameAs <https://example.com/people/{number}> ; "
            f"arch:hasBirthDate :year-{born} ; arch:hasDeathDate :year-{died} .\n"
            f":record-{number} a arch:AgentRecord ; foaf:focus :person-{number} ; skosxl:prefLabel :name-{number} ; "
            f'arch:hasQualifier "{chance.choice(CALLINGS)}"@en .\n'
            f':name-{number} a arch:Name ; skosxl:literalForm "{form}"@{tag} ; arch:hasSearchKey "key{number}x" ; '
            f"{marked} .\n"
        )
    for year in sorted(years):
        bounds = f'arch:hasEarliestDay "{year}-01-01"^^xsd:date ; arch:hasLatestDay "{year}-12-31"^^xsd:date'
        yield f':year-{year} a arch:Date ; arch:hasEDTFValue "{year}" ; {bounds} .\n'


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("count", type=int)
    sys.stdout.buffer.write("".join(records(parser.parse_args().count)).encode())
