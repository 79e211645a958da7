"""A group that imports a command only when it is run or listed."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

import click


class LazyGroup(click.Group):
    def __init__(self, *arguments: Any, modules: Mapping[str, str], **settings: Any) -> None:
        """`modules` gives for each name the module of this package that has its `command`."""
        super().__init__(*arguments, **settings)
        self._modules = modules

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(self._modules)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self._modules:
            return None
        command: click.Command = import_module(f"ontoproof.cli.{self._modules[cmd_name]}").command
        return command
