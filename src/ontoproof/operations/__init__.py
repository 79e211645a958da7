"""Whatever is done with a project besides checking it. Each operation is a plain function apart from its command."""
