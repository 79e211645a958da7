"""The rules about counterexamples."""
