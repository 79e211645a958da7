"""The places where pySHACL, rdflib or pyoxigraph misjudge a literal."""

import pytest
import rdflib

BCE, CE = '"-0043-03-15"^^xsd:date', '"0014-08-19"^^xsd:date'


@pytest.mark.parametrize(
    ("constraint", "good", "bad"),
    [
        ("sh:datatype xsd:date", [BCE, '"12000-01-01"^^xsd:date'], ['"1968-06-01T09:30:00"^^xsd:date']),
        ("sh:datatype xsd:gYear", ['"-0043"^^xsd:gYear'], ['"c. 1500"^^xsd:gYear', "1500"]),
        ("sh:datatype xsd:boolean", ["true", '"0"^^xsd:boolean'], ['"yes"^^xsd:boolean']),
        ("sh:datatype xsd:int", ['"7"^^xsd:int'], ["7", '"3000000000"^^xsd:int']),
        ("sh:datatype xsd:string", ['"a"'], ['"a"@en', ":a"]),
        (f"sh:minInclusive {BCE}", [BCE, CE], ['"-0100-07-12"^^xsd:date', '"1500"^^xsd:gYear', '"x"']),
        ('sh:maxExclusive "-0043"^^xsd:gYear', ['"-0100"^^xsd:gYear'], ['"-0027"^^xsd:gYear', '"10000"^^xsd:gYear']),
        ("sh:maxInclusive 0.1", ["0.1", '"0.1"^^xsd:float', "1e-1"], ['"NaN"^^xsd:double', "0.10000000000000000001"]),
        ('sh:minExclusive "P1M"^^xsd:duration', ['"P32D"^^xsd:duration'], ['"P30D"^^xsd:duration']),
        ("sh:in ( 7 )", ["7"], ["007", '"7"^^xsd:int']),
        ("sh:maxLength 2", ["7"], ["007", '" a "^^xsd:token']),
        (r'sh:pattern "^\\p{Lu}"', ['"Певец"'], ['"певец"', "[]"]),
        (r'sh:pattern "^\\p{IsBasicLatin}+$"', ['"a1"'], ['"é"']),
        ('sh:pattern "^a$"', ['"a"'], [r'"a\n"']),
        ('sh:pattern "^[a-z-[aeiou]]+$"', ['"xyz"'], ['"xaz"']),
        (r'sh:pattern "^\\i\\c*$"', ['"a-1"'], ['"1-a"']),
        ('sh:pattern "^a.b$" ; sh:flags "si"', [r'"A\nB"'], ['"ab"']),
        ('sh:pattern "^b$" ; sh:flags "m"', [r'"a\nb\nc"'], ['"ab"']),
        ('sh:pattern "^a b[ ]#$" ; sh:flags "x"', ['"ab #"'], ['"a b #"']),
        ('sh:pattern "a.(" ; sh:flags "q"', ['"a.("'], ['"ab("']),
        ('sh:languageIn ( "de-CH" "en" )', ['"a"@de-CH-1996', '"a"@en-GB'], ['"a"@de', '"a"@enm', '"a"']),
    ],
)
def test_core_judges_literals_as_typed(refused, constraint, good, bad):
    assert refused(constraint, [*good, *bad]) == bad


@pytest.mark.parametrize(
    ("condition", "good", "bad"),
    [
        (f"?value < {BCE}", [CE, '"-0027-01-16"^^xsd:date', '"x"'], ['"-0100-07-12"^^xsd:date']),
        ('?value > "0900"^^xsd:gYear', ['"-1000"^^xsd:gYear'], ['"10000"^^xsd:gYear']),
        ("YEAR(?value) < 0", [CE], [BCE]),
        (r'REGEX(?value, "^\\\\p{Lu}")', ['"певец"'], ['"Певец"']),
        (r'REGEX(?value, "(.)\\\\1")', ['"ab"'], ['"aa"']),
        ('REGEX(?value, "^[a-z-[aeiou]]$")', ['"a"'], ['"b"']),
        ('REPLACE(?value, "(a)(b)", "$2$1") = "ba"', ['"aa"'], ['"ab"']),
        ('STRSTARTS(STR(?value), "0")', ["7"], ["007"]),
        ("DATATYPE(?value) = xsd:int", ["7"], ['"8"^^xsd:int']),
        ("?value > 5", ["004"], ["007", "1" + "0" * 30]),
        ("?value > 5", ["004"], ["007"]),
        ("?value IN (7, :a)", ["8"], ["7.0", ":a"]),
        ("?unbound || ?value = 7", ["8"], ["7"]),
        (f"EXISTS {{ $this :p ?day FILTER (?day < {CE}) }}", [CE], [BCE]),
        ("NOT EXISTS { $this :p+ 0 }", ["0"], ["1"]),
        ("NOT EXISTS { $this :p 7 }", ["7"], ["08", "+7"]),
    ],
)
def test_queries_judge_literals_as_typed(refused, condition, good, bad):
    query = f"PREFIX : <https://example.org/> SELECT $this ?value {{ $this $PATH ?value FILTER ({condition}) }}"
    assert refused(f"sh:sparql [ sh:select '''{query}''' ]", [*good, *bad]) == bad


def test_two_dates_of_a_record_are_compared_across_the_era(refused):
    deaths = '\n:r0 :q "-0043-03-15"^^xsd:date . :r1 :q "-0100-07-12"^^xsd:date .'
    assert refused("sh:lessThan :q", ['"-0100-07-12"^^xsd:date', BCE], deaths) == [BCE]


def test_a_validator_sees_a_value_that_python_takes_for_false(findings):
    shapes = """:Above a sh:ConstraintComponent ; sh:parameter [ sh:path :above ] ;
        sh:validator [ sh:ask "ASK { FILTER ($value > $above) }" ; sh:message "{$value} is not above {$above}." ] .
        :S sh:targetNode :a ; sh:property [ sh:path :p ; :above -1, 0 ] ."""
    (finding,) = findings(shapes, ":a :p 0 .")
    assert finding.message.endswith("0 is not above 0.")


def test_rdflib_is_left_as_it_was_found(monkeypatch, refused, capfd):
    monkeypatch.delattr("os.fork", raising=False)
    query = f"SELECT $this ?value {{ $this $PATH ?value FILTER (?value = {BCE}) }}"
    assert refused(f"sh:sparql [ sh:select '{query}' ]", [BCE, CE]) == [BCE]
    assert rdflib.NORMALIZE_LITERALS
    assert capfd.readouterr() == ("", "")
