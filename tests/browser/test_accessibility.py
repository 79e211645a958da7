import pytest
from axe_playwright_python.sync_playwright import Axe

# One of every kind.
PAGES = [
    *(f"archive/site/{name}.html" for name in ("index", "life-cycle", "modules", "module-objects", "tree")),
    *(f"archive/site/{name}.html" for name in ("catalogue", "alignments", "downloads", "source-agents-ttl")),
    *(f"archive/site/ru/{name}.html" for name in ("reference", "record-sheet-1277", "questions", "alignment-foaf")),
    *(f"archive/site/ru/{name}.html" for name in ("statistics", "report", "finding-aids")),
    *(f"awkward/{name}.html" for name in ("index", "reference", "module-awkward", "tree")),
]
# The entries of a long page are all made alike, and axe takes a minute over hundreds of them.
THIN_OUT = "document.querySelectorAll('main > section').forEach((each, place) => place % 12 && each.remove())"


def serious_violations(page):
    if not page.evaluate("Boolean(window.axe?.run)"):
        page.evaluate(Axe().axe_script)
    found = page.evaluate("axe.run({preload: false, resultTypes: ['violations']}).then(all => all.violations)")
    return [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")]


@pytest.mark.parametrize("path", PAGES)
def test_the_page_fits_a_phone_and_axe_finds_nothing_serious(visit, path):
    page = visit(path, viewport={"width": 320, "height": 640}, color_scheme="dark")
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth - innerWidth") <= 0
    page.evaluate(THIN_OUT)
    assert serious_violations(page) == []
    page.set_viewport_size({"width": 1280, "height": 800})
    page.emulate_media(color_scheme="light")
    assert serious_violations(page) == []


def test_axe_sees_into_the_search_results(visit):
    page = visit("archive/site/downloads.html")
    page.get_by_role("searchbox").fill("scan")
    first = page.locator(".results a").first
    first.wait_for()
    assert serious_violations(page) == []
    first.evaluate("link => link.replaceChildren()")
    assert [rule for rule, _ in serious_violations(page)] == ["link-name"]
