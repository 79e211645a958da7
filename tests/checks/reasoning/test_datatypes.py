import itertools
import json
import random
import time

import pytest

from ontoproof.checks.reasoning import data_ranges
from ontoproof.checks.reasoning.data_ranges import is_in_range
from ontoproof.checks.reasoning.encoding import encode_axiom
from ontoproof.checks.reasoning.value_classes import data_families
from ontoproof.owl.expressions import Axiom, make
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.terms import Literal, NamedNode
from ontoproof.rdf.vocab import RDF, XSD
from tests.checks.reasoning import datatype_oracle as oracle

P, A = NamedNode("urn:p"), NamedNode("urn:a")
ZONES = ["", "", "", "Z", "+14:00", "-14:00", "+10:00", "-10:00", "+13:59", "-00:01"]
EVERY_ZONE = ["", *(f"{'-+'[each >= 0]}{abs(each) // 60:02}:{abs(each) % 60:02}" for each in range(-840, 841))]
# Runs of neighbours, so that everything between two of them is listed.
UNITS = {
    "gYear": ["1998", "1999", "2000", "2001"],
    "gYearMonth": ["1999-12", "2000-01", "2000-02", "2000-03"],
    "date": ["2000-02-26", "2000-02-27", "2000-02-28", "2000-02-29", "2000-03-01", "2000-03-02"],
    "gMonth": ["--01", "--02", "--03", "--04"],
    "gMonthDay": ["--12-27", "--12-28", "--12-29", "--12-30", "--12-31"],
    "gDay": ["---01", "---02", "---03", "---04", "---05"],
}
CLOCKS = ["00:00:00", "10:00:00", "14:00:00", "14:00:00.000001", "23:59:59"]
FLOATS = ["-INF", "-1", "-0", "0", "0.0", "0.1", "0.10000000001", "1", "1e0", "16777217", "16777216", "INF", "NaN"]
TEXTS = ["", "a", "A", "😀", "😁", "\U00020f00", "\ue000", "\ue500", "𝐀", "😀𝐀", "a𝐀", "𝟗", "\r", "\t", "\x85", "\x00"]
TEXTS += ["\x01", "a b", " a", "змей", "a#b%20c", "a%20b", "::%", "a@en"]
TAGS = [
    "en",
    "EN-gb",
    "de-DE",
    "de-Latn-DE",
    "de-x-DE",
    "de-DE-1996",
    "x-private",
    "i-klingon",
    "en-GB-oed",
    "zh-cmn-Hans",
]
RANGES = ["*", "en", "En-GB", "de-DE", "*-DE", "de-*-DE", "x", "x-private", "i", "i-klingon", "zh-Hans", "und", "de-x"]
SPELLINGS = {
    **{kind: [unit + zone for unit in units for zone in ZONES] for kind, units in UNITS.items()},
    "time": [clock + zone for clock in CLOCKS for zone in ZONES],
    "dateTime": [f"2000-01-0{day}T{clock}{zone}" for day in "12" for clock in CLOCKS for zone in ZONES],
    "yearMonthDuration": ["-P1Y", "-P1M", "P0M", "P1M", "P2M", "P12M", "P1Y"],
    "dayTimeDuration": ["-P1D", "P0D", "PT1H", "PT24H", "P1D"],
    "float": FLOATS,
    "double": FLOATS,
    "integer": ["-1", "0", "+1", "01", "2", "1999"],
    "boolean": ["true", "false", "1", "0"],
    "hexBinary": ["", "0f", "0F", "0FB7"],
    "base64Binary": ["", "Dw==", "D w==", "D7c="],
    "string": TEXTS,
    "anyURI": TEXTS,
}
TEXTUAL = ("string", "token", "anyURI", "PlainLiteral", "langString")


def iri(name):
    return RDF[name] if name in ("PlainLiteral", "langString", "langRange") else XSD[name]


def literal(kind, spelling):
    return Literal(spelling, language=kind[1:]) if kind[0] == "@" else Literal(spelling, datatype=iri(kind))


def restricted(kind, *facets):
    parts = (make("FacetRestriction", iri(name), literal(*given)) for name, *given in facets)
    return make("DatatypeRestriction", iri(kind), *parts) if facets else iri(kind)


