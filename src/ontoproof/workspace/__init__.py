"""From paths to a loaded project: configuration, layout, imports and their lock; and writing outputs."""
