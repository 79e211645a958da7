from ontoproof.base.rule import Rule

UNMAPPED_TERM = Rule(
    "unmapped-term",
    "align",
    "warning",
    problem="An alignment that `align.complete` lists neither maps a class or property nor says why it does not.",
    remedy="Map the term, or match it with `sssom:NoTermFound` and give the reason in a `skos:editorialNote`.",
)
