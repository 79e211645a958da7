"""Proving signature files from the full vocabularies that they stand for."""
