"""EAD finding aids and EAC-CPF authority records, in the terms of the Personal Archive Ontology."""
