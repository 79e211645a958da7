"""pySHACL, the reference for SHACL Core, and rdflib, in which it runs SPARQL. Both read our graph in place."""