def some_value(draw, kind):
    if draw.random() < 0.1:
        kind = draw.choice(list(SPELLINGS))
    if kind in ("PlainLiteral", "langString") and draw.random() < 0.8:
        return "@" + draw.choice(TAGS), draw.choice(TEXTS)
    kind = kind if kind in SPELLINGS else "string"
    return kind, draw.choice(SPELLINGS[kind])


def some_facet(draw, kind):
    if kind in ("PlainLiteral", "langString") and draw.random() < 0.6:
        return "langRange", "string", draw.choice(RANGES)
    if kind in TEXTUAL and draw.random() < 0.6:
        return "pattern", "string", draw.choice(list(oracle.PATTERNS))
    if kind in TEXTUAL or kind.endswith("Binary"):
        return draw.choice(list(oracle.LENGTH)), "integer", str(draw.randrange(4))
    return draw.choice(list(oracle.ORDER)), kind, draw.choice(SPELLINGS[kind])


def judged(kind, *facets):
    """A data range, and the oracle's test for it."""
    return restricted(
        kind, *facets
    ), lambda value: oracle.has_type(value, kind) and all(oracle.meets(value, *facet) for facet in facets)


def some_range(draw, kind, depth=1):
    shape = draw.random() if depth else 1
    if shape < 0.2:
        inner, test = some_range(draw, kind, 0)
        return make("DataComplementOf", inner), lambda value: not test(value)
    if shape < 0.3:
        members = [some_value(draw, kind) for _ in range(3)]
        values = {oracle.value(*each) for each in members}
        return make("DataOneOf", *(literal(*each) for each in members)), values.__contains__
    return judged(kind, *(some_facet(draw, kind) for _ in range(draw.choice([0, 1, 1, 1, 2]) * (kind != "boolean"))))


@pytest.fixture
def consistent(hermit):
    return lambda *axioms: hermit.has_model(hermit.encoded(axioms, encode_axiom), [], time.monotonic() + 60)


@pytest.fixture
def has_size(consistent):
    def at_least(number, data_range):
        return consistent(make("ClassAssertion", make("DataMinCardinality", number, P, data_range), A))

    def check(data_range, size):
        if size > 4:
            return at_least(5, data_range)
        return (not size or at_least(size, data_range)) and not at_least(size + 1, data_range)

    return check


@pytest.mark.parametrize("kind", dict.fromkeys([*SPELLINGS, *TEXTUAL]))
def test_hermit_inference_and_the_summary_place_a_value_as_the_standard_does(consistent, kind):
    draw = random.Random(kind)
    for _ in range(12):
        data_range, test = some_range(draw, kind)
        values = {literal(*each): test(oracle.value(*each)) for each in (some_value(draw, kind) for _ in range(12))}
        assert {value: is_in_range(value, data_range, {}) for value in values} == values, data_range
        sides = {True: data_range, False: make("DataComplementOf", data_range)}
        for is_inside, side in sides.items():
            axiom = make("DataPropertyRange", P, side)
            facts = {value: make("DataPropertyAssertion", P, A, value) for value in values}
            assert consistent(axiom, *(facts[value] for value in values if values[value] == is_inside)), side
            for stranger in [value for value in values if values[value] != is_inside][:1]:
                assert not consistent(axiom, facts[stranger]), (side, stranger)
        family = data_families([Axiom(axiom, ())])[P]
        numbering = Numbering()
        class_of = dict(zip(values, family.value_classes(numbering, numbering.numbers(values)), strict=True))
        classes = {class_of[value]: is_inside for value, is_inside in values.items()}
        assert {value: classes[class_of[value]] for value in values} == values, data_range


@pytest.mark.parametrize("kind", SPELLINGS)
def test_literals_are_the_same_exactly_when_their_values_are(consistent, kind):
    spellings = list(dict.fromkeys(SPELLINGS[kind]))
    for one, other in itertools.combinations(spellings, 2):
        is_same = oracle.value(kind, one) == oracle.value(kind, other)
        assert bool(data_ranges.is_same(literal(kind, one), literal(kind, other))) == is_same, (one, other)
    groups = {}
    for each in spellings:
        groups.setdefault(oracle.value(kind, each), []).append(literal(kind, each))
    properties = [NamedNode(f"urn:p{number}") for number in range(len(groups))]
    assert consistent(
        make("DisjointDataProperties", *properties),
        *(make("FunctionalDataProperty", each) for each in properties),
        *(
            make("DataPropertyAssertion", each, A, value)
            for each, group in zip(properties, groups.values(), strict=True)
            for value in group
        ),
    )


