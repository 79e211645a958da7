"""For each rule, files that break it and the nearest files that do not."""

import pytest

from ontoproof.checks.lint.order import REPORT_ORDER
from tests.checks.lint.skos_cases import SKOS_CASES

A, B, C = (f":{name} a owl:Class . " for name in "ABC")
P, Q = (f":{name} a owl:ObjectProperty . " for name in "pq")
AB = A + B + P + Q + ":p rdfs:domain :A ; rdfs:range :B . "
HEAD = A + "<https://example.org/> a owl:Ontology "
SOME = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ]"
OBO = "@prefix o: <http://www.geneontology.org/formats/oboInOwl#> . "
MANY = "".join(f":Class{letter} a owl:Class . " for letter in "ABCDEFGHIJKL")
BILINGUAL = "".join(f':T{n} a owl:Class ; rdfs:label "t{n}"@en, "т{n}"@ru . ' for n in range(4))
FULL_HEAD = (
    '; dcterms:creator "Us" ; dcterms:issued "2024" ; owl:versionIRI <https://example.org/1> ; '
    '<http://purl.org/vocab/vann/preferredNamespacePrefix> "ex" ; '
    '<http://purl.org/vocab/vann/preferredNamespaceUri> "https://example.org/" .'
)

# The rule, what both files have, the faulty rest and the sound rest.
CASES = [
    ("ill-typed-literal", ":x :p ", '"c. 1500"^^xsd:gYear .', '"-0044"^^xsd:gYear .'),
    ("unknown-term", ":x ", 'skos:prelabel "x" .', 'skos:prefLabel "x" .'),
    ("mixed-script", ":x rdfs:label ", '"\u0410V-1" .', '"AV-1" .'),
    ("unexpanded-prefix", ":p rdfs:range ", "<xsd:string> .", "xsd:string, <urn:x:y> ."),
    ("deprecated-term", A + ":A owl:deprecated true . ", ":x a :A .", ":B owl:equivalentClass :A ."),
    ("deprecated-term", ":p owl:deprecated true . ", ":x :p 1 .", ":x :q 1 ."),
    ("deprecated-term", f":B owl:deprecated true . :A rdfs:subClassOf {SOME} . ", "", ":A owl:deprecated true ."),
    ("unmarked-deprecation", A + ":A owl:deprecated ", '"true" .', "true ."),
    ("unmarked-deprecation", A + ":A dcterms:isReplacedBy :B . ", "", ":A owl:deprecated true ."),
    ("unmarked-deprecation", A + ':A rdfs:label "obsolete a" . ', "", ":A owl:deprecated true ."),
    ("missing-label", A, "", ':A skos:prefLabel "a" .'),
    ("missing-label", A, ':A skos:altLabel "a" . skos:altLabel rdfs:subPropertyOf rdfs:label .', ':A rdfs:label "a" .'),
    ("missing-definition", A, "", ':A <http://purl.obolibrary.org/obo/IAO_0000115> "An a." .'),
    ("missing-translation", BILINGUAL + A + ':A rdfs:label "a"@en-GB ', ".", ', "а"@ru .'),
    ("multiple-labels", A + ':A rdfs:label "a"@en, ', '"b"@en .', '"b"@fr .'),
    (
        "multiple-definitions",
        A + ':A skos:definition "One."@en ; ',
        'skos:definition "2"@en .',
        'rdfs:comment "2"@en .',
    ),
    ("duplicate-label", A + B + ':A rdfs:label "gift"@en . :B rdfs:label ', '"gift"@en .', '"gift"@de .'),
    ("duplicate-label", A + B + P + ':A rdfs:label "title" . ', ':B rdfs:label "title" .', ':p rdfs:label "title" .'),
    ("duplicate-definition", A + B + ':A skos:definition "One." . :B skos:definition ', '"One." .', '"Two." .'),
    ("duplicate-synonym", A + ':A rdfs:label "a" ; skos:altLabel ', '"a" .', '"b" .'),
    ("duplicate-synonym", OBO + A + B + ':A o:hasExactSynonym "s" . :B o:hasExactSynonym ', '"s" .', '"t" .'),
    ("label-whitespace", A + ":A rdfs:label ", '"a b " .', '"a b" .'),
    ("label-whitespace", A + ":A rdfs:label ", r'"a\tb" .', '"a\u00a0b" .'),
    ("definition-whitespace", A + ":A skos:definition ", '" One." .', '"One." .'),
    ("empty-annotation", A + ":A rdfs:label ", '" " .', '"a" .'),
    ("empty-annotation", A + ':A rdfs:label "poem" ; rdfs:comment ', '"Poem." .', '"A work in verse." .'),
    ("hierarchy-cycle", ":A rdfs:subClassOf :B, :C . :B rdfs:subClassOf :C . ", ":C rdfs:subClassOf :A .", ""),
    ("hierarchy-cycle", ":p rdfs:subPropertyOf ", ":p .", ":q ."),
    ("synonym-classes", A + B + ":A owl:equivalentClass ", ":B .", "skos:Concept ."),
    ("multiple-equivalences", A + f":A owl:equivalentClass {SOME} ; ", f"owl:equivalentClass {SOME} .", "."),
    ("missing-genus", A + ":A owl:equivalentClass ", SOME + " .", f"[ owl:intersectionOf (:C {SOME}) ] ."),
    ("recursive-definition", B + ":B ", f"owl:equivalentClass {SOME} .", f"rdfs:subClassOf {SOME} ."),
    ("unconnected-class", A + B + C + ":A rdfs:subClassOf :B . ", "", ":x a :C ."),
    ("missing-disjointness", A + B, "", ":A owl:disjointWith :B ."),
    ("multiple-domains", ":p rdfs:domain :A, :B . ", "", ":A rdfs:subClassOf :C . :C rdfs:subClassOf :B ."),
    ("multiple-domains", ":p rdfs:domain :A, ", "[ owl:unionOf (:B :C) ] .", "[ owl:unionOf (:A :C) ], owl:Thing ."),
    ("multiple-domains", ":p rdfs:domain :A, :B . ", "", ":A owl:equivalentClass [ owl:intersectionOf (:B :C) ] ."),
    ("multiple-ranges", ":p rdfs:range xsd:int, ", "xsd:string .", "xsd:decimal, rdfs:Literal ."),
    ("missing-domain-or-range", P + Q + ":q rdfs:domain :A . ", "", ":p rdfs:subPropertyOf :q ."),
    ("wrong-inverse", AB + ":q owl:inverseOf :p ; rdfs:domain ", ":A .", ":C . :C rdfs:subClassOf :B ."),
    ("self-inverse", P + ":p owl:inverseOf ", ":p .", ":q ."),
    ("symmetric-with-inverse", ":p owl:inverseOf :q ; a ", "owl:SymmetricProperty .", "owl:ObjectProperty ."),
    ("wrong-symmetric", AB + ":p a owl:SymmetricProperty . ", "", ":A owl:equivalentClass :B ."),
    ("wrong-transitive", AB + ":p a owl:TransitiveProperty . ", "", ":B rdfs:subClassOf :A ."),
    ("wrong-equivalent-property", AB + ":q owl:equivalentProperty :p ; rdfs:range ", ":A .", ":B ."),
    ("one-link-chain", ":p owl:propertyChainAxiom ", "(:q) .", "(:q :q) ."),
    ("redefined-term", A, "skos:Concept rdfs:subClassOf :A .", ":A rdfs:subClassOf skos:Concept ."),
    ("redefined-term", A + "skos:broader ", "rdfs:range :A .", "rdfs:subPropertyOf skos:broaderTransitive ."),
    ("redefined-term", A, "rdf:type a owl:AnnotationProperty .", "rdfs:label a owl:AnnotationProperty ."),
    ("reinvented-relation", "", ":is_a a owl:ObjectProperty .", ":isAbout a owl:ObjectProperty ."),
    ("catch-all-class", "", ":OtherDocument a owl:Class .", ":Otherworld a owl:Class ."),
    ("naming-convention", MANY, ":draft a owl:Class .", ":Draft a owl:Class ."),
    ("naming-convention", MANY, ":First_draft a owl:Class .", ":FirstDraft a owl:Class ."),
    (
        "similar-names",
        ":hasPart a rdf:Property . :has_part a rdf:Property ",
        ".",
        "; owl:equivalentProperty :hasPart .",
    ),
    ("missing-ontology-header", "", A, HEAD + "."),
    ("missing-title", HEAD, ".", '; dcterms:title "T" .'),
    ("missing-description", HEAD, '; rdfs:comment "" .', '; rdfs:comment "D" .'),
    ("missing-license", HEAD, ".", "; dcterms:license <https://example.com/l> ."),
    ("missing-version", HEAD, "; owl:versionIRI <https://example.org/> .", '; owl:versionInfo "1" .'),
    ("incomplete-metadata", HEAD, ".", FULL_HEAD),
    ("non-web-iri", A, "<urn:x:y> a owl:Ontology .", "<https://example.org/> a owl:Ontology ."),
    ("non-web-iri", "", "<#A> a owl:Class .", "@base <https://example.org/o> . <#A> a owl:Class ."),
    ("extension-in-iri", A, ":o.owl a owl:Ontology .", ":o a owl:Ontology ."),
    *SKOS_CASES,
]
each_case = pytest.mark.parametrize(("rule", "shared", "faulty", "sound"), CASES, ids=[case[0] for case in CASES])


@each_case
def test_the_fault_is_reported_at_its_line(lint, rule, shared, faulty, sound):
    findings = lint("\n\n" + shared + faulty, rule)
    assert [(finding.file, finding.line) for finding in findings] == [("model.ttl", 3)]
    assert findings[0].subject and findings[0].help


@each_case
def test_the_sound_form_passes(lint, rule, shared, faulty, sound):
    assert lint(shared + sound, rule) == []


@each_case
def test_a_baseline_still_knows_the_finding_after_other_edits(lint, rule, shared, faulty, sound):
    (before,) = lint(shared + faulty, rule)
    (after,) = lint('\n[] rdfs:seeAlso [ rdfs:label "moves lines and blank nodes" ] .\n' + shared + faulty, rule)
    assert (after.subject, after.identity) == (before.subject, before.identity)


def test_no_rule_is_without_a_case():
    # A new rule is not in that list, and needs only the example in its own file.
    assert {case[0] for case in CASES} == {check.partition(".")[0] for check in REPORT_ORDER}
