"""Konclude, a second engine where it is installed. Its models are trusted; HermiT confirms its faults."""