@pytest.mark.parametrize("kind", UNITS)
def test_a_range_of_dates_has_as_many_values_as_the_calendar_and_the_time_zones_give(has_size, kind):
    draw, units = random.Random(kind), UNITS[kind]
    everything = [oracle.value(kind, unit + zone) for unit in units for zone in EVERY_ZONE]
    for _ in range(10):
        place = draw.randrange(1, len(units) - 2)
        low, high = units[place] + draw.choice(ZONES), units[place + draw.randrange(2)] + draw.choice(ZONES)
        ends = (draw.choice([f"{end}Inclusive", f"{end}Exclusive"]) for end in ("min", "max"))
        data_range, test = judged(kind, *zip(ends, [kind, kind], [low, high], strict=True))
        assert has_size(data_range, len(list(itertools.islice(filter(test, everything), 5)))), data_range


def test_a_range_of_texts_has_as_many_values_as_its_patterns_and_lengths_leave(has_size):
    draw = random.Random(1)
    texts = {*TEXTS, "😂"}
    for _ in range(40):
        kind = draw.choice(["string", "token", "anyURI"])
        finite = judged(kind, ("pattern", "string", draw.choice(["[😀-😂]", "(a|😀|)(𝐀|)", r"[\r\ta-b-[b]]"])))
        parts = [finite, *(some_range(draw, draw.choice([kind, "PlainLiteral"])) for _ in range(2))]
        values = (oracle.value(kind.replace("token", "string"), text) for text in texts)
        data_range = make("DataIntersectionOf", *(part for part, _ in parts))
        assert has_size(data_range, sum(all(test(each) for _, test in parts) for each in values)), data_range


def between(kind, low, high, ends="Inclusive"):
    return restricted(kind, (f"min{ends}", kind, low), (f"max{ends}", kind, high))


def sized(kind, **facets):
    return restricted(
        kind, *((name, "integer" if isinstance(each, int) else "string", str(each)) for name, each in facets.items())
    )


def but(one, *others):
    return make("DataIntersectionOf", one, *(make("DataComplementOf", each) for each in others))


@pytest.mark.parametrize(
    ("data_range", "size"),
    [
        (XSD.boolean, 2),
        (but(XSD.boolean, make("DataOneOf", literal("boolean", "1"))), 1),
        (between("gYear", "-0001", "0001", "Exclusive"), 1682),
        (between("date", "1999-12-31", "2000-01-01", "Exclusive"), 0),
        (restricted("gMonth", ("minExclusive", "gMonth", "--12")), 0),
        (restricted("gDay", ("minInclusive", "gDay", "---31")), 1),
        (restricted("time", ("maxExclusive", "time", "00:00:00")), 0),
        (restricted("time", ("maxInclusive", "time", "00:00:00+14:00")), 1),
        (between("time", "00:00:00+13:58", "00:00:00+13:58"), 3),
        (between("dateTime", "2000-01-01T00:00:00", "2000-01-01T00:00:00"), 1),
        (between("dateTime", "2000-01-01T00:00:00", f"2000-01-01T00:00:00.{1:024}", "Exclusive"), 5),
        (between("yearMonthDuration", "-P1M", "P1M"), 3),
        (between("yearMonthDuration", "P0M", "P1M", "Exclusive"), 0),
        (make("DataIntersectionOf", XSD.yearMonthDuration, XSD.dayTimeDuration), 1),
        (between("float", "0", "0"), 2),
        (between("float", "-0", "1.4e-45", "Exclusive"), 0),
        (between("float", "16777216", "16777220"), 3),
        (between("float", "1", "1.00000005960464477539062500001"), 2),
        (between("double", "1", "1.0000000000000004"), 3),
        (between("float", "1e39", "INF"), 1),
        (but(XSD.double, between("double", "-INF", "INF")), 1),
        (restricted("double", ("minInclusive", "double", "NaN")), 0),
        (sized("hexBinary", length=0), 1),
        (sized("base64Binary", maxLength=0), 1),
        (sized("anyURI", maxLength=0), 1),
        (sized("langString", length=0), 5),
        (sized("string", minLength=3, maxLength=2), 0),
        (sized("string", pattern="(aa)*", minLength=3, maxLength=8), 3),
        (sized("string", pattern="(aa)*", length=1001), 0),
        (but(sized("string", maxLength=2**31), sized("string", maxLength=2**30)), 5),
        (but(sized("string", maxLength=2**31), XSD.string), 0),
        (but(XSD.string, sized("string", pattern=r"[\s\S]*")), 0),
        (but(RDF.PlainLiteral, XSD.string, sized("PlainLiteral", langRange="*")), 0),
        (but(sized("PlainLiteral", langRange="de-CH"), sized("PlainLiteral", langRange="DE")), 0),
        (but(sized("string", pattern=r"\w{1,200}"), XSD.token), 0),
        (but(XSD.language, XSD.NCName), 0),
    ],
)
def test_the_size_of_a_range(has_size, data_range, size):
    assert has_size(data_range, size)


