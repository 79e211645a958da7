"""Examples and counterexamples: files that are each checked alone, against the ontology and its shapes."""
