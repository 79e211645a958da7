"""One module for each outside engine; no other module imports that engine."""
