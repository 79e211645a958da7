"""The rules of the reason stage."""
