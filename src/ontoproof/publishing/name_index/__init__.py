"""The index of names: the one part of the site that knows the terms of the Personal Archive Ontology."""
