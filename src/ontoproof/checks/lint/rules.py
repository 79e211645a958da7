"""The rules of the lint stage. Errors are for what is certainly wrong; the rest is advice."""

from ontoproof.base.findings import Severity
from ontoproof.base.rule import Rule


def _rule(name: str, severity: Severity, problem: str, remedy: str, *, fixed: bool = False) -> Rule:
    return Rule(name, "lint", severity, problem, remedy, fixed)


# Any RDF file

ILL_TYPED_LITERAL = _rule(
    "ill-typed-literal",
    "error",
    "A literal, as it is typed, is not a value of its datatype. Tools reject it, or silently change it.",
    "Correct the value, or give it a datatype that allows it.",
)
UNKNOWN_TERM = _rule(
    "unknown-term",
    "error",
    "A term is not in the vocabulary whose namespace it has, or a class stands where a property belongs, or the "
    "reverse. It is a warning where the loaded files may hold only a part of that vocabulary.",
    "Correct the spelling or, if the vocabulary is yours, declare the term.",
)
MIXED_SCRIPT = _rule(
    "mixed-script",
    "warning",
    "A word in an IRI, a label or an identifier has a look-alike letter from another alphabet, so searches and joins "
    "miss it.",
    "Retype the word in one alphabet.",
)
UNEXPANDED_PREFIX = _rule(
    "unexpanded-prefix",
    "warning",
    "A prefixed name was written where a full IRI belongs, as in `<xsd:string>`, so it does not name the term.",
    "Remove the angle brackets, or write the full IRI.",
)
DEPRECATED_TERM = _rule(
    "deprecated-term",
    "warning",
    "A statement about something current uses a term that is marked as deprecated.",
    "Use the term that replaces it.",
)
UNMARKED_DEPRECATION = _rule(
    "unmarked-deprecation",
    "warning",
    "A term has a replacement, an “obsolete” label or an `owl:deprecated` value that is not a boolean, and tools "
    "still take it as current.",
    "State `owl:deprecated true`, with no quotes.",
)

# Labels and definitions

MISSING_LABEL = _rule(
    "missing-label",
    "warning",
    "A class or property has no label, so editors and documentation show its IRI.",
    "Add an `rdfs:label`.",
)
MISSING_DEFINITION = _rule(
    "missing-definition",
    "warning",
    "A class or property has no definition, so its users must guess what it means.",
    "Add a `skos:definition` or an `rdfs:comment`.",
)
MISSING_TRANSLATION = _rule(
    "missing-translation",
    "warning",
    "A term's label or definition is missing in one of the ontology's languages.",
    "Add it in that language, or set `ontology.languages` to the languages that you keep complete.",
)
MULTIPLE_LABELS = _rule(
    "multiple-labels",
    "warning",
    "A term has several labels in one language, and each tool picks its own.",
    "Keep one, and make the others `skos:altLabel`.",
)
MULTIPLE_DEFINITIONS = _rule(
    "multiple-definitions",
    "warning",
    "A term has several definitions in one language.",
    "Keep one, and make the others `skos:scopeNote` or `skos:example`.",
)
DUPLICATE_LABEL = _rule(
    "duplicate-label",
    "warning",
    "Two classes, or two properties, have the same label in one language, so readers cannot tell them apart.",
    "Reword one label, or merge the terms if they mean the same.",
)
DUPLICATE_DEFINITION = _rule(
    "duplicate-definition",
    "warning",
    "Two terms have the same definition.",
    "Say in each definition what sets the term apart, or merge the terms.",
)
DUPLICATE_SYNONYM = _rule(
    "duplicate-synonym",
    "info",
    "A term's synonym repeats its own label, or is also an exact synonym of another term.",
    "Remove the synonym, or qualify it.",
)
LABEL_WHITESPACE = _rule(
    "label-whitespace",
    "warning",
    "A label has white space at its start or end, a line break, a tab or a doubled space, so exact searches miss it.",
    "Keep single spaces between the words, and no other white space.",
)
DEFINITION_WHITESPACE = _rule(
    "definition-whitespace",
    "info",
    "A one-line definition starts or ends with white space.",
    "Remove the white space.",
)
EMPTY_ANNOTATION = _rule(
    "empty-annotation",
    "warning",
    "A label or definition is blank, or a definition only repeats the label.",
    "Write the text, or remove the statement.",
)

# Classes

