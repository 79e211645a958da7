"""Reading users' files into located triples."""
