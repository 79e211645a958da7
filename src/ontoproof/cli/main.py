"""The `ontoproof` command, and the one place where errors become exit statuses."""

import io
import keyword
import os
import signal
import sys
import traceback
from collections.abc import Sequence

import click

from ontoproof.base.errors import FaultyInput, OntoproofError
from ontoproof.base.findings import in_one_line
from ontoproof.base.process import own_process
from ontoproof.base.safe_text import visible
from ontoproof.cli import common
from ontoproof.cli.common import COULD_NOT_RUN
from ontoproof.cli.lazy_group import LazyGroup

# Each is a module of this package with a `command`. They import engines only when they run.
COMMANDS = (
    "build",
    "check",
    "coverage",
    "diff",
    "docs",
    "expect",
    "export",
    "extract",
    "fmt",
    "import",
    "imports",
    "init",
    "lsp",
    "merge",
    "merge-driver",
    "query",
    "release",
    "rename",
    "rules",
    "stats",
    "upgrade",
    "why",
)

_MODULES = {name: f"{name}_command" if keyword.iskeyword(name) else name.replace("-", "_") for name in COMMANDS}

INTERRUPTED = 130


@click.group(
    cls=LazyGroup, modules=_MODULES, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(package_name="ontoproof", message="ontoproof %(version)s")
def cli() -> None:
    """Check, merge and document ontologies.

    With no PATH a command uses the nearest ontoproof.toml. Exit status: 0 passed, 1 findings, 2 could not run.
    Add --debug to any command to see the traceback of an error.
    """


def run(arguments: Sequence[str]) -> int:
    """Runs a command line and returns its exit status."""
    debug = "--debug" in arguments
    try:
        with own_process():
            status = cli.main([each for each in arguments if each != "--debug"], "ontoproof", standalone_mode=False)
        sys.stdout.flush()
        return status or 0
    except FaultyInput as error:
        if error.report:
            common.print_warnings(error.report)
        else:
            common.note(*map(in_one_line, error.findings), f"ontoproof: {error.message}")
        return common.FINDINGS
    except click.ClickException as error:
        error.show()
        return COULD_NOT_RUN
    except (click.Abort, KeyboardInterrupt):
        print("ontoproof: interrupted", file=sys.stderr)
        return INTERRUPTED
    except Exception as error:
        if debug:
            traceback.print_exc()
        is_expected = isinstance(error, OntoproofError | OSError)
        message = (
            str(error)
            if is_expected
            else f"internal error ({type(error).__name__}: {error}). Please report it, with the output of --debug."
        )
        print(f"ontoproof: {visible(message)}", file=sys.stderr)
        return COULD_NOT_RUN


def main() -> None:
    # Reports are UTF-8 whatever the locale, as the files that they quote are.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # NumPy would start a thread for each processor, for algebra that we never do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with own_process():
        status = run(sys.argv[1:])
        sys.stderr.flush()
        # Freeing a large graph object by object takes seconds.
        os._exit(status)
