"""SPARQL: the one analysis of a query, and running it.

`text.QueryText` answers what the tokens can tell, and `algebra.parsed` gives the parsed form for the rest.
"""
