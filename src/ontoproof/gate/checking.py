"""`check` from paths to report. When no file has changed, the last report is given again and nothing is parsed."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ontoproof.base import journal
from ontoproof.base.findings import Report
from ontoproof.gate.cached_results import layout_key, recall_report, remember_report
from ontoproof.gate.options import Options
from ontoproof.workspace.layout import Layout

if TYPE_CHECKING:
    from ontoproof.checks.run import Run


def check_layout(
    layout: Layout, options: Options, start: Callable[[], "Run"], on_progress: Callable[[str], None]
) -> Report:
    """`start` loads the project, and is not called if the last report still holds."""
    key = layout_key(layout, repr(options))
    if options.use_cache and (report := recall_report(key)):
        return report

    from ontoproof.gate.running import run_gate

    with journal.recording() as seen:
        on_progress("parse")
        with start() as run:
            report = run_gate(run, options, on_progress)
    # What a survey leaves out also depends on git, which is in no journal.
    if options.use_cache and run.is_repeatable and not run.project.layout.left_out:
        remember_report(key, seen, report)
    return report
