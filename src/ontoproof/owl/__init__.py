"""OWL 2 axioms, and their mapping to and from triples."""
