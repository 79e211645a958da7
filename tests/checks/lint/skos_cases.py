"""The cases of test_every_rule.py for SKOS: the rule, what both files have, the faulty rest and the sound rest."""

X = "@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> . "
X += "@prefix mads: <http://www.loc.gov/mads/rdf/v1#> . "
A, B, C = (f':{name} a skos:Concept ; skos:prefLabel "{name}"@en . ' for name in "abc")
AB = X + A + B
CHAIN = ":a skos:broader :b . :c skos:narrower :b . "
SCHEME = ':s a skos:ConceptScheme ; dcterms:title "S" . '
TREE = AB + SCHEME + ":a skos:broader :b . :b skos:inScheme :s . "
IN_ONE = AB + ":a skos:inScheme :s . "
MANY_PARENTS = "".join(f":a skos:broader :p{number} . " for number in range(12))


def link(wrong, right):
    return "malformed-authority-link", ":x owl:sameAs ", f"<{wrong}> .", f"<{right}> ."


SKOS_CASES = [
    ("skos-class-clash", A + ":a a ", "skos:ConceptScheme .", "owl:NamedIndividual ."),
    ("skos-class-clash", A + ":g a skos:OrderedCollection . ", ":a skos:broader :g .", ":g skos:member :a ."),
    ("skos-class-clash", AB + ":a xl:altLabel ", ":b .", ":label ."),
    ("skos-wrong-value", A + ":a skos:broader ", '"Poetry" .', ":poetry ."),
    ("skos-wrong-value", X + A + ":a ", "skos:altLabel :label .", "xl:altLabel :label ."),
    ("skos-label-clash", A + ":a skos:altLabel ", '"a"@en .', '"a"@fr .'),
    ("skos-label-clash", AB + ':l xl:literalForm "a"@en . :a ', "xl:hiddenLabel :l .", "xl:prefLabel :l ."),
    ("skos-multiple-preferred-labels", A + ":a skos:prefLabel ", '"b"@EN .', '"b"@en-GB .'),
    ("skos-multiple-preferred-labels", AB + ":a xl:prefLabel [ xl:literalForm ", '"z"@en ] .', '"a"@en ] .'),
    ("skos-multiple-preferred-labels", X + ':h a mads:Authority ; mads:authoritativeLabel "a" ', ', "b" .', "."),
    ("skos-literal-form", AB + ':a xl:altLabel :l . :l xl:literalForm "x"@en ', ', "x"@fr .', "."),
    ("skos-literal-form", X + ":l a xl:Label ", ".", '; xl:literalForm "x" .'),
    ("skos-cycle", CHAIN, ":c skos:broader :a .", ":c skos:narrower :a ."),
    ("skos-cycle", ":a skos:broader ", ":a .", ":b ."),
    ("skos-cycle", CHAIN + ":c :kindOf :a . :kindOf rdfs:subPropertyOf ", "skos:broader .", "rdfs:seeAlso ."),
    ("skos-relation-clash", CHAIN, ":c skos:related :a . :a skos:related :c .", ":c skos:related :d ."),
    ("skos-relation-clash", ":a skos:relatedMatch :b ; ", "skos:narrowMatch :b .", "skos:closeMatch :b ."),
    ("skos-relation-clash", ":a skos:related :b ; skos:broaderTransitive ", ":b .", ":c ."),
    ("skos-mapping-clash", ":a skos:broadMatch :b . :b ", "skos:exactMatch :a .", "skos:closeMatch :a ."),
    ("skos-mapping-clash", ":a skos:relatedMatch :c ; skos:exactMatch :b . :c skos:exactMatch ", ":b .", ":d ."),
    ("skos-record-as-person", AB + ":p a foaf:Person . ", ":p owl:sameAs :a .", ":a foaf:focus :p ."),
    ("skos-record-as-person", AB + ":a foaf:focus :p . :b foaf:focus ", ":a .", ":p ."),
    ("skos-record-as-person", AB + ":a foaf:focus :p . :b skos:exactMatch ", ":p .", ":a ."),
    ("skos-record-as-person", AB + ":a foaf:focus :p . <http://viaf.org/viaf/88125532> owl:sameAs ", ":a .", ":p ."),
    ("skos-same-as", AB + ":a ", "owl:sameAs :b .", "skos:exactMatch :b ."),
    link("https://viaf.org/viaf/88125532/", "http://viaf.org/viaf/88125532"),
    link("http://viaf.org/viaf/Q60059", "http://viaf.org/viaf/88125532"),
    link("https://www.wikidata.org/wiki/Q60059", "http://www.wikidata.org/entity/Q60059"),
    link("http://www.wikidata.org/entity/60059", "http://www.wikidata.org.example.org/entity/60059"),
    link("http://vocab.getty.edu/ulan/50000000", "http://vocab.getty.edu/ulan/500000000-agent"),
    link("https://www.geonames.org/1/nowhere.html", "https://sws.geonames.org/1/"),
    ("skos-duplicate-label", IN_ONE + ':c a skos:Concept ; skos:prefLabel "a"@en ; skos:inScheme ', ":s .", ":t ."),
    ("skos-duplicate-label", AB + ':c a skos:Concept ; skos:prefLabel "a"@en ', ".", "; foaf:focus :namesake ."),
    ("skos-ambiguous-term", AB + ':a skos:altLabel "x"@en . :b ', 'skos:altLabel "x"@en .', 'skos:altLabel "x"@de .'),
    ("skos-ambiguous-term", AB + ':l xl:literalForm "a"@en . :b ', "xl:altLabel :l .", "xl:hiddenLabel :l ."),
    ("skos-duplicate-notation", AB + ':a skos:notation "1" . :b skos:notation ', '"1" .', '"1"^^:other .'),
    ("skos-missing-label", ":a a skos:Concept ; ", 'skos:altLabel "a" .', "owl:deprecated true ."),
    ("skos-missing-label", ":s a skos:ConceptScheme ", ".", '; dcterms:title "S" .'),
    ("skos-missing-translation", AB + ':a skos:prefLabel "а"@ru . ', "", ':b skos:prefLabel "б"@ru-RU .'),
    ("skos-untagged-label", A + ":a skos:altLabel ", '"x" .', '"x"@en .'),
    ("skos-untagged-label", ':a a skos:Concept ; skos:prefLabel "a"', ' ; skos:altLabel "x", "y" .', "@en ."),
    ("label-whitespace", AB + ":a xl:altLabel [ xl:literalForm ", '"x "@en ] .', '"x"@en ] .'),
    ("empty-annotation", A + ":a skos:altLabel ", '""@en .', '"x"@en .'),
    ("skos-redundant-broader", CHAIN + ":a skos:broader ", ":c .", ":d ."),
    ("skos-redundant-broader", MANY_PARENTS + ":p1 skos:broader :q . :q skos:broader ", ":p2 .", ":r ."),
    ("skos-self-relation", A + ":a skos:related ", ":a .", ":b ."),
    ("skos-related-siblings", ":c skos:narrower :a . :a skos:related :b . :b skos:broader ", ":c .", ":d ."),
    ("skos-orphan", AB + C + ":a skos:broader :b . ", "", ":c skos:related :a ."),
    ("skos-orphan", AB + C, ":a skos:broader :b .", ""),
    ("skos-missing-top-concept", TREE, "", ":s skos:hasTopConcept :b ."),
    ("skos-missing-top-concept", TREE + C + ":c skos:topConceptOf :s . ", "", ":b skos:broader :c ."),
    ("skos-top-concept-with-parent", TREE + ":a skos:topConceptOf ", ":s .", ":microthesaurus ."),
    ("skos-missing-scheme", SCHEME + A, "", ":a skos:inScheme :s ."),
    ("skos-mapping-within-scheme", IN_ONE + ":a skos:closeMatch :b . :b skos:inScheme ", ":s .", ":t ."),
]
