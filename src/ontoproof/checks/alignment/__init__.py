"""Mappings to other vocabularies: reading them, proving them and writing them as SSSOM."""
