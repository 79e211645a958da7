"""A CSV reader with no limit on a cell's length."""

from importlib.util import find_spec, module_from_spec
from typing import Any

# The limit is a setting of the `csv` module, which the whole process shares; a second instance has its own.
_spec = find_spec("_csv")
assert _spec and _spec.loader
_private: Any = module_from_spec(_spec)
_spec.loader.exec_module(_private)
_private.field_size_limit(2**31 - 1)

reader = _private.reader
Error: type[Exception] = _private.Error
