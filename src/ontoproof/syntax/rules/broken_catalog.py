from ontoproof.base.rule import Rule

BROKEN_CATALOG = Rule(
    "broken-catalog",
    "imports",
    "error",
    problem="A `catalog-v001.xml` that was needed to resolve an import cannot be read.",
    remedy="Mend the catalog, or let Protégé write it again.",
)
