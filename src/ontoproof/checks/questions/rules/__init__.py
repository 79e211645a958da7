"""The rules of the questions stage."""
