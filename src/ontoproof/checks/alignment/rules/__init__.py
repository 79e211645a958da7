"""The rules of the align stage. It also reports, under its own name, rules of the stages before it."""
