"""The rules of the lint stage."""
