"""Finds the modules of a package, so that adding a rule, a syntax or a format is adding a file."""

import importlib
import pkgutil
from types import ModuleType


def module_names(package: str | ModuleType) -> list[str]:
    """The sorted names of a package's public modules and packages, none of which is imported.

    A name that starts with an underscore is a helper of the others, and is left out.
    """
    found = pkgutil.iter_modules(_imported(package).__path__)
    return sorted(module.name for module in found if not module.name.startswith("_"))


def modules_of(package: str | ModuleType) -> list[ModuleType]:
    """The modules that `module_names` lists, imported."""
    parent = _imported(package).__name__
    return [importlib.import_module(f"{parent}.{name}") for name in module_names(package)]


def _imported(package: str | ModuleType) -> ModuleType:
    return importlib.import_module(package) if isinstance(package, str) else package
