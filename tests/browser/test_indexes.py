"""The name index and the thesaurus, as a reader uses them."""

from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from ontoproof.cli.main import run
from scripts.generate_names import records
from tests.browser.test_accessibility import serious_violations

NAMES = "archive/site/names.html"
ALBERTUS = "Sfântul Albert cel Mare, zis Albertus Magnus"
MARKUP = """
:odd a arch:AgentRecord ; skosxl:prefLabel [ skosxl:literalForm "<img src=x onerror=alert(1)> Odd" ] ;
    arch:hasQualifier "</script><b>bold</b>" ; foaf:focus [ owl:sameAs <javascript:alert(1)> ] .
"""


@pytest.fixture(scope="module")
def many(sites):
    (sites / "many.ttl").write_text("".join(records(2000)) + MARKUP, "utf-8")
    assert run(["docs", str(sites / "many.ttl"), "-o", str(sites / "many"), "--lang", "en", "--no-inference"]) == 0
    return "many/names.html"


def segments(page):
    return page.locator(".names:visible :is(strong, b)")


def find(page, text):
    page.get_by_label("Find a name").fill(text)


def test_albertus_is_filed_under_both_segments_and_they_are_aligned(visit):
    page = visit(NAMES, java_script_enabled=False)
    rows = page.locator(".names li", has=page.locator(":is(strong, b)", has_text="Albert")).filter(
        has_not_text="Saint Albert"
    )
    expect(rows.locator(":is(strong, b)")).to_have_text(["Albert cel Mare", "Albertus Magnus"])
    for row in rows.all():
        assert row.text_content().startswith(f"{ALBERTUS} German theologian and philosopher 1200–1280")
        expect(row.get_by_role("link", name="VIAF")).to_have_attribute("href", "http://viaf.org/viaf/88125532")
    assert len({each.bounding_box()["x"] for each in segments(page).all()}) == 1
    expect(page.locator(".filters")).to_be_hidden()


@pytest.mark.parametrize("over", ["file", "http"])
def test_type_ahead_ignores_diacritics_and_uses_keys_that_it_never_shows(visit, over):
    page = visit(NAMES, over=over)
    for typed, found in {
        "albertus m": ["Albertus Magnus", "Albert cel Mare"],
        "Albert cel": ["Albert cel Mare", "Albertus Magnus"],
        "Brancusi": ["Brâncuși"],
        "sfantul": ["Albert cel Mare", "Albertus Magnus"],
        "Breugh": ["Bruegel"],
        "АХМАТ": ["Ахматова"],
        "nobody": [],
    }.items():
        find(page, typed)
        expect(segments(page)).to_have_text(found)
        assert "Breughel" not in page.locator("main").inner_text()
    expect(page.locator(".outcome")).to_have_text("Nothing found")
    find(page, "")
    expect(page.locator(".listed")).to_be_visible()


def test_a_found_entry_reads_as_the_listed_one(visit):
    page = visit(NAMES)
    listed = [" ".join(each.split()) for each in page.locator(".listed li").all_text_contents()]
    page.get_by_label("Sex").select_option(label="male")
    expect(page.locator(".found li")).to_have_count(9)
    assert {" ".join(each.split()) for each in page.locator(".found li").all_text_contents()} < set(listed)


def test_filters_combine_and_last_into_the_order_by_date(visit):
    page = visit(NAMES)
    page.get_by_role("combobox", name="Language").select_option("ru")
    expect(segments(page)).to_have_text(["Ахматова", "Богуславская", "Вознесенский", "Горенко"])
    page.get_by_label("Sex").select_option(label="female")
    expect(segments(page)).to_have_text(["Ахматова", "Богуславская", "Горенко"])
    page.get_by_role("link", name="By date").click()
    expect(segments(page)).to_have_text(["Ахматова", "Горенко", "Богуславская"])


def test_a_pen_name_leads_to_the_other_identity_by_keyboard(visit):
    page = visit(NAMES)
    find(page, "carroll")
    page.locator(".found").get_by_role("link", name="Charles Lutwidge Dodgson").press("Enter")
    expect(page.locator(".names :target strong")).to_have_text("Dodgson")
    expect(page.locator(".names :target")).to_be_in_viewport()


def test_the_first_view_of_2000_names_is_light_and_search_reaches_them_all(visit, many):
    page, loaded = visit("many/downloads.html"), set()
    page.on("request", lambda request: loaded.add(Path(url2pathname(urlsplit(request.url).path))))
    page.goto(page.url.replace("many/downloads.html", many), wait_until="networkidle")
    assert {"names.html", "names.js", "site.css"} <= {path.name for path in loaded}
    assert sum(path.stat().st_size for path in loaded) < 150_000
    find(page, "key1999x")
    expect(page.locator(".found li strong")).to_have_count(1)
    find(page, "key")
    expect(page.locator(".found li")).to_have_count(100)
    page.get_by_role("button", name="Show more").click()
    expect(page.locator(".found li")).to_have_count(200)
    find(page, "odd")
    expect(page.locator(".found li")).to_have_text(["<img src=x onerror=alert(1)> Odd </script><b>bold</b>"])


@pytest.mark.parametrize(
    "name", ["names", "ru/thesauri", "ru/thesaurus-thesaurus", "hierarchy-thesaurus", "ru/concept-draft"]
)
def test_an_index_fits_a_phone_and_axe_finds_nothing_serious(visit, name):
    page = visit(f"archive/site/{name}.html", viewport={"width": 320, "height": 640}, color_scheme="dark")
    assert page.evaluate("document.documentElement.scrollWidth - innerWidth") <= 0
    assert serious_violations(page) == []
    if name == "names":
        find(page, "a")
        page.locator(".found li").first.wait_for()
    page.set_viewport_size({"width": 1280, "height": 800})
    page.emulate_media(color_scheme="light")
    assert serious_violations(page) == []
