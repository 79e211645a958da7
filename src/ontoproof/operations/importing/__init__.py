"""Importers: files in other formats, to Turtle."""
