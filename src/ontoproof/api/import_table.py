"""`import table`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ontoproof.api.importing import ARCHIVAL_BASE, NOTHING_WRITTEN, Imported, check_outputs, check_turtle_name
from ontoproof.api.session import Session
from ontoproof.archive.atom.reading import Atom
from ontoproof.archive.tables.model import TABLE_MODEL
from ontoproof.base.errors import FaultyInput, OntoproofError
from ontoproof.base.findings import counted
from ontoproof.base.paths import display_path
from ontoproof.gate.options import checked_timeout
from ontoproof.operations.importing.table import report, templates
from ontoproof.operations.importing.table.importing import Options, import_tables
from ontoproof.operations.importing.table.mapping import Settings
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, SH
from ontoproof.syntax.skimming import skim
from ontoproof.workspace.output import refuse_to_overwrite, write_file
from ontoproof.workspace.project import Project


def import_table(
    session: Session, files: Sequence[Path], output: Path, *, as_json: bool, show_all: bool, force: bool, **reading: Any
) -> Imported:
    """`reading` has the other options of the command."""
    check_turtle_name(output)
    check_outputs([output], files, force=force)
    options = _options(**reading)
    imported = import_tables(files, _project_without(output, session), options, session.on_progress)
    outcome = f"ontoproof: {NOTHING_WRITTEN}"
    if imported.triples:
        session.on_progress(f"Writing {display_path(output)}")
        write_file(output, imported.turtle)
        amount = f"{counted(imported.triples, 'triple')} from {counted(imported.rows, 'row')}"
        outcome = "; ".join(filter(None, [f"Wrote {amount} to {display_path(output)}", report.totals(imported)]))
    succeeded = bool(imported.triples) and not imported.failed
    if as_json:
        return Imported([outcome], succeeded, report.as_json(imported))
    return Imported([*report.as_lines(imported, show_all=show_all), outcome], succeeded)


def write_template(session: Session, name: str, output: Path, language: str | None, *, force: bool) -> Imported:
    check_outputs([output], [], force=force)
    if name in TABLE_MODEL.mappings or name.endswith(".toml"):
        title, template = Path(name).stem, templates.template_of_mapping(TABLE_MODEL.open_mapping(name).mapping())
    else:
        title, template = templates.template_of_class(session.whole_project(), TABLE_MODEL, name, language)
    write_file(output, templates.written(template, title, output))
    return Imported([f"Wrote {counted(len(template), 'column')} to {display_path(output)}"])


def _options(
    mapping: str | None,
    kind: str | None,
    base: str | None,
    create: tuple[str, ...],
    sheets: tuple[str, ...],
    encoding: str | None,
    timeout: float | None,
    skip_shapes: bool = False,
    **settings: Any,
) -> Options:
    checked_timeout(timeout)
    pairs = [each.rpartition("=") for each in create]
    if not all(heading and name for heading, _, name in pairs):
        raise OntoproofError('--create takes a heading and a class, as in --create "Author=Person"')
    return Options(
        TABLE_MODEL.open_mapping(mapping) if mapping else None,
        Settings(type=kind, **settings),
        base,
        encoding,
        {heading: name for heading, _, name in pairs},
        sheets,
        timeout,
        replace(TABLE_MODEL, dialect=Atom(ARCHIVAL_BASE)),
        skip_shapes,
    )


def _is_of_a_model(triple: Triple) -> bool:
    """Whether it belongs to a shape, or declares an ontology."""
    node, link, value = triple
    return link in SH or (value == OWL.Ontology and link == RDF.type and isinstance(node, NamedNode))


def _project_without(output: Path, session: Session) -> Project:
    """What an earlier import wrote must have no say in this one."""

    def others(files: tuple[Path, ...]) -> tuple[Path, ...]:
        return tuple(path for path in files if path.resolve() != output.resolve())

    try:
        layout = session.layout()
    except OntoproofError as error:
        raise (error if session.paths else OntoproofError(f"{error} (--ontology PATH)")) from None
    # Without a configuration, data and ontology files are told apart only by what they hold.
    rest = others(layout.ontology)
    if rest and rest != layout.ontology and not skim(output, _is_of_a_model).predicates:
        layout = replace(layout, ontology=rest)
    layout = replace(layout, data=others(layout.data))
    refuse_to_overwrite(output, layout.files)
    project = session.load(layout)
    found = [*(each for source in project.sources for each in source.findings), *project.imports.findings]
    if faults := [each for each in found if each.severity == "error"]:
        raise FaultyInput(NOTHING_WRITTEN, faults)
    return project
