"""Telling what people edit in a repository from its releases, copies, imports, examples and tests."""
