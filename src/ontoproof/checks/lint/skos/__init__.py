"""The checks of SKOS vocabularies and authority data."""
