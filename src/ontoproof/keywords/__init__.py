"""Keywords for Robot Framework: `Library    ontoproof.keywords.OntoproofLibrary`."""

from ontoproof.keywords.library import OntoproofLibrary

__all__ = ["OntoproofLibrary"]
