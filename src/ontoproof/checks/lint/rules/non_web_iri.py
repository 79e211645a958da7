from ontoproof.base.rule import Rule

NON_WEB_IRI = Rule(
    "non-web-iri",
    "lint",
    "warning",
    problem="The ontology's IRI or namespace is not an HTTP(S) address, so it cannot be looked up. A `file:` one, "
    "which relative IRIs get when there is no base, also changes with the folder.",
    remedy="Use an HTTP(S) address that you control, or set the file's base to one.",
)
