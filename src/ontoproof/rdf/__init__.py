"""RDF terms, graphs and their spelling."""
