import pytest

import ontoproof
from tests.support import REPOSITORY, found, statuses

FILE = "ontology/alignments/target.ttl"
OURS = """:A a owl:Class . :B a owl:Class . :SubA a owl:Class ; rdfs:subClassOf :A .
:p a owl:ObjectProperty ; rdfs:domain :A . :q a owl:ObjectProperty .
:text a owl:DatatypeProperty ; rdfs:range xsd:string . :name a owl:DatatypeProperty ."""
THEIRS = """t:Thing a owl:Class . t:Actor a owl:Class ; rdfs:subClassOf t:Thing ; owl:disjointWith t:Event .
t:Event a owl:Class . t:link a owl:ObjectProperty . t:back a owl:ObjectProperty ; owl:inverseOf t:link .
t:during a owl:ObjectProperty, owl:FunctionalProperty ; rdfs:domain t:Event . t:note a owl:DatatypeProperty .
t:count a owl:DatatypeProperty ; rdfs:range xsd:integer . t:plain a rdf:Property . t:concept a skos:Concept ."""


def summary(report):
    return [(finding.rule, finding.message, finding.file, finding.line) for finding in report.findings]


def test_sound_mappings_pass_and_coverage_is_reported(align):
    mappings = """:A rdfs:subClassOf t:Actor ; skos:exactMatch t:concept . :p rdfs:subPropertyOf t:link .
    :text rdfs:subPropertyOf t:plain ; skos:relatedMatch t:Event . :B skos:closeMatch sssom:NoTermFound ."""
    report = align(OURS, THEIRS, mappings)
    assert summary(report) == []
    assert report.stages[-1].detail == (
        "5 mappings; signature files: target; mapped, of 7 terms: target 3 (+1 with no match)"
    )


@pytest.mark.parametrize(
    ("mappings", "message", "cited"),
    [
        (":A rdfs:subClassOf t:Actor .\n:B owl:equivalentClass t:Thing .", ":A a subclass of :B", 3),
        ("t:Event rdfs:subClassOf :B .\n:B rdfs:subClassOf t:Thing .", "t:Event a subclass of t:Thing", 2),
        (":p rdfs:subPropertyOf t:link .\n:q owl:inverseOf t:back .", ":p a sub-property of :q", 3),
        (":q owl:equivalentProperty t:during ;\nrdfs:subPropertyOf t:link .", "t:during a sub-property of t:link", 2),
        (
            ":text rdfs:subPropertyOf t:note .\n:name owl:equivalentProperty t:note .",
            ":text a sub-property of :name",
            2,
        ),
        (
            ":B rdfs:subClassOf [ owl:onProperty t:link ; owl:minCardinality 1 ] .\n:p owl:equivalentProperty t:link .",
            ":B a subclass of :A",
            3,
        ),
    ],
)
def test_a_new_subsumption_is_explained_once(align, mappings, message, cited):
    report = align(OURS, THEIRS, mappings)
    assert summary(report) == [("new-subsumption", f"the alignment makes {message}", FILE, 2)]
    related = report.findings[0].related
    assert len(related) == cited
    assert {each.line for each in related if each.file == FILE} == {2, 3}


def test_a_subsumption_that_the_ontology_already_implies_is_not_new(align):
    ours = f"{OURS} :B rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom owl:Thing ] ."
    assert summary(align(ours, THEIRS, ":A owl:equivalentClass t:Thing . :B rdfs:subClassOf t:Actor .")) == []


def test_beyond_the_limit_a_subsumption_is_still_reported(align):
    mappings = ":A owl:equivalentClass t:Thing . :B owl:equivalentClass t:Thing ."
    report = align(OURS, THEIRS, mappings, settings="[reason]\nmax-causes = 1")
    assert sorted(bool(finding.related) for finding in found(report, "new-subsumption")) == [False, True]


