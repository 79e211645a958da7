"""`check`, and what surrounds it on the command line: the baseline, the report's file, and watching."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Literal, NoReturn

from ontoproof.api.results import Fixed
from ontoproof.api.session import Paths, Session, StrPath, path_list
from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Report, counted
from ontoproof.base.paths import display_path
from ontoproof.base.safe_text import visible
from ontoproof.gate.checking import check_layout
from ontoproof.gate.options import Options as Options
from ontoproof.workspace import output as outputs
from ontoproof.workspace import watching
from ontoproof.workspace.config import ReasonerChoice, ShaclEngine
from ontoproof.workspace.layout import Layout, find_layout
from ontoproof.workspace.own_output import refuse_file_among_inputs


def options_of(
    *,
    only: Collection[str] | None = None,
    fail_on: Literal["error", "warning"] | None = None,
    timeout: float | None = None,
    use_cache: bool = True,
    baseline: StrPath | None = None,
    endpoint: str | None = None,
    shacl_engine: ShaclEngine = "auto",
    reasoner: ReasonerChoice | None = None,
) -> Options:
    """From the keywords of the public `check`."""
    stages = only.split(",") if isinstance(only, str) else only
    accepted = None if baseline is None else Path(baseline)
    return Options(stages, fail_on, timeout, accepted, False, shacl_engine, endpoint, use_cache, reasoner)


def fix(session: Session, options: Options, *, unsafe: bool, write: bool) -> Fixed:
    from ontoproof.gate.fixing import fix_all

    with session.viewing():
        fixing = fix_all(partial(check, session, options), unsafe=unsafe)
        if write:
            fixing.draft.write()
    report, difference = (fixing.after, ()) if write else (fixing.before, fixing.draft.difference())
    return Fixed(report, fixing.fixed, fixing.draft.paths, difference)


def check(session: Session, options: Options, drafts: Mapping[Path, str] | None = None) -> Report:
    with session.viewing(drafts):
        layout = session.layout()
        return check_layout(
            layout,
            options,
            lambda: session.start(session.load(layout, use_cache=options.use_cache), options),
            session.on_progress,
        )


def accept_findings(paths: Paths, options: Options, on_progress: Callable[[str], None]) -> tuple[Report, str]:
    """Checks, and writes the baseline. The text says whether that was done."""
    from ontoproof.gate.baseline import write_baseline

    with Session(paths, on_progress) as session:
        own = session.layout().baseline
        if (target := options.baseline or own) is None or options.only is not None:
            raise OntoproofError("--write-baseline needs every stage, and a project or --baseline FILE")
        report = check(session, replace(options, baseline=target.absolute(), accept_findings=True))
        # What lies behind such a failure was not checked, and its entries would be lost.
        if not report.passed:
            return report, _refusal(report, session.layout())
    accepted = [each.finding for each in report.suppressed if each.by == "baseline"]
    write_baseline(target.absolute(), accepted)
    return report, f"Wrote {counted(len(accepted), 'finding')} to {display_path(target)}"


def _refusal(report: Report, layout: Layout) -> str:
    from ontoproof.gate.excluding import how_to_exclude

    failing = [finding for finding in report.findings if finding.reaches(report.fail_on)]
    rules = ", ".join(dict.fromkeys(finding.rule for finding in failing))
    refusal = f"The baseline was not written: the findings below cannot be accepted ({rules})."
    unread = {finding.file for finding in failing if finding.rule in ("syntax", "limit-exceeded")}
    if paths := [path for path in layout.files if display_path(path) in unread]:
        refusal += f"\nMend what does not parse. {how_to_exclude(paths, layout)} Then run this command again."
    return "\n".join(map(visible, refusal.split("\n")))


def report_writer(paths: Paths, output: Path) -> Callable[[str], None]:
    """Call it before any work is done: it refuses a file that is being read."""
    outputs.refuse_to_overwrite(output, find_layout(path_list(paths)).files)
    refuse_file_among_inputs(path_list(paths), output)
    return lambda text: outputs.write_file(output, text.encode("utf-8", "replace"))


def watch(paths: Paths, output: Path | None, work: Callable[[], object]) -> NoReturn:
    """Raises OntoproofError at once if there is nothing to watch, or if `output` is among it."""
    layout = find_layout(path_list(paths))
    if output:
        outputs.refuse_to_overwrite(output, layout.files)
    watching.watch(path_list(paths), work)