HIERARCHY_CYCLE = _rule(
    "hierarchy-cycle",
    "warning",
    "Classes or properties lie below each other in a circle, which makes all of them equivalent.",
    "Remove the link that points the wrong way. If they are meant to be the same, state the equivalence.",
)
SYNONYM_CLASSES = _rule(
    "synonym-classes",
    "info",
    "Two named classes of one namespace are stated to be equivalent, so one concept has two IRIs.",
    "Keep one class with the other's name as `skos:altLabel`, and deprecate the other.",
)
MULTIPLE_EQUIVALENCES = _rule(
    "multiple-equivalences",
    "info",
    "A class is equivalent to several class expressions, which makes those equivalent to each other.",
    "If the conditions are meant to hold together, join them in one `owl:intersectionOf`.",
)
MISSING_GENUS = _rule(
    "missing-genus",
    "info",
    "A class is equivalent to a bare restriction, so anything at all that meets the restriction becomes a member.",
    "Intersect the restriction with the class's parent.",
)
RECURSIVE_DEFINITION = _rule(
    "recursive-definition",
    "info",
    "A class occurs in the expression that it is equivalent to.",
    "Define it by other terms, and state the rest with `rdfs:subClassOf`.",
)
UNCONNECTED_CLASS = _rule(
    "unconnected-class",
    "info",
    "A class has no parent, child or member, and no axiom or shape mentions it.",
    "Place it in the hierarchy, or remove it.",
)
MISSING_DISJOINTNESS = _rule(
    "missing-disjointness",
    "info",
    "No OWL class is disjoint with any other, so the reasoner cannot notice a thing that is put in the wrong class.",
    "State which classes share no members, with `owl:disjointWith` or `owl:AllDisjointClasses`.",
)

# Properties

MULTIPLE_DOMAINS = _rule(
    "multiple-domains",
    "warning",
    "A property has several domains, none of them below the others. They all hold at once: every subject is "
    "inferred to be in each of them.",
    "For “either”, state one domain that is an `owl:unionOf` or a common parent. For “both”, use `owl:intersectionOf`.",
)
MULTIPLE_RANGES = _rule(
    "multiple-ranges",
    "warning",
    "A property has several ranges, none of them below the others. They all hold at once: every value must be in "
    "each of them.",
    "For “either”, state one range that is an `owl:unionOf` or a common parent. For “both”, use `owl:intersectionOf`.",
)
MISSING_DOMAIN_OR_RANGE = _rule(
    "missing-domain-or-range",
    "info",
    "A property has neither a domain nor a range, takes none from a parent, an inverse or an equivalent, and no "
    "restriction or shape says how it is used.",
    "State `rdfs:domain` or `rdfs:range`, or constrain the property with a shape.",
)
WRONG_INVERSE = _rule(
    "wrong-inverse",
    "warning",
    "Two properties are inverses, but the domain of one is unrelated to the range of the other.",
    "Swap or correct the domain and range, or remove `owl:inverseOf`.",
)
SELF_INVERSE = _rule(
    "self-inverse",
    "warning",
    "A property is its own inverse, which is a roundabout way to make it symmetric and often a slip.",
    "Name the real inverse, or state `a owl:SymmetricProperty`.",
)
SYMMETRIC_WITH_INVERSE = _rule(
    "symmetric-with-inverse",
    "warning",
    "A symmetric property has another property as its inverse, which makes the two the same.",
    "Remove the inverse, or the symmetry.",
)
WRONG_SYMMETRIC = _rule(
    "wrong-symmetric",
    "warning",
    "A symmetric property has a domain and a range that are unrelated, so both ends of each link are put in both.",
    "Give it the same domain and range, or replace the symmetry with an inverse property.",
)
WRONG_TRANSITIVE = _rule(
    "wrong-transitive",
    "warning",
    "A transitive property has a domain and a range that are unrelated, so the middle of each chain is put in both.",
    "Give it the same domain and range, or remove the transitivity.",
)
WRONG_EQUIVALENT_PROPERTY = _rule(
    "wrong-equivalent-property",
    "warning",
    "Two properties of the ontology are equivalent, but their domains or their ranges are unrelated.",
    "Correct the domains and ranges, or remove `owl:equivalentProperty`.",
)
ONE_LINK_CHAIN = _rule(
    "one-link-chain",
    "warning",
    "A property chain has a single link. OWL 2 asks for at least two.",
    "Add the missing link, or use `rdfs:subPropertyOf`.",
)

# Names and namespaces