@pytest.mark.parametrize(
    ("mappings", "name"),
    [
        (":p rdfs:subPropertyOf t:during .\n:A rdfs:subClassOf t:Actor .", ":p"),
        (":text rdfs:subPropertyOf t:count .", ":text"),
    ],
)
def test_a_property_that_can_relate_nothing(align, mappings, name):
    assert summary(align(OURS, THEIRS, mappings)) == [("unsatisfiable-property", f"{name} can relate nothing", FILE, 2)]


def test_two_targets_that_are_each_sound_may_clash(align, project, write):
    project(OURS, THEIRS, ":A rdfs:subClassOf t:Actor .")
    write(
        "ontology/imports/other.ttl",
        "<urn:other> a owl:Ontology . <urn:other:X> a owl:Class ; rdfs:subClassOf <https://example.net/target#Event> .",
    )
    write(
        "ontology/alignments/other.ttl",
        "[] a owl:Ontology ; owl:imports <urn:other> . :SubA rdfs:subClassOf <urn:other:X> .",
    )
    (finding,) = ontoproof.check(only=["align"]).findings
    assert (finding.rule, finding.stage, finding.subject[-4:]) == ("unsatisfiable-class", "align", "SubA")
    assert {FILE, "ontology/alignments/other.ttl"} <= {each.file for each in finding.related}


def test_data_that_only_the_alignment_contradicts(align):
    report = align(OURS, THEIRS, ":A rdfs:subClassOf t:Actor . :B rdfs:subClassOf t:Event .", data=":x a :A, :B .")
    assert [(finding.rule, finding.file, finding.line) for finding in report.findings] == [
        ("inconsistent", "data/sample.ttl", 2)
    ]


def test_an_incoherent_target_fails_where_no_mapping_reaches(align):
    report = align(
        OURS, f"{THEIRS} t:Both a owl:Class ; rdfs:subClassOf t:Actor, t:Event .", ":A rdfs:subClassOf t:Thing ."
    )
    assert [(finding.rule, finding.file) for finding in report.findings] == [
        ("unsatisfiable-class", "ontology/imports/target.ttl")
    ]


@pytest.mark.parametrize(
    ("mappings", "message"),
    [
        (
            ":A rdfs:subClassOf t:Acter . t:Acter a owl:Class .",
            "t:Acter is not a term of its vocabulary. Did you mean t:Actor?",
        ),
        (
            ":A rdfs:subClassOf t:Thing ; skos:closMatch t:Actor .",
            "skos:closMatch is not a term of its vocabulary. Did you mean 'closeMatch'?",
        ),
        (":SubbA skos:closeMatch t:Actor .", ":SubbA is not a term of its vocabulary. Did you mean :SubA?"),
        (":A rdfs:subClassOf [ owl:unionOf (t:Actor t:Zzz) ] .", "t:Zzz is not a term of its vocabulary"),
        (
            ":A skos:closeMatch <https://example.net/target/Actor> .",
            "<https://example.net/target/Actor> is in no vocabulary that the alignment imports. Did you mean t:Actor?",
        ),
    ],
)
def test_unknown_terms(align, mappings, message):
    assert summary(align(OURS, THEIRS, mappings)) == [("unknown-mapped-term", message, FILE, 2)]


@pytest.mark.parametrize(
    ("mapping", "problem"),
    [
        (":A rdfs:subClassOf t:link", "t:link is a property, not a class"),
        (":A rdfs:subClassOf t:concept", "t:concept is an individual, not a class"),
        (":p rdfs:subPropertyOf t:Actor", "t:Actor is a class, not a property"),
        (":text rdfs:subPropertyOf t:link", ":text is a data property and t:link is an object property"),
        (":p skos:closeMatch t:Actor", ":p is a property and t:Actor is a class"),
        (':A skos:closeMatch "Actor"', "the match is a literal, not a term"),
        (":A owl:sameAs t:Actor", "owl:sameAs joins individuals, and says nothing of a class; use owl:equivalentClass"),
    ],
)
def test_terms_of_the_wrong_kind(align, mapping, problem):
    report = align(OURS, THEIRS, f"{mapping} . :B skos:closeMatch t:Event .")
    assert summary(report) == [("wrong-kind-mapping", f"{mapping}: {problem}", FILE, 2)]


