"""The rules of the shapes stage."""
