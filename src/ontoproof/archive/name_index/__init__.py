"""The index of names: the agents' records, filed under each segment of their names."""
