"""What a project publishes: the merged ontology and its documentation."""
