"""All that knows the Personal Archive Ontology. The layers below are handed these parts, and import none of them."""
