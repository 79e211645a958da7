"""`check` from paths to report. When no file has changed, the last report is given again and nothing is parsed."""

from collections.abc import Callable

from ontoproof.base import journal
from ontoproof.base.findings import Report
from ontoproof.gate.cached_results import layout_key, recall_report, remember_report
from ontoproof.gate.options import Options
from ontoproof.workspace.layout import Layout


def check_layout(
    layout: Layout, options: Options, on_progress: Callable[[str], None] = lambda _activity: None
) -> Report:
    key = layout_key(layout, repr(options))
    if options.use_cache and (report := recall_report(key)):
        return report

    from ontoproof.gate.running import run_gate
    from ontoproof.workspace.project import load_layout

    with journal.recording() as seen:
        on_progress("parse")
        with options.start(load_layout(layout)) as run:
            report = run_gate(run, options, on_progress)
    if options.use_cache and run.is_repeatable:
        remember_report(key, seen, report)
    return report
