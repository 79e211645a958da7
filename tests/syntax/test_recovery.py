"""Reading Turtle and its relatives past their errors."""

import random
import re
from collections import Counter

import pyoxigraph
import pytest

from ontoproof.base import limits
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role, spell_statement

HEAD = """\
@prefix : <https://example.org/orchard#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
STATEMENTS = (
    ':Tree{n} a owl:Class ;\n    rdfs:label "Tree {n}"@en , "Arbre {n}"@fr ;\n    rdfs:subClassOf :Plant{n} .',
    "###  Pear{n}\n:Pear{n} a owl:Class ;\n         rdfs:subClassOf [ a owl:Restriction ;\n"
    "                           owl:onProperty :grows{n} ;\n                           owl:minCardinality {n}\n"
    '                         ] ;\n         rdfs:comment "It\'s no. {n}; ripe." .',
    ':row{n}\n\ta :Row ;\n\trdfs:comment """Row {n} holds "old" trees.\nSee the map: north.\n\nMown in May."""@en ;\n'
    "\trdfs:seeAlso <https://example.org/rows/{n}.html#top> ;\n\t.",
    ":Fruit{n} owl:equivalentClass [\n    a owl:Class ;\n    owl:unionOf ( :Apple{n} :Pear{n} :Plum{n} ) ;\n] .",
    ':Usage{n} a owl:Class ;\n    :example """\n:quoted{n} a :Usage .\n\n:other{n} :likes :quoted{n} .\n""" ;\n'
    "    :weight {n}.5 .",
    ":apple{n} :picked <https://example.org/days/{n}> .",
)
# What is replaced, and with what. Each makes a statement illegal.
SLIPS = {
    "no dot": (r" \.$", ""),
    "semicolon for dot": (r" \.$", " ;"),
    "no semicolon": (r" ;$(?=\n\s+[\w:]+ )", ""),
    "dot for semicolon": (r" ;$(?=\n\s+[\w:]+ )", " ."),
    "no comma": (r"(?<=@en) ,", ""),
    "unclosed string": (r'(?<=\d)"(?=@)|(?<=ripe\.)"', ""),
    "unopened string": (r'(?<= )"(?=Tree|Arbre|It)', ""),
    "quote in string": (r"(?<=\"Tree) ", ' "'),
    "unclosed IRI": (r"(?<=[\dp])>", ""),
    "space in IRI": (r"(?<=<https://example.org/)", " "),
    "unclosed bracket": (r"\]|\)", ""),
    "unopened bracket": (r"(?<= )[\[(]", ""),
    "no colon": (r"(?<=rdfs):", ""),
    "no object": (r"owl:Class|:Row", ""),
    "stray mark": (r"(?<= a) ", " = "),
    "undeclared prefix": (r"rdfs(?=:)", "rdfs{n}"),
    "unclosed long string": (r'(?<=May\.)"""|^"""', '""'),
    "unopened long string": (r'(?<= )"""', '"'),
}


def read(write, text, name="a.ttl"):
    return read_source(write(name, text.encode()), Role.ONTOLOGY, 0)


def lines_of(source):
    return [finding.line for finding in source.findings]


def placed(source):
    return Counter((spell_statement(triple), source.locate(triple).line) for triple in source.triples)


def spelt(text, extension="ttl"):
    quads = pyoxigraph.parse(text, pyoxigraph.RdfFormat.from_extension(extension))
    return Counter(spell_statement(tuple(quad.triple)) for quad in quads)


def with_slip(statement, number, chance):
    """The statement with one slip, and the lines of it, from 0, that a finding may mark."""
    places = [(kind, match) for kind, (old, _) in SLIPS.items() for match in re.finditer(old, statement, re.MULTILINE)]
    kind, match = chance.choice([each for each in places if not re.search(r":quoted|:other", _line(each[1]))])
    lines = {statement.count("\n", 0, match.start())}
    # Nobody can tell where a bracket or a string was meant to end, so its other end will do.
    if "bracket" in kind or "long" in kind:
        lines |= {n for n, line in enumerate(statement.split("\n")) if re.search(r'[\[\]()]|"""', line)}
    return statement[: match.start()] + SLIPS[kind][1].format(n=number) + statement[match.end() :], lines


