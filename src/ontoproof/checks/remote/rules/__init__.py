"""The rules of a check against a SPARQL server. The shapes and questions stages both report them."""
