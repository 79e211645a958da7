"""SKOS vocabularies as lint and the site both read them."""