def _line(match):
    return match.string.split("\n")[match.string.count("\n", 0, match.start())]


@pytest.mark.parametrize("name", ["a.ttl", "a.trig"])
@pytest.mark.parametrize("seed", range(15))
def test_each_slip_gets_one_finding_and_the_other_statements_stay_in_place(write, seed, name):
    chance = random.Random(seed)
    statements = [chance.choice(STATEMENTS).format(n=number) for number in range(24)]
    slipped = chance.sample(range(0, 22, 2), chance.randint(1, 6))
    head, tail = (HEAD + ":graph {\n", "}\n") if name == "a.trig" else (HEAD, "")
    clean, text, expected, untouched = head, head, [], set()
    for number, statement in enumerate(statements):
        first_line = text.count("\n") + 1
        clean += statement + "\n\n"
        if number in slipped:
            statement, lines = with_slip(statement, number, chance)
            expected.append({first_line + line for line in lines})
        else:
            untouched.update(range(first_line, first_line + statement.count("\n") + 1))
        text += statement + "\n\n"
    source = read(write, text + tail, name)
    assert not source.is_whole
    assert len(source.findings) == len(expected)
    assert all(line in allowed for line, allowed in zip(lines_of(source), expected, strict=True))
    assert Counter(map(spell_statement, source.triples)) <= spelt(clean + tail, "trig")
    original = placed(read(write, clean + tail, name))
    assert {each for each in original if each[1] in untouched} <= set(placed(source)) <= set(original)


@pytest.mark.parametrize("extension", ["nt", "nq"])
@pytest.mark.parametrize("seed", range(5))
def test_each_broken_line_gets_one_finding(write, seed, extension):
    chance, graph = random.Random(seed), " <a:g>" * (extension == "nq")
    lines = [f'<a:s{number}> <a:p> "v. {number}"@en{graph} .' for number in range(30)]
    broken = sorted(chance.sample(range(30), 6))
    sound = [(f'<a:s{n}> <a:p> "v. {n}"@en', n + 1) for n in range(30) if n not in broken]
    for number in broken:
        slip = chance.choice([(" .", ""), (" .", " ;"), ('"@', "@"), ("p>", "p"), ("<a:s", "a:s"), ("<a:p> ", "")])
        lines[number] = lines[number].replace(*slip)
    source = read(write, "\n".join(lines), f"a.{extension}")
    assert lines_of(source) == [number + 1 for number in broken]
    assert list(placed(source)) == sound


