"""The rules about the project as a whole, which the gate itself reports."""
