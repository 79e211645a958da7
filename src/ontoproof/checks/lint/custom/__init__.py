"""A project's own rules: SPARQL queries and SHACL shapes, each named after its file."""
