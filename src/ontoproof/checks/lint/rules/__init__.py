"""The rules of the lint stage. Errors are for what is certainly wrong; the rest is advice."""
