"""ontoproof check --watch"""

import gc
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

import click

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Report
from ontoproof.cli import common
from ontoproof.cli.notes import note
from ontoproof.gate.checking import check_layout
from ontoproof.gate.options import Options
from ontoproof.workspace.layout import find_layout
from ontoproof.workspace.watching import watch


def keep_checking(
    paths: Sequence[str], options: Options, output: Path | None, deliver: Callable[[Report], None]
) -> NoReturn:
    def check() -> None:
        try:
            layout = find_layout(paths)
            if output:
                common.refuse_to_overwrite(output, layout)
            with common.progress() as show:
                report = check_layout(layout, options, show)
            click.clear()
            deliver(report)
        # A configuration that is half edited, or a file that is being moved, is mended by the next save.
        except (OntoproofError, OSError) as error:
            click.clear()
            note(f"ontoproof: {error}")
        print(f"\n{time.strftime('%H:%M:%S')} Watching for changes. Ctrl-C stops.\n", file=sys.stderr, flush=True)
        # The command line has all but switched the collector off.
        gc.collect()

    watch(paths, check)
