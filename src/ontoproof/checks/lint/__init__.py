"""The lint stage: what can be told from the files alone, with no reasoner and no network."""
