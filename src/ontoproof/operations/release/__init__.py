"""A numbered, reproducible release of a project."""
