from ontoproof.base.rule import Rule

FALSE_SIGNATURE = Rule(
    "false-signature",
    "imports",
    "error",
    problem="`ontoproof imports verify` cannot prove a statement of a signature file from the full vocabulary.",
    remedy="Correct or remove it. If only the standard's text says it, annotate it with an owl:Axiom whose "
    "dcterms:source names the passage.",
    fixed=True,
)
