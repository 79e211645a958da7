"""The documentation site: static pages, one edition for each language."""
