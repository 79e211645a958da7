"""`docs` and `build`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ontoproof.api.results import Site
from ontoproof.api.session import Session
from ontoproof.archive.finding_aids.guide import finding_aids
from ontoproof.archive.name_index.index import name_index
from ontoproof.base.findings import Report
from ontoproof.gate.options import Options
from ontoproof.gate.running import run_gate
from ontoproof.operations.build import build_files
from ontoproof.operations.release.unreleased import unreleased
from ontoproof.operations.site.assembly import make_site
from ontoproof.operations.site.languages import checked_tags
from ontoproof.operations.withholding.view import Readers, published
from ontoproof.workspace.output import write_folder
from ontoproof.workspace.own_output import refuse_folder_among_inputs

INDEXERS = (name_index, finding_aids)


@dataclass(frozen=True)
class Built:
    report: Report
    # None if the gate failed, so that nothing was written.
    folder: Path | None = None
    notes: Sequence[str] = ()


def docs(
    session: Session,
    output: Path,
    languages: Sequence[str],
    readers: Readers,
    *,
    inference: bool,
    timeout: float | None,
    markdown: bool,
) -> Site:
    options, tags = Options(timeout=timeout), checked_tags([tag.strip() for tag in languages])
    with session.viewing():
        project, notes = session.readable_project()
        run = session.start(project, options)
        # Files without a project have no gate of their own to report on.
        report = run_gate(run, options, session.on_progress) if project.layout.root and inference else None
        session.on_progress("site")
        with published(run, readers) as view:
            history, shown = unreleased(view, notes.append), report and view.of_report(report)
            site = make_site(view.run, shown, INDEXERS, tags, infer=inference, markdown=markdown, history=history)
    refuse_folder_among_inputs(session.paths, output, site.files)
    write_folder(output, site.files)
    return Site(output / "index.html", tuple(site.languages), (*notes, *view.notes, *site.omissions))


def build(session: Session, output: Path | None, readers: Readers, timeout: float | None) -> Built:
    options, project = Options(timeout=timeout), session.load(use_cache=True)
    run = session.start(project, options)
    report = run_gate(run, options, session.on_progress)
    if not report.passed:
        return Built(report)
    project.require_whole()
    session.on_progress("site")
    folder = output or (project.layout.root or Path()) / project.config.build.output
    with published(run, readers) as view:
        notes = list(view.notes)
        built = build_files(view.run, view.of_report(report), INDEXERS, notes.append, unreleased(view, notes.append))
    refuse_folder_among_inputs(session.paths, folder, built)
    write_folder(folder, built)
    return Built(report, folder, notes)
