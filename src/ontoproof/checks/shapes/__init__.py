"""Shapes: finding them, validating with them and wording the results."""
