"""The rules of the parse and imports stages."""

from ontoproof.base.rule import Rule

SYNTAX = Rule(
    "syntax",
    "parse",
    "error",
    problem="A file is not legal in its syntax, or is not text in a known encoding.",
    remedy="Mend the file at the marked place. Parsing stops at a file's first error, so run the check again.",
    fixed=True,
)
LIMIT_EXCEEDED = Rule(
    "limit-exceeded",
    "parse",
    "error",
    problem="A file is larger, nests more deeply or expands further than the stated limits allow.",
    remedy="Split or flatten the file.",
    fixed=True,
)
EMPTY_FILE = Rule(
    "empty-file",
    "parse",
    "warning",
    problem="A file holds no statement, so nothing in it was checked.",
    remedy="Restore its content, or remove it.",
)
IGNORED_CONTENT = Rule(
    "ignored-content",
    "parse",
    "warning",
    problem="JSON-LD drops a key that its context does not map and a statement with a malformed IRI, so neither "
    "was checked.",
    remedy="Add the key to the context, or mend the IRI.",
)
UNREAD_FILE = Rule(
    "unread-file",
    "parse",
    "warning",
    problem="A file looks like input but was not read: packed RDF, a query outside the questions, or expected rows "
    "with no query of the same name.",
    remedy="Unpack, move or rename it, or list it in `files.exclude`.",
)
UNRESOLVED_IMPORT = Rule(
    "unresolved-import",
    "imports",
    "error",
    problem="An `owl:imports` names an ontology that is not among the files, in a catalog or in the project's imports.",
    remedy="Nothing is downloaded. Give the imported file too, or map its IRI to a local copy in catalog-v001.xml.",
)
BROKEN_CATALOG = Rule(
    "broken-catalog",
    "imports",
    "error",
    problem="A `catalog-v001.xml` that was needed to resolve an import cannot be read.",
    remedy="Mend the catalog, or let Protégé write it again.",
)

RULES = (SYNTAX, LIMIT_EXCEEDED, EMPTY_FILE, IGNORED_CONTENT, UNREAD_FILE, UNRESOLVED_IMPORT, BROKEN_CATALOG)