@pytest.mark.parametrize(
    ("text", "lines", "subjects"),
    [
        ("".join(f":s{n} foaf:name {n} .\n" for n in range(50)) + ":z :p 1 .", [1], "z"),
        (":a x:p 1 ;\n  y:p 2 .\n:b :p x:o .\n:z :p 1 .", [1, 2], "z"),
        (":a :p 1\n  :q 2 ;\n  :r 3 4 ;\n  :s [ :t 5 ;\n    :u = ] .\n:z :p 1 .", [1, 3, 5], "z"),
        (":a :p 1\n:b :p 1\n:c :p 1\n:z :p 1 .", [1, 2, 3], "z"),
        ("@prefix x: <a:x>\n:y :p x:o .\n:z :p 1 .", [1], "yz"),
        ("@prefix x <a:x> .\n:a :p x:o .\n:z :p 1 .", [1], "z"),
        ("@prefx x: <a:x> .\n:a :p x:o .\n:z :p 1 .", [1], "z"),
        (":y :p owl:o .\n@prefix owl: <a: b> .\n:a :p owl:o .\n:z :p 1 .", [2], "yz"),
        ("@base <a: b> .\n:a :p <relative> .\n:z :p <a:absolute> .", [1], "z"),
        (":y :p 1 .\n:a :p 1 ;\n<<<<<<< HEAD\n  :q 1 .\n:b :p 1 .\n=======\n  :q 2 .\n>>>>>>> x\n:z :p 1 .", [3], "yz"),
        (':a :p "He said ". Stop" .\n:z :p 1 .', [1], "z"),
        (':a :p "two\nlines." .\n:z :p 1 .', [1], "z"),
        (':a :p """open .\n:y :p 1 .\n:z :p """closed""" .', [1], "yz"),
        (':a :p = ;\n  :example """\n:quoted :p 1 .\n""" .\n:z :p 1 .', [1], "z"),
        (':a :example\n:quoted :p 1 .\n:more :p 1 .\n""" .\n:z :p 1 .', [2], "z"),
        (":a :p 1 ;\n:q :b :c .\n:z :p 1 .", [1], "z"),
        (":a :p _:list .\n_:list :first 1 ; :rest _:next .\n_:next :first = .\n:z :p _:other .", [3], "z"),
        (":a :p = .\n:b :p <<( :a :p :b )>> .\n:c :p <<( :a :p :b )>> .\n:z :p 1 .", [1, 2], "z"),
        (":z :p 1 .\n:a :p 1 ;\n\n# the end\n", [2], "z"),
        (":a :p 1 ;\n\n[ :q 1 ;\n  :r 2 ] :p 1 .\n:z :p 1 .", [1], "z"),
        (':a :p [ :select ""\n  PREFIX x: <a:x>\n  ASK { ?s ?p ?o . }\n""" ] .\n:z :p 1 .', [1], "z"),
        ("This is prose.\nIt has sentences.\n\nAnd paragraphs.\n", [1], ""),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "",
)
def test_one_slip_is_one_finding_and_makes_up_nothing(write, text, lines, subjects):
    source = read(write, HEAD + text)
    assert [line - 3 for line in lines_of(source)] == lines
    assert "".join(triple[0].value.partition("#")[2] for triple in source.triples) == subjects


def test_graphs_with_a_slip_keep_their_other_statements(write):
    text = ":g { :a :p 1 . :b :p 2 }\n:h {\n  :c :p = .\n  :d :p 4 }\nGRAPH :i {\n  :e :p 5 .\n:j { :f :p 6 }"
    source = read(write, HEAD + text, "a.trig")
    assert lines_of(source) == [6, 8]
    assert [(each[2].value, source.locate(each).line) for each in source.triples] == list(
        zip("12456", (4, 4, 7, 9, 10), strict=True)
    )


def test_a_dot_for_a_semicolon_is_marked_whatever_follows(write):
    [finding] = read(write, HEAD + ':a :p 1 .\n    :q """' + "A long row.\n" * 50 + '""" .').findings
    assert (finding.line, finding.column) == (4, 9)
    assert "';'" in finding.help


def test_a_long_literal_does_not_hide_the_reason(write):
    [finding] = read(write, HEAD + ':a """' + "A long row. " * 50 + '""" :b .').findings
    assert finding.message.endswith("... is not a valid predicate")
    assert len(finding.message) < 80


def test_reading_stops_after_too_many_errors_and_says_so(write, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SYNTAX_ERRORS", 3)
    source = read(write, HEAD + ":a :p = .\n" * 10)
    assert lines_of(source) == [4, 5, 6, 7]
    assert "stopped" in source.findings[-1].message


@pytest.mark.parametrize(
    "command",
    [
        ("merge", "a.ttl", "--output", "out.ttl"),
        ("fmt", "a.ttl"),
        ("diff", "b.ttl", "a.ttl"),
        ("docs", "a.ttl", "--output", "out"),
        ("stats", "a.ttl"),
        ("import", "owl", "a.ttl", "--output", "out.ttl"),
    ],
    ids=lambda command: command[0],
)
def test_no_command_takes_a_part_for_the_whole(write, cli, tmp_path, command):
    text = (HEAD + ":a a owl:Class .\n:b a = .\n").encode()
    write("b.ttl", ":a a owl:Class .")
    path = write("a.ttl", text)
    result = cli(*command)
    assert result.status == 1
    assert "a.ttl:5" in result.out + result.err
    assert path.read_bytes() == text
    assert not list(tmp_path.glob("out*"))
