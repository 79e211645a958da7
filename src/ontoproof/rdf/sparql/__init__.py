"""SPARQL: the one analysis of a query, and running it.

`text.QueryText` answers what the tokens can tell, and `patterns` finds the triple patterns and their places, for
whoever rewrites a query. `algebra.parsed` gives the parsed form, which has no places.
"""
