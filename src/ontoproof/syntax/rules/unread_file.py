from ontoproof.base.rule import Rule

UNREAD_FILE = Rule(
    "unread-file",
    "parse",
    "warning",
    problem="A file looks like input but was not read: packed RDF, a query outside the questions, or expected rows "
    "with no query of the same name.",
    remedy="Unpack, move or rename it, or list it in `files.exclude`.",
)