def test_a_misspelt_predicate_of_rdfs_fails(align):
    report = align(OURS, THEIRS, ":A rdfs:subClassOf t:Actor . :B rdfs:subclassOf t:Event .")
    assert "Did you mean 'subClassOf'" in found(report, "unknown-mapped-term")[0].message


def test_a_mapping_that_takes_the_union_out_of_owl_dl(align):
    report = align(f"{OURS} :q a owl:TransitiveProperty .", THEIRS, ":q rdfs:subPropertyOf t:during .")
    (finding,) = report.findings
    assert (finding.rule, finding.stage, finding.severity) == ("not-owl-dl", "align", "error")


def test_a_complete_alignment_accounts_for_every_term(align):
    ours = ":A a owl:Class .\n:B a owl:Class .\n:C a owl:Class ."
    mappings = ":A rdfs:subClassOf t:Thing .\n:B skos:closeMatch sssom:NoTermFound ."
    report = align(ours, THEIRS, mappings, settings='[align]\ncomplete = ["target"]')
    assert {(finding.rule, finding.file, finding.line) for finding in report.findings} == {
        ("unmapped-term", "ontology/model.ttl", 4),
        ("unmapped-term", FILE, 3),
    }
    with pytest.raises(ontoproof.OntoproofError, match=r"ontoproof.toml:3: .* Did you mean 'target'\?"):
        align(ours, THEIRS, mappings, settings='[align]\ncomplete = ["targt"]')


@pytest.mark.parametrize(
    ("theirs", "mappings", "rule", "file"),
    [
        (THEIRS, ":A rdfs:subClassOf .", "syntax", FILE),
        ("t:Thing a .", ":A rdfs:subClassOf t:Thing .", "syntax", "ontology/imports/target.ttl"),
        (THEIRS, "<https://example.org/alignment> owl:imports <urn:nowhere> .", "unresolved-import", FILE),
        (THEIRS, ":A rdfs:seeAlso t:Thing .", "empty-alignment", FILE),
    ],
)
def test_files_that_cannot_be_checked(align, theirs, mappings, rule, file):
    assert [(each.rule, each.stage, each.file) for each in align(OURS, theirs, mappings).findings] == [
        (rule, "align", file)
    ]


def test_a_time_out_is_a_failure(project):
    project(OURS, THEIRS, ":A rdfs:subClassOf t:Actor .")
    report = ontoproof.check(only=["align"], timeout=1e-6)
    assert (statuses(report)["align"], report.findings[0].rule) == ("failed", "reasoner-timeout")


def test_only_align_fails_in_the_broken_project():
    report = ontoproof.check(REPOSITORY / "tests/broken/align", fail_on="warning")
    assert [name for name, status in statuses(report).items() if status == "failed"] == ["align"]
    assert [(finding.rule, finding.line) for finding in found(report, "unsatisfiable-class")] == [
        ("unsatisfiable-class", 18)
    ]


def test_a_targets_own_empty_property_counts_only_once_a_mapping_uses_it(align):
    ours = f"{OURS} :link a owl:ObjectProperty ."
    theirs = f"{THEIRS} t:void a owl:ObjectProperty ; rdfs:domain t:Actor, t:Event ."
    assert align(ours, theirs, ":A rdfs:subClassOf t:Thing .").passed
    report = align(ours, theirs, ":link rdfs:subPropertyOf t:void .")
    assert [(finding.rule, finding.subject[-4:]) for finding in report.findings] == [("unsatisfiable-property", "link")]


def test_an_individual_of_a_large_file_is_suggested(align, as_tables):
    as_tables()
    report = align(f"{OURS} :pushkin a :A .", THEIRS, ":puskin skos:closeMatch t:concept .")
    assert found(report, "unknown-mapped-term")[0].message.endswith("Did you mean :pushkin?")
