"""The data in the terms of another vocabulary, by the rules that a project keeps as SPARQL files."""
