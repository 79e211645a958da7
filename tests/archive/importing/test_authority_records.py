import pytest

from tests.archive.importing.support import BASE, eac, ead

VERSION_2 = """<eac xmlns="https://archivists.org/ns/eac/v2"><control><recordId>C1</recordId></control><cpfDescription>
<identity><entityType value="corporateBody"/><nameEntrySet><nameEntry status="authorized" languageOfElement="ger">
<part>Verein</part></nameEntry><nameEntry status="authorized" languageOfElement="eng"><part>Society</part></nameEntry>
</nameEntrySet><nameEntry status="alternative"><part>Club</part></nameEntry></identity><description><places><place>
<placeName>Bonn</placeName></place></places><mandates><mandate><term>Charter</term></mandate></mandates></description>
<relations><relation><targetEntity targetType="person"><part>Doe, Ann</part></targetEntity><dateSet><date>1950</date>
<date>1960</date></dateSet><targetRole>chair</targetRole></relation></relations></cpfDescription></eac>"""


def test_version_2(imported):
    result = imported(VERSION_2, command="eac")
    assert result.values("?r skosxl:prefLabel/skosxl:literalForm ?x") == ["Society", "Verein"]
    assert result.values("?r foaf:focus/a :Organization ; skosxl:altLabel/skosxl:literalForm ?x") == ["Club"]
    assert result.values("?a :hasPlace/:hasName|:isGovernedBy/:hasSummary ?x") == ["Bonn", "Charter"]
    role = (
        f'?p a :Person ; :hasRole [ :hasName "chair" ; :inRelationTo <{BASE}agent/C1> ; :playedDuring/:hasWording ?x ]'
    )
    assert result.values(role) == ["1950", "1960"]
    assert result.files[0]["not_mapped"] == {}


def test_marked_parts_are_put_in_natural_order(imported):
    parts = '<part localType="surname">Roe</part><part localType="forename">Ann</part>'
    result = imported(eac(names=f"<nameEntry>{parts}</nameEntry>"))
    other = (
        "?r skosxl:altLabel [ skosxl:literalForm ?form ; :hasMainSegment [ :hasSegmentText ?text ; :hasSortKey ?key ] ]"
    )
    assert result.rows(f"SELECT ?form ?text ?key {{ {other} }}") == [("Ann Roe", "Roe", "Roe, Ann")]
    assert result.values("?a :hasName ?x ; a :Person") == ["Doe, Ann"]


@pytest.mark.parametrize(
    ("kind", "dates", "expected"),
    [
        ("person", "<date>1921-2012</date>", [("hasBirthDate", "1921"), ("hasDeathDate", "2012")]),
        ("person", '<dateRange><fromDate standardDate="1932-04-02"/></dateRange>', [("hasBirthDate", "1932-04-02")]),
        ("person", "<date>fl. 2004</date>", [("hasActivityDate", "2004")]),
        ("person", "<date>d. 1948</date>", [("hasDeathDate", "1948")]),
        (
            "person",
            '<dateRange localType="active"><fromDate>1900</fromDate></dateRange>',
            [("hasActivityDate", "1900/")],
        ),
        ("corporateBody", "<date>1921-2012</date>", [("hasDate", "1921/2012")]),
    ],
)
def test_dates_of_existence(imported, kind, dates, expected):
    result = imported(eac(description=f"<existDates>{dates}</existDates>", kind=kind))
    assert sorted(result.rows("SELECT ?link ?edtf { ?a ?link [ :hasEDTFValue ?edtf ] }")) == expected


def test_a_relative_with_a_record_is_a_family_member(imported):
    relation = '<cpfRelation cpfRelationType="family" xlink:href="P2"><relationEntry>Bob</relationEntry></cpfRelation>'
    result = imported(eac(relations=relation), eac("Doe, Bob", record="P2"))
    assert result.values("?x :hasRole [ a :FamilyMemberRole ; :inRelationTo/:hasName 'Doe, Ann' ]") == [
        f"{BASE}agent/P2"
    ]


def test_a_code_joins_a_finding_aid_to_a_record_imported_at_another_time(imported):
    creator = imported(ead('<origination><persname authfilenumber="P1">Ann</persname></origination>'))
    assert creator.values("?u :hasCreator ?x") == imported(eac()).values("?r foaf:focus ?x") == [f"{BASE}agent/P1"]


def test_a_name_joins_them_in_one_run_unless_two_records_have_it(imported):
    aid = ead("<origination><persname>Doe, Ann.</persname></origination>")
    assert imported(aid, eac()).values("?u :hasCreator ?x") == [f"{BASE}agent/P1"]
    assert len(imported(aid, eac(), eac(record="P2")).values("?x a :Person")) == 3


def test_a_resource_is_linked_if_it_was_imported_and_noted_if_not(imported):
    record = eac(relations='<resourceRelation resourceRelationType="creatorOf" xlink:href="https://example.org/F1"/>')
    assert imported(record, ead()).values("?x a :Fonds ; :hasCreator/:hasName 'Doe, Ann'") == [f"{BASE}unit/F1"]
    assert imported(record).values("?a :hasNote/:hasSummary ?x") == ["creatorOf: <https://example.org/F1>"]
