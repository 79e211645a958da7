from tests.operations.site.conftest import site  # noqa: F401
