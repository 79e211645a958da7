"""Resolving owl:imports without a network."""

from ontoproof.workspace.imports.contexts import Contexts
from ontoproof.workspace.imports.resolving import ReadSource, resolve_imports
from ontoproof.workspace.imports.result import Imports

__all__ = ["Contexts", "Imports", "ReadSource", "resolve_imports"]