REDEFINED_TERM = _rule(
    "redefined-term",
    "warning",
    "An axiom changes the meaning of another vocabulary's term, for everybody who loads both.",
    "State it of a subclass or subproperty of your own. If the namespace is yours, list it in `ontology.namespaces`.",
)
REINVENTED_RELATION = _rule(
    "reinvented-relation",
    "warning",
    "A property is named “is”, “is a”, “instance of” or the like, but reasoners give it no such meaning.",
    "Use `rdf:type`, `rdfs:subClassOf` or `owl:sameAs`.",
)
CATCH_ALL_CLASS = _rule(
    "catch-all-class",
    "info",
    "A class is named “other” or “miscellaneous”, so its meaning changes whenever it gets a sibling.",
    "Put its members directly in the parent class.",
)
NAMING_CONVENTION = _rule(
    "naming-convention",
    "info",
    "A term's name departs from the capitalisation or the word separator that nearly all terms of its kind have.",
    "Rename it before it is published; afterwards, waive the rule for it.",
)
SIMILAR_NAMES = _rule(
    "similar-names",
    "warning",
    "The names of two classes, or two properties, differ only in capitals or separators, and nothing relates them.",
    "Merge them, state that they are equivalent, or rename one.",
)

# The ontology's header

MISSING_ONTOLOGY_HEADER = _rule(
    "missing-ontology-header",
    "warning",
    "The files declare classes or properties but no ontology with an IRI, so they cannot be imported or versioned.",
    "Add `<https://example.org/your-ontology> a owl:Ontology .`",
)
MISSING_TITLE = _rule(
    "missing-title",
    "warning",
    "The ontology has no title.",
    "Add `dcterms:title` to its header.",
)
MISSING_DESCRIPTION = _rule(
    "missing-description",
    "warning",
    "The ontology does not say what it is about.",
    "Add `dcterms:description` to its header.",
)
MISSING_LICENSE = _rule(
    "missing-license",
    "warning",
    "The ontology names no licence, so nobody knows whether they may reuse it.",
    "Add `dcterms:license`, with the licence's IRI, to its header.",
)
MISSING_VERSION = _rule(
    "missing-version",
    "warning",
    "The ontology has no version, so its users cannot say which release they rely on.",
    "Add `owl:versionInfo`, and an `owl:versionIRI` that differs from the ontology's IRI, to its header.",
)
INCOMPLETE_METADATA = _rule(
    "incomplete-metadata",
    "info",
    "The header lacks something that registries read: a creator, a date, a version IRI, or the preferred prefix and "
    "namespace.",
    "Add it to the header.",
)
NON_WEB_IRI = _rule(
    "non-web-iri",
    "warning",
    "The ontology's IRI or namespace is not an HTTP(S) address, so it cannot be looked up. A `file:` one, which "
    "relative IRIs get when there is no base, also changes with the folder.",
    "Use an HTTP(S) address that you control, or set the file's base to one.",
)
EXTENSION_IN_IRI = _rule(
    "extension-in-iri",
    "info",
    "The ontology's IRI ends in a file extension, which ties it to one syntax.",
    "Drop the extension before the IRI is published.",
)

# SKOS vocabularies and authority data. S9 and the like are statements of the SKOS Reference.

