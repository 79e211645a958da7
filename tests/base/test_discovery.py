import sys
import zipfile

import pytest

from ontoproof.base.discovery import module_names, modules_of


@pytest.fixture
def zipped_package(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "parts.whl", "w") as wheel:
        for name in ("__init__", "second", "first", "_helper", "nested/__init__"):
            wheel.writestr(f"zipped_parts/{name}.py", "")
        wheel.writestr("zipped_parts/notes.txt", "")
    monkeypatch.syspath_prepend(tmp_path / "parts.whl")
    yield "zipped_parts"
    for name in [name for name in sys.modules if name.startswith("zipped_parts")]:
        del sys.modules[name]


def test_public_modules_are_listed_without_being_imported(zipped_package):
    assert module_names(zipped_package) == ["first", "nested", "second"]
    assert "zipped_parts.first" not in sys.modules


def test_modules_are_imported_in_the_order_of_their_names(zipped_package):
    modules = modules_of(zipped_package)
    assert [module.__name__.partition(".")[2] for module in modules] == ["first", "nested", "second"]
    assert modules_of(sys.modules[zipped_package]) == modules
