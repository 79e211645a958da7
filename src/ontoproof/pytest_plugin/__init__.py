"""The pytest plug-in. pytest loads this into every run, so it imports no engine and does nothing until asked."""

from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("ontoproof").addoption(
        "--ontoproof", action="store_true", help="Run each stage and competency question of the project as a test."
    )
    parser.addini("ontoproof_projects", "Folders of Ontoproof projects that are part of the test suite.", type="paths")


def pytest_configure(config: pytest.Config) -> None:
    listed: list[Path] = config.getini("ontoproof_projects")
    if config.getoption("ontoproof") or listed:
        from ontoproof.pytest_plugin.collection import switch_on

        switch_on(config, listed)
