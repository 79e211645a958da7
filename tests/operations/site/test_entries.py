import pytest

from tests.operations.site.reading import Html, link_faults, words

PIZZA = """
:Food a owl:Class . :Cheese a owl:Class ; rdfs:subClassOf :Food ; owl:disjointWith :Pizza .
:Pizza a owl:Class ; rdfs:subClassOf :Food . :topping a owl:ObjectProperty .
:Cheesy a owl:Class ; owl:equivalentClass
    [ owl:intersectionOf (:Pizza [ owl:onProperty :topping ; owl:someValuesFrom :Cheese ]) ] .
:Margherita a owl:Class ; rdfs:subClassOf :Pizza, [ owl:onProperty :topping ; owl:someValuesFrom :Cheese ] .
:Odd a owl:Class ; rdfs:subClassOf :Pizza, :Cheese .
"""


def test_inferred_parents_are_marked(site):
    folder = site(PIZZA, infer=True)
    page = Html(folder / "reference.html")
    assert page.rows("Margherita")["Subclass of"] == "Pizza | Cheesy inferred"
    assert page.rows("Cheesy")["Subclass of"] == "Pizza"
    assert page.rows("Cheesy")["Inferred subclasses"] == "Margherita"
    assert page.rows("Cheesy")["The same as"] == "Pizza and (topping: at least one Cheese)"
    assert "can have no members" in words(page.element("Odd"))
    assert "Margherita inferred" in Html(folder / "tree.html").text


def test_an_inconsistent_project_is_documented_with_its_report(cli, write, tmp_path):
    write("ontoproof.toml", "")
    write("ontology/model.ttl", PIZZA)
    write("data/menu.ttl", "\n:x a :Odd .")
    write("competency_queries/all.rq", "SELECT * { ?s a ?o }")
    result = cli("docs", "--output", "site")
    assert result.status == 0
    assert "the ontology is inconsistent" in result.err
    assert "inconsistent" in Html(tmp_path / "site/reference.html").text
    assert "not asked" in Html(tmp_path / "site/questions.html").text
    report = Html(tmp_path / "site/report.html").text
    assert "did not pass" in report
    assert "data/menu.ttl:2" in report


@pytest.mark.own_java
def test_a_reasoner_that_runs_out_of_time_costs_only_the_inferences(cli, write, tmp_path):
    result = cli("docs", write("a.ttl", PIZZA), "--output", "site", "--timeout", "0.001")
    assert result.status == 0
    assert "no verdict" in result.err
    assert Html(tmp_path / "site/reference.html").rows("Margherita")["Subclass of"] == "Pizza"


def test_the_properties_that_apply(site):
    folder = site("""
        :Thing a owl:Class . :Book rdfs:subClassOf :Thing . :Map a owl:Class . :Person a owl:Class .
        :name rdfs:domain :Thing ; rdfs:range xsd:string .
        :maker a owl:ObjectProperty ; rdfs:domain [ owl:unionOf (:Book :Map) ] ; rdfs:range :Person .
        :author rdfs:subPropertyOf :maker . :made a owl:ObjectProperty ; owl:inverseOf :maker .""")
    page = Html(folder / "reference.html")
    assert sorted(page.rows("Book")["Properties"].split(" | ")) == ["author", "maker"]
    assert page.rows("Book")["Inherited properties"] == "From Thing: name"
    assert page.rows("Person")["Properties"] == "made"
    assert page.rows("maker")["Applies to"] == "Book or Map"
    assert page.rows("name")["Its value is"] == "plain text"


def test_shapes_in_plain_words(site):
    folder = site("""
        :Book a owl:Class . :Novel rdfs:subClassOf :Book . :pages a owl:DatatypeProperty . :cites a owl:ObjectProperty .
        :S a sh:NodeShape ; sh:targetClass :Book ;
            sh:property [ sh:path :pages ; sh:minCount 1 ; sh:maxCount 1 ; sh:datatype xsd:integer ] ;
            sh:property [ sh:path [ sh:inversePath :cites ] ; sh:or ([ sh:class :Novel ] [ sh:node :S2 ]) ;
                sh:severity sh:Warning ; sh:message "Only novels cite books." ] ;
            sh:property [ sh:path :cites ; sh:minCount 9 ; sh:deactivated true ] .
        :S2 sh:node :S2 .""")
    page = Html(folder / "reference.html")
    assert page.rows("Book")["Rules for data"].split(" | ") == [
        "pages: exactly 1; whole number",
        "advice Only novels cite books. the reverse of cites: of the kind Novel or further conditions",
    ]
    assert page.rows("pages")["Rules for data"] == "For Book: exactly 1; whole number"
    assert page.rows("Novel")["Rules for data"] == "Also the rules for Book"


def test_the_source_link_leads_to_the_line(site):
    folder = site("\n:B rdfs:subClassOf :A .\n\n:A\n  a owl:Class . # <b>")
    link = Html(folder / "reference.html").element("A").findall("p/a")[-1]
    name, _, line = link.get("href").partition("#")
    assert (words(link), line) == ("model.ttl:4", "L4")
    assert words(Html(folder / name).element(line)) == ":A"
    assert words(Html(folder / name).element("L5")).endswith("# <b>")


def test_cycles_diamonds_and_depth(site):
    ladder = "".join(f":{side}{n + 1} rdfs:subClassOf :L{n}, :R{n} ." for n in range(150) for side in "LR")
    folder = site(ladder + ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A ; :note _:x . _:x :note _:x .")
    shown = [words(link) for link in Html(folder / "tree.html").element("site:class").iter("a")]
    assert len(set(shown)) == 302
    assert len(shown) < 3 * 302
    assert link_faults(folder) == []


def test_a_missing_import_is_named_and_done_without(cli, write, tmp_path):
    path = write("a.ttl", "<https://example.org/a> a owl:Ontology ; owl:imports :gone . :A a owl:Class .")
    result = cli("docs", path, "--output", "site", "--no-inference")
    assert (result.status, "a.ttl:1" in result.err) == (0, True)
    assert "Imports | :gone" in Html(tmp_path / "site/index.html").text
    assert cli("stats", path, "--format", "json").json["classes"] == 1


@pytest.mark.parametrize("statement", ['rdfs:comment "bell \\u0007"', "rdf:resource :B"])
def test_a_download_that_cannot_be_made_is_named(cli, write, tmp_path, statement):
    path = write("a.ttl", f":A a owl:Class ; {statement} .")
    result = cli("docs", path, "--output", "site", "--no-inference")
    assert "does not offer ontology.rdf" in result.err
    assert {each.name for each in (tmp_path / "site/downloads").iterdir()} == {"ontology.ttl", "ontology.jsonld"}
