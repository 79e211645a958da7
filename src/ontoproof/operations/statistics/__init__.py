"""An ontology's terms, hierarchies and figures, for `stats` and for the site."""