SKOS_CLASS_CLASH = _rule(
    "skos-class-clash",
    "error",
    "Something is two of a concept, a concept scheme, a collection and a SKOS-XL label, by its types or by the "
    "properties that it is used with. SKOS makes these disjoint (S9, S37, S48).",
    "Give each its own IRI. A collection has members, and takes no part in the hierarchy.",
)
SKOS_WRONG_VALUE = _rule(
    "skos-wrong-value",
    "error",
    'A concept has text where SKOS takes a resource, as in `skos:broader "Poetry"`, or a resource where it takes text.',
    "Link to the concept's IRI. For a label that is a resource, use the SKOS-XL property.",
)
SKOS_LABEL_CLASH = _rule(
    "skos-label-clash",
    "error",
    "One text is two of a concept's preferred, alternative and hidden labels (S13, S58).",
    "Keep it in one of the three.",
)
SKOS_MULTIPLE_PREFERRED_LABELS = _rule(
    "skos-multiple-preferred-labels",
    "error",
    "A concept has more than one preferred label in a language (S14).",
    "Keep one, and make the others alternative labels.",
)
SKOS_LITERAL_FORM = _rule(
    "skos-literal-form",
    "error",
    "A SKOS-XL label has more than one literal form (S52). It is a warning if it has none.",
    "Give each wording, in each language, a label of its own.",
)
SKOS_CYCLE = _rule(
    "skos-cycle",
    "error",
    "A concept is broader than itself, directly or through others. SKOS does not rule that out, but no thesaurus "
    "can mean it, and tools that walk the hierarchy loop or lose the branch.",
    "Remove one of the links, or make it `skos:related`.",
)
SKOS_RELATION_CLASH = _rule(
    "skos-relation-clash",
    "error",
    "Two concepts are related, and one is also above the other, at any distance (S27).",
    "Remove the association, or the hierarchical link that is wrong.",
)
SKOS_MAPPING_CLASH = _rule(
    "skos-mapping-clash",
    "error",
    "Two concepts match exactly, perhaps through others, and are also a broad, narrow or related match (S46).",
    "Keep one kind of match.",
)
SKOS_RECORD_AS_PERSON = _rule(
    "skos-record-as-person",
    "error",
    "An authority record is confused with the person or thing that it is about: `owl:sameAs` joins the two, or "
    "`foaf:focus` leads to a record. It is a warning where a SKOS match has the person at one end.",
    "Use `foaf:focus` from record to person, `owl:sameAs` between persons and `skos:exactMatch` between records.",
)
SKOS_SAME_AS = _rule(
    "skos-same-as",
    "warning",
    "`owl:sameAs` joins two concepts, so each gets the other's preferred labels, parents and scheme.",
    "Use `skos:exactMatch`.",
)
MALFORMED_AUTHORITY_LINK = _rule(
    "malformed-authority-link",
    "warning",
    "A link of identity to VIAF, Wikidata, ULAN or GeoNames is not the IRI that the authority's own data uses, so"
    " nothing joins on it. It is an error if it holds no well-formed identifier.",
    "Write the IRI of the entry, not the address of its web page.",
)
SKOS_DUPLICATE_LABEL = _rule(
    "skos-duplicate-label",
    "warning",
    "Concepts of one scheme have the same preferred label in a language.",
    "Merge them, or tell them apart with a qualifier in brackets.",
)
SKOS_AMBIGUOUS_TERM = _rule(
    "skos-ambiguous-term",
    "warning",
    "A non-preferred term leads to two concepts of one scheme, or is the preferred label of another.",
    "Add a qualifier in brackets, or keep the term for one concept.",
)
SKOS_DUPLICATE_NOTATION = _rule(
    "skos-duplicate-notation",
    "warning",
    "Concepts of one scheme have the same notation.",
    "Give each its own.",
)
SKOS_MISSING_LABEL = _rule(
    "skos-missing-label",
    "warning",
    "A concept has no preferred label, or a scheme or a collection has no label or title.",
    "Add `skos:prefLabel`.",
)
SKOS_MISSING_TRANSLATION = _rule(
    "skos-missing-translation",
    "warning",
    "A concept has no preferred label in a language that at least half of its scheme has.",
    "Add one.",
)
SKOS_UNTAGGED_LABEL = _rule(
    "skos-untagged-label",
    "warning",
    "A concept's label has no language tag, so a reader who asks for a language does not get it.",
    'Add the tag, as in `"draft"@en`.',
)
SKOS_REDUNDANT_BROADER = _rule(
    "skos-redundant-broader",
    "warning",
    "A concept's parent is also above another of its parents, so the link says nothing new.",
    "Remove the link to the farther parent.",
)
SKOS_SELF_RELATION = _rule(
    "skos-self-relation",
    "warning",
    "A concept is related or matched to itself.",
    "Link it to the concept that was meant, or remove the link.",
)
SKOS_RELATED_SIBLINGS = _rule(
    "skos-related-siblings",
    "info",
    "Two concepts with one parent are also related. ISO 25964 wants that only where their meanings overlap.",
    "Remove the link if having one parent is all that they share.",
)
SKOS_ORPHAN = _rule(
    "skos-orphan",
    "warning",
    "In a vocabulary with a hierarchy, a concept that is not a top concept has no broader, narrower or related one.",
    "Give it a parent, or make it a top concept.",
)
SKOS_MISSING_TOP_CONCEPT = _rule(
    "skos-missing-top-concept",
    "warning",
    "A scheme has a hierarchy but no top concept, or a concept with no parent is not among its top concepts. "
    "Browsing from the top misses that branch.",
    "Add `skos:topConceptOf`, or a parent.",
)
SKOS_TOP_CONCEPT_WITH_PARENT = _rule(
    "skos-top-concept-with-parent",
    "warning",
    "A top concept has a broader concept in the same scheme.",
    "Remove one of the two statements.",
)
SKOS_MISSING_SCHEME = _rule(
    "skos-missing-scheme",
    "info",
    "The files have a concept scheme, but a concept with no parent is in none.",
    "Add `skos:inScheme` or `skos:topConceptOf`.",
)
SKOS_MAPPING_WITHIN_SCHEME = _rule(
    "skos-mapping-within-scheme",
    "warning",
    "A mapping property joins two concepts of one scheme.",
    "Use `skos:broader`, `skos:narrower` or `skos:related`, or merge the concepts.",
)

# The project's own rules

BROKEN_RULE = _rule(
    "broken-rule",
    "error",
    "A project's own rule could not be run: it is malformed, its name is taken, or it reached the time limit.",
    "Mend the rule's file at the marked place.",
    fixed=True,
)

RULES = tuple(value for value in tuple(globals().values()) if isinstance(value, Rule))
