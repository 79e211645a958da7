"""A file that is read into a table, in pieces or from the cache, is what it is when read plainly."""

import subprocess
import sys

import pyoxigraph
import pytest

import ontoproof
from ontoproof.base.cache_folder import cache_folder
from ontoproof.base.process import own_process
from ontoproof.syntax import parse_cache
from ontoproof.syntax.parse_cache import read_through_cache
from ontoproof.syntax.readers import _turtle_pieces
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role, nowhere
from tests.support import PREFIXES


def records(start, end):
    return "".join(
        f':r{n} a :Record ;\n    :title "Запись {n}"@RU, 0{n} ;\n    :part [ :of _:shared, ( {n} <near> ) ] .\n'
        for n in range(start, end)
    )


LONG_STRING = ':a :note """' + "A line that looks like an end.\n" * 40 + '""" .\n'
GRAPHS = "".join(
    f"<urn:s{n}> <urn:p> {o} {g} .\n"
    for n in range(9)
    for o in ('"a <b>"', "_:x", '"a _:b"@en')
    for g in ("", "<urn:g>", "_:g")
)
FILES = {
    "plain.ttl": PREFIXES + "\n" + records(0, 30),
    "named-like-unnamed.ttl": PREFIXES + "\n" + f"_:{'a' * 32} :p [] .\n" * 60,
    "new-prefix.ttl": f"{PREFIXES}\n{records(0, 8)}@prefix : <urn:other:> .\n{records(0, 22)}",
    "new-base.ttl": f"{PREFIXES}\n{records(0, 8)}BASE <https://example.org/base/>\n{records(0, 22)}",
    "late-prefix.ttl": f"{PREFIXES}\n{records(0, 30)}@prefix z: <urn:z:> .\nz:a z:b z:c .",
    "string-across-a-cut.ttl": PREFIXES + "\n" + records(0, 3) + LONG_STRING * 3 + records(3, 6),
    "comment-across-a-cut.ttl": PREFIXES + "\n:a :p\n" + "# So it ends.\n" * 300 + ":b .\n",
    "windows.ttl": "\ufeff" + (PREFIXES + "\n" + records(0, 30)).replace("\n", "\r\n"),
    "broken.ttl": f"{PREFIXES}\n{records(0, 25)}:a :b .\n{records(25, 30)}",
    "triple-term.ttl": f"{PREFIXES}\n{records(0, 25)}:a :b <<( :a :b :c )>> .\n",
    "too-deep.ttl": PREFIXES + ":a" + " :p [" * 300 + "]" * 300 + " .",
    "no-statement.ttl": PREFIXES,
    "graphs.nq": GRAPHS,
    "graphs.trig": f"{PREFIXES}\n:g {{\n{records(0, 20)}}}\n{records(20, 30)}",
    "other.rdf": pyoxigraph.serialize(
        pyoxigraph.parse(PREFIXES + records(0, 5), pyoxigraph.RdfFormat.TURTLE, base_iri="https://example.org/"),
        format=pyoxigraph.RdfFormat.RDF_XML,
    ).decode(),
}


def all_of(source):
    places = [source.document.positions(index, "object") for index in range(len(source.triples))]
    indexes = [source.index_of(triple) for triple in source.graph]
    return (
        list(source.triples),
        places,
        indexes,
        source.document.prefixes,
        source.findings,
        source.syntax,
        source.digest,
    )


@pytest.mark.parametrize("name", FILES)
def test_the_same_triples_places_and_findings(write, monkeypatch, as_tables, name):
    path = write(name, FILES[name], prefixes=False)
    expected = all_of(read_source(path, Role.DATA, 3))
    as_tables()
    monkeypatch.setattr(_turtle_pieces, "SMALLEST_PIECE", 500)
    monkeypatch.setattr("ontoproof.syntax.readers._turtle_segments._SEGMENT_LENGTH", 100)
    monkeypatch.setattr("os.cpu_count", lambda: 3)
    assert all_of(read_source(path, Role.DATA, 3, as_table=True)) == expected
    with own_process():
        assert all_of(read_through_cache(path, Role.DATA, 3, nowhere)) == expected
    if not expected[4]:
        monkeypatch.setattr(parse_cache, "read_source", lambda *_, **__: pytest.fail("it was parsed again"))
    assert all_of(read_through_cache(path, Role.DATA, 3, nowhere)) == expected


def test_an_entry_is_not_used_for_other_text_another_number_or_when_damaged(write):
    def reads_rightly(number=0):
        return all_of(read_through_cache(path, Role.DATA, number, nowhere)) == all_of(
            read_source(path, Role.DATA, number)
        )

    path = write("a.ttl", records(0, 3))
    assert reads_rightly()
    write("a.ttl", records(0, 3).replace("Запись", "Записи"))
    assert reads_rightly()
    assert reads_rightly(1)
    (entry,) = (cache_folder() / "parsed").iterdir()
    entry.write_bytes(entry.read_bytes().replace("Записи".encode(), "Запись".encode()))
    assert reads_rightly(1)


def test_no_cache_keeps_no_parsed_form(write, as_tables):
    as_tables()
    ontoproof.check(path := write("a.ttl", records(0, 3)), only=["lint"], use_cache=False)
    assert not list(cache_folder().iterdir())
    ontoproof.check(path, only=["lint"])
    assert list((cache_folder() / "parsed").iterdir())


def test_a_small_file_is_linted_without_numpy_or_arrow(write):
    program = (
        "import sys, ontoproof; ontoproof.check('a.ttl', only=['lint']); print({'numpy', 'pyarrow'} & {*sys.modules})"
    )
    write("a.ttl", records(0, 3))
    assert (
        subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout == "set()\n"
    )
