from ontoproof.base.rule import Rule

WRONG_SYMMETRIC = Rule(
    "wrong-symmetric",
    "lint",
    "warning",
    problem="A symmetric property has a domain and a range that are unrelated, so both ends of each link are put in "
    "both.",
    remedy="Give it the same domain and range, or replace the symmetry with an inverse property.",
)
