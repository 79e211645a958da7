"""Testing claims about a project: what follows from it, and what a query returns."""
