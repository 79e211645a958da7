"""What `init` writes: a starter project or a configuration for existing files, with its hooks and workflow."""
