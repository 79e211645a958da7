"""The rules of the parse and imports stages."""
