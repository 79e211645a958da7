"""Competency questions: their files, the graph they see and their expected answers."""