def with_range(datatype, facet, value, stated):
    return (
        f":d rdfs:range [ owl:onDatatype {datatype} ; owl:withRestrictions ( [ {facet} {value} ] ) ] . :a :d {stated} ."
    )


def rules(report):
    return [each.rule for each in report.findings if each.severity == "error"]


@pytest.mark.parametrize(
    ("facet", "value", "stated", "expected"),
    [
        ("xsd:pattern", '"https://.*"', "https://example.org/list#red%20kite", []),
        ("xsd:maxLength", "30", "https://example.org/змей", []),
        ("xsd:pattern", '"[^ ]+"', "https://example.org/red kite", ["inconsistent"]),
    ],
)
def test_facets_judge_an_iri_as_it_was_typed(reason, facet, value, stated, expected):
    assert rules(reason(with_range("xsd:anyURI", facet, value, f'"{stated}"^^xsd:anyURI'))) == expected


def test_no_year_lies_between_1999_and_2000(reason):
    def made(name, facet, year):
        filler = f'[ owl:onDatatype xsd:gYear ; owl:withRestrictions ( [ xsd:{facet} "{year}"^^xsd:gYear ] ) ]'
        return f"{name} rdfs:subClassOf [ owl:onProperty :made ; owl:someValuesFrom {filler} ] ."

    report = reason(
        ":made a owl:DatatypeProperty, owl:FunctionalProperty . :Reissue rdfs:subClassOf :Old, :New ."
        + made(":Old", "maxExclusive", 2000)
        + made(":New", "minExclusive", 1999)
    )
    assert [each.message for each in report.findings if each.severity == "error"] == [":Reissue can have no members"]


@pytest.mark.parametrize(
    ("datatype", "facet", "value"),
    [
        ("xsd:integer", "xsd:minInclusive", '"2000"^^xsd:gYear'),
        ("xsd:decimal", "xsd:minInclusive", "1e0"),
        ("xsd:double", "xsd:minInclusive", "1"),
        ("xsd:duration", "xsd:maxInclusive", '"P30D"^^xsd:duration'),
        ("xsd:dayTimeDuration", "xsd:maxInclusive", '"P1M"^^xsd:duration'),
        ("xsd:hexBinary", "xsd:pattern", '"0F"'),
        ("xsd:string", "xsd:maxLength", "-1"),
        ("xsd:string", "xsd:maxLength", "1.5"),
        ("rdf:PlainLiteral", "rdf:langRange", '"en_GB"'),
        *(
            ("xsd:string", "xsd:pattern", json.dumps(each))
            for each in ("(a", "a)", "a+?", "[z-a]", "a{2,1}", r"\p{Xx}")
        ),
    ],
)
def test_a_facet_that_cannot_be_applied_exactly_is_not_reasoned(reason, datatype, facet, value):
    assert rules(reason(with_range(datatype, facet, value, "1"))) == ["not-reasoned"]


@pytest.mark.parametrize(("other", "expected"), [("😀", ["inconsistent"]), ("\U00020f00", []), ("\ue500", [])])
def test_a_key_tells_every_character_from_every_other(reason, other, expected):
    keyed = ":d a owl:DatatypeProperty . :C owl:hasKey ( :d ) . :a owl:differentFrom :b ."
    assert rules(reason(f'{keyed} :a a :C ; :d "😀" . :b a :C ; :d "{other}" .')) == expected


def test_lengths_too_large_to_count_are_no_pass(reason):
    filler = '[ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "(aa)*" ] [ xsd:length 1000001 ] ) ]'
    report = reason(f":d a owl:DatatypeProperty . :a a [ owl:onProperty :d ; owl:someValuesFrom {filler} ] .")
    assert rules(report) == ["not-reasoned"]
