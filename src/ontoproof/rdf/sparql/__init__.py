"""SPARQL: running a query, and the one analysis of its text."""
