"""What changed between two versions of an ontology, and the version bump that it needs."""
